import {
  InputError,
  type Member,
  type Space,
  type TeamEnv,
  type TeamStep,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import { isFiniteVector } from "@ballast-rl/core-mdp/internal";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { usableMask } from "../policy/choices.js";

/** A whole episode is kept in memory, and one that never ended could not be interrupted. */
const LONGEST = 10_000;

/** One episode in progress, with everything that its environment gives checked and copied. */
export class Lane {
  observations: number[] = [];
  masks: number[] = [];
  state: number[] = [];
  /** Of the latest step. */
  reward = 0;
  earned = 0;
  length = 0;
  terminated = false;
  ended = false;
  won: boolean | undefined;
  readonly #env: TeamEnv;

  constructor(env: TeamEnv) {
    this.#env = env;
    this.#look(env.reset());
  }

  step(actions: Member<Space>[]): void {
    const { agents, actionSpace, actionMasks } = this.#env;
    if (actionMasks && actionSpace.kind === "discrete") {
      const barred = actions.findIndex(
        (action, i) => !this.masks[i * actionSpace.size + Number(action)],
      );
      if (barred >= 0)
        throw new InputError(`Action ${actions[barred]} is not available to ${agents[barred]}.`);
    }
    if (this.length === LONGEST)
      throw new InputError(
        `An episode has not ended after ${LONGEST} steps, the most that a team may take. Set truncated.`,
      );
    const { observations, rewards, terminated, truncated, won } = checkedStep(
      this.#env.step(actions),
    );
    this.reward = sum(checked("rewards", rewards, agents.length));
    this.earned += this.reward;
    this.length++;
    this.terminated = terminated;
    this.ended = terminated || truncated;
    this.won = won;
    this.#look(observations);
  }

  #look(observations: readonly ArrayLike<number>[]): void {
    const env = this.#env;
    const { agents, observationSpace, actionSpace, globalSpace } = env;
    const masks = env.actionMasks?.();
    [this.observations, this.masks] = [[], []];
    for (const i of agents.keys()) {
      this.observations.push(
        ...checked("an observation", observations?.[i], observationSpace.low.length),
      );
      if (env.actionMasks && actionSpace.kind === "discrete")
        this.masks.push(...checked("a mask", masks?.[i] && usableMask(masks[i]), actionSpace.size));
    }
    this.state = checked("a global state", env.globalState(), globalSpace.low.length);
  }
}

function checkedStep(step: TeamStep | undefined): TeamStep {
  if (typeof step !== "object" || step === null)
    throw new InputError(`The environment's step gave ${describeValue(step)}, not an object.`);
  const { terminated, truncated, won = false } = step;
  for (const [name, flag] of Object.entries({ terminated, truncated, won })) {
    if (typeof flag !== "boolean")
      throw new InputError(
        `The environment's step gave ${name} = ${describeValue(flag)}, not one true or false for the whole team.`,
      );
  }
  return step;
}

function checked(name: string, values: unknown, length: number): number[] {
  if (isFiniteVector(values, length)) return Array.from(values as ArrayLike<number>);
  throw new InputError(
    `The environment gave ${name} of ${describeValue(values)}, not ${length} finite numbers.`,
  );
}
