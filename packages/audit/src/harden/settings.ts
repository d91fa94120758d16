/** The box of settings that a policy is hardened over. */
import type { Leveled, ParameterRanges, ParameterValues } from "@ballast-rl/core-mdp";
import type { Condition } from "../jobs/player.js";
import { type Adjustable, settingAt } from "../ranges.js";

/** Some parameters, and the sizes of some stresses. */
export interface StressSetting extends Partial<Record<Leveled, number>> {
  readonly parameters: ParameterValues;
}

interface Axis {
  readonly name: string;
  readonly isParameter: boolean;
  readonly range: readonly [low: number, high: number];
  readonly usual: number;
  readonly isWhole: boolean;
}

export const LEVELED: readonly Leveled[] = [
  "actionDelay",
  "observationDelay",
  "sensorDropout",
  "actuatorLoss",
];

/** A setting is a point of the unit cube, with an axis for each parameter and each stress whose size can vary. */
export class SettingBox {
  readonly axes: readonly Axis[];
  /** The undisturbed task. It lies outside the cube if a range leaves it out. */
  readonly nominal: readonly number[];

  /** @param named - A stress of one size stands for all sizes up to it. */
  constructor(
    ranges: ParameterRanges,
    { param: usual = {}, whole = [] }: Pick<Adjustable, "param" | "whole">,
    named: Condition,
  ) {
    this.axes = [
      ...Object.entries(ranges).map(([name, range]) => ({
        name,
        isParameter: true,
        range,
        usual: usual[name],
        isWhole: whole.includes(name),
      })),
      ...LEVELED.flatMap((name) => {
        const level = named[name];
        if (!level) return [];
        const range = typeof level === "number" ? ([0, level] as const) : level;
        return [{ name, isParameter: false, range, usual: 0, isWhole: name.endsWith("Delay") }];
      }),
    ];
    this.nominal = this.axes.map(({ range: [low, high], usual }) =>
      low < high ? (usual - low) / (high - low) : 0,
    );
  }

  settingAt(shares: readonly number[]): StressSetting {
    const entries = this.axes.map(({ name, isParameter, range, usual, isWhole }, i) => {
      const { value } = settingAt({ value: range }, [shares[i]], {
        whole: isWhole ? ["value"] : [],
      });
      return { name, isParameter, value: shares === this.nominal ? usual : value };
    });
    const of = (wanted: boolean): Record<string, number> =>
      Object.fromEntries(
        entries.filter((one) => one.isParameter === wanted).map(({ name, value }) => [name, value]),
      );
    return { parameters: of(true), ...of(false) };
  }
}
