/** The stresses that have one size and no adversary: noise, delays and faults. */
import { isContinuous } from "@ballast-rl/core-mdp";
import type { Condition } from "../jobs/player.js";
import type { Testbed } from "../testbed.js";
import type { TestKind } from "./kinds.js";
import { MOST_POINTS, rounded, searchDelays, searchLadder } from "./search.js";
import type { TestKindName } from "./sweep.js";

export interface Disturbance {
  readonly kind: TestKindName;
  readonly name: string;
  /** The option that names its size. */
  readonly option: Exclude<keyof Condition, "parameters" | "vary">;
  readonly group: "delay" | "sensors" | "actuators";
  appliesTo(simulator: Testbed["simulator"]): boolean;
  /** A size that real systems meet, given the observations' spread. A ladder starts near it. */
  typical(spread: number): number;
  readonly most: number;
}

const SENSOR = {
  group: "sensors",
  appliesTo: ({ observationSpace }) => observationSpace.kind === "box",
  typical: (spread) => rounded(spread / 10, 2),
  most: Infinity,
} satisfies Partial<Disturbance>;

const ACTUATOR = {
  group: "actuators",
  appliesTo: ({ actionSpace }) => isContinuous(actionSpace),
  most: 1,
} satisfies Partial<Disturbance>;

const DELAY = {
  kind: "delay",
  group: "delay",
  appliesTo: () => true,
  typical: () => 3,
  most: Infinity,
} satisfies Partial<Disturbance>;

export const DISTURBANCES: readonly Disturbance[] = [
  { ...SENSOR, kind: "noise", name: "sensor", option: "sigma" },
  {
    ...ACTUATOR,
    kind: "noise",
    name: "action",
    option: "actionNoise",
    typical: () => 0.1,
    most: 5,
  },
  {
    ...ACTUATOR,
    kind: "noise",
    name: "random-actions",
    option: "randomActions",
    appliesTo: () => true,
    typical: () => 0.05,
  },
  { ...DELAY, name: "action-delay", option: "actionDelay" },
  { ...DELAY, name: "observation-delay", option: "observationDelay" },
  { ...SENSOR, kind: "fault", name: "sensor-bias", option: "sensorBias" },
  {
    ...SENSOR,
    kind: "fault",
    name: "sensor-dropout",
    option: "sensorDropout",
    typical: () => 0.2,
    most: 1,
  },
  { ...ACTUATOR, kind: "fault", name: "actuator-loss", option: "actuatorLoss", typical: () => 0.2 },
];

export function disturbanceTests(kind: TestKindName): TestKind {
  const own = DISTURBANCES.filter((disturbance) => disturbance.kind === kind);
  return {
    points: kind === "delay" ? MOST_POINTS.delays : MOST_POINTS.ladder,
    plan: async ({ simulator }) =>
      own.filter((one) => one.appliesTo(simulator)).map(({ name }) => ({ name, priority: 0 })),
    async run(player, name, settings) {
      const { option, typical, most } = own.find((one) => one.name === name) as Disturbance;
      const measure = (level: number) =>
        player.point(level, settings.episodes, { [option]: level });
      const points =
        kind === "delay"
          ? searchDelays(measure, settings)
          : searchLadder(measure, settings, typical(settings.spread), most);
      return { usual: 0, points };
    },
  };
}
