import { type Env, InputError, type ParameterValues, Random } from "@ballast-rl/core-mdp";
import { describeValue, namesModule } from "@ballast-rl/core-mdp/format";
import { pickOptions } from "@ballast-rl/core-mdp/options";

/** Makes an environment that draws from the given stream. What `loadEnv` and `openEnv` return is one. */
export type MakeEnv = (random: Random) => Env;

/** A source of environments, with what one of them showed of itself. */
export interface Simulator
  extends Pick<Env, "id" | "observationSpace" | "actionSpace" | "parameterRanges" | "returnRange"> {
  readonly makeEnv: MakeEnv;
  /** Its parameters, with every default filled in. */
  readonly param: ParameterValues | undefined;
  /** Whether it masks actions. */
  readonly isMasked: boolean;
  /** Whether a run in it can be resumed in the middle of an episode. */
  readonly hasState: boolean;
  /** How many of its environments are worth having open, to play episodes side by side. */
  readonly lanes: number;
}

const LANES = 50;

/** Makes one environment, to describe it. A `Simulator` is returned as it is. */
export function simulatorOf(makeEnv: MakeEnv | Simulator): Simulator {
  if (typeof makeEnv !== "function") {
    if (typeof makeEnv?.makeEnv === "function") return forOneAgent(makeEnv);
    throw new InputError(
      `Pass a function that makes the environment from a random stream, not ${describeValue(makeEnv)}.`,
    );
  }
  const probe = forOneAgent(makeEnv(new Random(0)));
  const id = typeof probe.id === "string" ? probe.id : undefined;
  const isBuiltIn = id !== undefined && !id.startsWith("gym:") && !namesModule(id);
  const simulator = {
    id,
    ...pickOptions(probe, ["observationSpace", "actionSpace", "parameterRanges", "returnRange"]),
    makeEnv,
    param: probe.parameters?.get(),
    isMasked: probe.actionMask !== undefined,
    hasState: probe.state !== undefined,
    // Someone else's environment that must be closed may hold a whole process.
    lanes: probe.lanes ?? (probe.close && !isBuiltIn ? 1 : LANES),
  };
  probe.close?.();
  return simulator;
}

/** Refuses a team's environment, which it first closes, or a team's simulator. */
export function forOneAgent<World extends Pick<Env, "id" | "close">>(world: World): World {
  if (!(world && "agents" in world && "globalSpace" in world)) return world;
  world.close?.();
  throw new InputError(
    "This is for one agent, and the environment is for a team. Use a team's method or policy, such as MAPPO's.",
  );
}

/** Environments for one agent or a team, each with a random stream of its own. */
export function envsOf<World>(
  makeEnv: (random: Random) => World,
  count: number,
  random: Random,
): World[] {
  return Array.from({ length: count }, (_, i) => makeEnv(random.split("env").split(i)));
}

/** As many environments as suit some episodes, each with its own stream. */
export function lanesOf(
  { makeEnv, lanes }: Pick<Simulator, "makeEnv" | "lanes">,
  episodes: number,
  random: Random,
): Env[] {
  return Array.from({ length: Math.min(lanes, episodes) }, (_, lane) =>
    makeEnv(random.split(lane)),
  );
}

/** Closes the environments after `use`, even if it fails. */
export async function closingAfter<World extends Pick<Env, "close">, Result>(
  envs: World[],
  use: (envs: World[]) => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await use(envs);
  } finally {
    for (const env of envs) env.close?.();
  }
}
