/** Stresses and guarantees in words, for an evaluation and an audit. */
import type { ParameterRanges, ParameterValues } from "@ballast-rl/core-mdp";
import { formatFloor, formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import type { ToleranceBound } from "@ballast-rl/core-mdp/statistics";

type Size = number | readonly number[];

interface Wording {
  readonly option: string;
  /** Of the axis of its levels. */
  readonly title: string;
  amount(size: Size): string;
}

const span = (size: Size, write: (end: number) => string = String): string =>
  [size].flat().map(write).join(" to ");
const share = (size: Size): string => span(size, (end) => formatShare(end));
const steps = (size: Size): string => `${span(size)} step${size === 1 ? "" : "s"}`;

/** By the name of each test. */
export const DISTURBANCES: Readonly<Record<string, Wording>> = {
  sensor: {
    option: "sigma",
    title: "Sensor noise, σ",
    amount: (size) => `sensor noise of deviation ${size}`,
  },
  action: {
    option: "actionNoise",
    title: "Action noise, σ in half ranges",
    amount: (size) => `action noise of deviation ${size} half ranges`,
  },
  "random-actions": {
    option: "randomActions",
    title: "Probability of a random action",
    amount: (size) => `a random action ${share(size)} of the time`,
  },
  "action-delay": {
    option: "actionDelay",
    title: "Action delay, in steps",
    amount: (size) => `an action delay of ${steps(size)}`,
  },
  "observation-delay": {
    option: "observationDelay",
    title: "Observation delay, in steps",
    amount: (size) => `an observation delay of ${steps(size)}`,
  },
  "sensor-bias": {
    option: "sensorBias",
    title: "Largest sensor bias",
    amount: (size) => `sensor biases of up to ${[size].flat().join(", ")}`,
  },
  "sensor-dropout": {
    option: "sensorDropout",
    title: "Probability of a lost reading",
    amount: (size) => `${share(size)} of readings lost`,
  },
  "actuator-loss": {
    option: "actuatorLoss",
    title: "Share of actuator strength lost",
    amount: (size) => `actuators ${share(size)} weaker`,
  },
};

const and = new Intl.ListFormat("en-GB");

export const listed = (items: readonly string[]): string => and.format(items);

export function settingInWords(parameters: ParameterValues): string {
  return listed(
    Object.entries(parameters).map(([name, value]) => `${name} = ${formatNumber(value, 4)}`),
  );
}

export function rangesInWords(ranges: ParameterRanges): string {
  return listed(
    Object.entries(ranges).map(
      ([name, range]) => `${name} from ${span(range, (end) => formatNumber(end, 4))}`,
    ),
  );
}

export function boundInWords({ confidence, share: part, least }: ToleranceBound): string {
  return `With ${formatShare(confidence)} confidence, ${formatNumber(10 * part)} episodes in 10 earn at least ${formatFloor(least, 4)}`;
}
