/** Gymnasium's record of how an environment was made, and what it is in Ballast's terms. */
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { EnvSpec, Origin } from "./dataset.js";

/** One of Gymnasium's that Ballast has built in. */
interface BuiltInEnv {
  readonly entryPoint: string;
  readonly horizon: number;
  /** Ballast's parameter for each keyword that has one. */
  readonly keywords?: Readonly<Record<string, string>>;
  /** The other keywords' defaults, at which they change nothing. */
  readonly defaults?: Readonly<Record<string, unknown>>;
}

const classic = (name: string, horizon: number, more?: Partial<BuiltInEnv>): BuiltInEnv => ({
  entryPoint: `gymnasium.envs.classic_control.${name}`,
  horizon,
  ...more,
});
const POLE = { defaults: { sutton_barto_reward: false } };
const CAR = { defaults: { goal_velocity: 0 } };
const ROBOTS = {
  InvertedPendulum: "inverted_pendulum",
  Hopper: "hopper",
  Walker2d: "walker2d",
  HalfCheetah: "half_cheetah",
  Ant: "ant",
};
const BUILT_IN: ReadonlyMap<string, BuiltInEnv> = new Map([
  ["CartPole-v0", classic("cartpole:CartPoleEnv", 200, POLE)],
  ["CartPole-v1", classic("cartpole:CartPoleEnv", 500, POLE)],
  ["Pendulum-v1", classic("pendulum:PendulumEnv", 200, { keywords: { g: "gravity" } })],
  ["Acrobot-v1", classic("acrobot:AcrobotEnv", 500)],
  ["MountainCar-v0", classic("mountain_car:MountainCarEnv", 200, CAR)],
  [
    "MountainCarContinuous-v0",
    classic("continuous_mountain_car:Continuous_MountainCarEnv", 999, CAR),
  ],
  ...Object.entries(ROBOTS).flatMap(([name, module]) =>
    [4, 5].map((version): [string, BuiltInEnv] => [
      `${name}-v${version}`,
      { entryPoint: `gymnasium.envs.mujoco.${module}_v${version}:${name}Env`, horizon: 1000 },
    ]),
  ),
]);

/** Makes any registered id, whose own entry point only Python knows. */
const BY_ID = "gymnasium:make";
const DRAWING = /^(render_mode|width|height|camera_(id|name)|default_camera_config|screen_dim)$/;
const NEUTRAL_WRAPPERS =
  /^(FlattenObservation|RecordEpisodeStatistics|RecordVideo|RenderCollection|HumanRendering|OrderEnforcing|PassiveEnvChecker)(V0)?$/;

/** The spec of `gymnasium.make(id, **keywords)`. */
export function specOfId(id: string, keywords: Readonly<Record<string, unknown>> = {}): EnvSpec {
  const { max_episode_steps: limit, ...kwargs } = keywords;
  const known = BUILT_IN.get(id);
  return {
    id: id.replace(/^.*:/, ""),
    entry_point: known?.entryPoint ?? BY_ID,
    max_episode_steps: (limit as number | undefined) ?? known?.horizon ?? null,
    kwargs: known ? kwargs : { id, ...keywords },
    additional_wrappers: [],
  };
}

/** The spec of a data set's environment, if Gymnasium can make that very one. */
export function specOf({ env = "", param = {}, horizon, envSpec }: Origin): EnvSpec | undefined {
  const known = BUILT_IN.get(env);
  if (envSpec || !known) return envSpec;
  const keywords = Object.entries(param).map(([name, value]) => [
    Object.keys(known.keywords ?? {}).find((keyword) => known.keywords?.[keyword] === name),
    value,
  ]);
  if (!keywords.every(([keyword]) => keyword)) return undefined;
  const limit = Math.min(horizon ?? Infinity, known.horizon);
  return specOfId(env, { ...Object.fromEntries(keywords), max_episode_steps: limit });
}

/** How to make a data set's environment again. */
interface EnvRecipe {
  readonly param: Readonly<Record<string, number>>;
  /** Present if episodes are cut sooner than the environment cuts them. */
  readonly horizon?: number | undefined;
  /** What cannot be made so, as in `the wrapper "ClipReward"`. */
  readonly obstacle?: string | undefined;
  /** The keywords that are not numbers, which the bridge to Python cannot pass on. */
  readonly unsent?: readonly string[];
}

function partsOf(spec: EnvSpec): { keywords: [string, unknown][]; obstacle: string | undefined } {
  const wrappers = spec.additional_wrappers
    .map(({ name }) => name)
    .filter((name) => !NEUTRAL_WRAPPERS.test(name));
  return {
    keywords: Object.entries(spec.kwargs).filter(
      ([name]) => !DRAWING.test(name) && !(name === "id" && spec.entry_point === BY_ID),
    ),
    obstacle: wrappers.length > 0 ? `the wrapper ${quoteSome(wrappers)}` : undefined,
  };
}

/** As the built-in environment of the same id. */
export function asBuiltIn({ param = {}, horizon, envSpec, evalEnvSpec }: Origin): EnvRecipe {
  const spec = evalEnvSpec ?? envSpec;
  if (!spec) return { param, horizon };
  const known = BUILT_IN.get(spec.id);
  const { keywords, obstacle } = partsOf(spec);
  if (obstacle || !known || known.entryPoint !== spec.entry_point)
    return { param: {}, obstacle: obstacle ?? `the entry point ${spec.entry_point}` };
  const changed = keywords.filter(([name, value]) => known.defaults?.[name] !== value);
  const strange = changed.filter(
    ([name, value]) => !known.keywords?.[name] || typeof value !== "number",
  );
  if (strange.length > 0)
    return { param: {}, obstacle: `the keyword ${quoteSome(strange.map(([name]) => name))}` };
  const limit = spec.max_episode_steps ?? Infinity;
  if (limit > known.horizon)
    return { param: {}, obstacle: `episodes of more than ${known.horizon} steps` };
  return {
    param: Object.fromEntries(changed.map(([name, value]) => [known.keywords?.[name], value])),
    horizon: limit < known.horizon ? limit : undefined,
  };
}

/** As `gym:ID`, whose parameters are the keywords of `gymnasium.make`. */
export function asGymnasium(origin: Origin): EnvRecipe {
  const spec = origin.evalEnvSpec ?? specOf(origin);
  if (!spec) {
    const names = Object.keys(origin.param ?? {});
    const obstacle = names.length > 0 ? `the parameter ${quoteSome(names)}` : undefined;
    return { param: {}, obstacle };
  }
  const { keywords, obstacle } = partsOf(spec);
  if (spec.max_episode_steps) keywords.push(["max_episode_steps", spec.max_episode_steps]);
  const isSent = ([, value]: [string, unknown]): boolean =>
    typeof value === "boolean" || Number.isFinite(value);
  return {
    param: Object.fromEntries(keywords.filter(isSent).map(([name, own]) => [name, Number(own)])),
    obstacle,
    unsent: keywords.filter((entry) => !isSent(entry) && entry[1] !== null).map(([name]) => name),
  };
}

/** The environment that a data set's policies are scored in, as the command names it. It is empty if none can be made to match. */
export function loggedSetting(
  origin: Origin,
): { readonly env?: string } & Pick<Partial<EnvRecipe>, "param" | "horizon"> {
  const id = origin.evalEnvSpec?.id ?? origin.env;
  if (id === undefined) return {};
  const builtIn = asBuiltIn(origin);
  // Ballast's own tasks are not named as Gymnasium's are.
  const isBuiltIn = BUILT_IN.has(id) || !/^[\w-]+-v\d+$/.test(id);
  if (isBuiltIn && !builtIn.obstacle)
    return { env: id, param: builtIn.param, horizon: builtIn.horizon ?? 0 };
  const { param, obstacle, unsent = [] } = asGymnasium(origin);
  return obstacle || unsent.length > 0 ? {} : { env: `gym:${id}`, param };
}
