import {
  type Box,
  InputError,
  isFiniteVector,
  type Marker,
  type Member,
  type Random,
  type Space,
  type TeamEnv,
  type TeamStep,
} from "@ballast-rl/core-mdp";
import { describeValue } from "@ballast-rl/core-mdp/format";
import {
  adjustable,
  afterReset,
  type EnvDefinition,
  type Parameter,
  type ParameterValues,
} from "../definition.js";
import { requireJointAction } from "./joint-action.js";

/** Makes a team's environment. Parameters that are left out have their defaults. */
export type TeamEnvFactory = (random: Random, parameters?: ParameterValues) => TeamEnv;

/** A built-in environment for a team. */
export interface TeamEnvDefinition extends Omit<EnvDefinition, "load"> {
  load(): Promise<TeamEnvFactory>;
}

/** A task for a team, as functions of a world that is a few tables of numbers. */
export interface Game<World extends Tables, Name extends string, Actions extends Space>
  extends Pick<TeamEnv<Actions>, "agents" | "observationSpace" | "actionSpace"> {
  readonly description: string;
  readonly parameters: Readonly<Record<Name, Parameter>>;
  readonly globalSpace: Box;
  readonly steps: number;
  /** A world of the right sizes, for `start` or a saved state to fill. */
  blank(): World;
  start(world: World, parameters: ParameterValues<Name>, random: Random): void;
  /** Moves the world on by one step. The actions are in their space, and may be masked ones. */
  advance(
    world: World,
    actions: readonly Member<Actions>[],
    parameters: ParameterValues<Name>,
  ): Pick<TeamStep, "rewards" | "terminated" | "won">;
  observe(world: World, agent: number): number[];
  globalState(world: World): number[];
  maskOf?(world: World, agent: number): Uint8Array;
  markers(world: World): Marker[];
}

/** The physical state is every number of every row in order, and then the steps taken. */
export type Tables = Readonly<Record<string, readonly Record<string, number>[]>>;

export function defineGame<World extends Tables, Name extends string, Actions extends Space>(
  id: string,
  game: Game<World, Name, Actions>,
): TeamEnvDefinition {
  return {
    id,
    description: `${game.description}, for up to ${game.steps} steps`,
    parameters: game.parameters,
    load: async () => (random, parameters) => play(id, game, random, parameters),
  };
}

function play<World extends Tables, Name extends string, Actions extends Space>(
  id: string,
  game: Game<World, Name, Actions>,
  random: Random,
  given: ParameterValues | undefined,
): TeamEnv<Actions> {
  const { agents, observationSpace, actionSpace, globalSpace, maskOf } = game;
  const world = game.blank();
  const clock = { steps: 0 };
  const cells = [...Object.values(world).flat(), clock].flatMap((row: Record<string, number>) =>
    Object.keys(row).map((key) => ({ row, key })),
  );
  let started = false;
  let values: ParameterValues<Name>;

  const current = (): World => afterReset(started && world);
  const observations = (): number[][] => agents.map((_, agent) => game.observe(world, agent));

  return {
    agents,
    observationSpace,
    actionSpace,
    globalSpace,
    random,
    ...adjustable(game.parameters, given, (changed) => {
      values = changed;
    }),
    reset() {
      game.start(world, values, random);
      [started, clock.steps] = [true, 0];
      return observations();
    },
    step(actions) {
      requireJointAction(game, actions);
      const outcome = game.advance(current(), actions, values);
      const truncated = ++clock.steps >= game.steps && !outcome.terminated;
      return { observations: observations(), ...outcome, truncated };
    },
    globalState: () => game.globalState(current()),
    markers: () => game.markers(current()),
    ...(maskOf && { actionMasks: () => agents.map((_, agent) => maskOf(current(), agent)) }),
    state: {
      get() {
        current();
        return Float64Array.from(cells, ({ row, key }) => row[key]);
      },
      set(next) {
        if (!isFiniteVector(next, cells.length)) {
          throw new InputError(
            `The physical state of ${id} is ${cells.length} finite numbers, not ${describeValue(next)}.`,
          );
        }
        for (const [i, { row, key }] of cells.entries()) row[key] = next[i];
        started = true;
      },
    },
  };
}

export const rowsOf = <Row extends object>(count: number, row: Row): Row[] =>
  Array.from({ length: count }, () => ({ ...row }));

export const namesOf = (count: number): string[] =>
  Array.from({ length: count }, (_, agent) => `agent_${agent}`);
