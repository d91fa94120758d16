import { box, type Discrete, type Random, type Step } from "@ballast-rl/core-mdp";
import { type ClassicTask, defineTask } from "../classic/task.js";
import { type EnvDefinition, notNegative, type ParameterValues } from "../definition.js";
import {
  arrivalAt,
  groundAt,
  inCell,
  moved,
  OBSERVATION_SIZE,
  ORDINARY,
  type Point,
  TURNS,
} from "./ice.js";
import { lakePosterior } from "./posterior.js";

/** The draws behind a step, which its observation alone would not reveal. */
export interface Latent {
  /** On ice: an index into `TURNS`. */
  readonly turn?: number;
  /** In a hole. */
  readonly escaped?: boolean;
  /** The random part of the length, if a move was tried. */
  readonly extra?: number;
}

type Name = "slip" | "escape" | "stride";

function draw(
  from: Point,
  action: number,
  { slip, escape: freed, stride }: ParameterValues<Name>,
  random: Random,
): [Point, Latent] {
  const ground = groundAt(from);
  if (ground === "goal")
    return [
      inCell(ORDINARY[random.integer(ORDINARY.length)], [random.uniform(), random.uniform()]),
      {},
    ];
  if (ground === "hole" && random.uniform() >= freed) return [from, { escaped: false }];
  const extra = stride * random.uniform();
  if (ground === "hole") return [moved(from, action, extra), { escaped: true, extra }];
  const turn = random.uniform() < slip ? 1 + random.integer(2) : 0;
  return [moved(from, action + TURNS[turn], extra), { turn, extra }];
}

const task: ClassicTask<Name, Discrete> = {
  description:
    "Reach the goal again and again on slippery ice with sticky holes, by steps of random length",
  parameters: {
    slip: notNegative(0.5, [0.2, 0.8], "The probability of slipping to either side"),
    escape: notNegative(0.2, [0.05, 0.5], "The probability of getting out of a hole"),
    stride: notNegative(0.5, [0.25, 1], "The most by which a step exceeds 0.75 of a cell"),
  },
  makePosterior: lakePosterior,
  stateNames: ["x", "y"],
  observationSpace: box(Array(OBSERVATION_SIZE).fill(0), Array(OBSERVATION_SIZE).fill(1)),
  actionSpace: { kind: "discrete", size: 4 },
  returnRange: (steps) => [0, steps],
  start(state) {
    state.fill(0.5);
    return arrivalAt([0.5, 0.5]).observation;
  },
  advance(state, action, parameters, random): Step<number[]> & { latent: Latent } {
    const [to, latent] = draw([state[0], state[1]], action, parameters, random);
    state.set(to);
    return { ...arrivalAt(to), terminated: false, truncated: false, latent };
  },
};

/** From Song, Wang and Zhou, "Evolving Robustness–Exploration Trade-off in Online Reinforcement Learning", EC.7.7. */
export const CONTINUOUS_LAKE: EnvDefinition = defineTask("continuous-lake", task, 1000);
