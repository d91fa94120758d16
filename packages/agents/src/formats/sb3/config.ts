/** The RL Zoo's `config.yml` and `args.yml`. Their Python tags put them beyond a safe YAML loader. */
import { InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { About } from "../../policy/policy.js";
import { lastPart } from "./classes.js";
import { timeLimitOf } from "./time-limits.js";
import type { Wrappers } from "./wrappers.js";

const MAX_LENGTH = 2 ** 16;
/** A key of an OrderedDict's list of pairs, or of a plain mapping. */
const KEY = /^(?:[- ] - - (\w+)[ \t]*$|(\w+):)/gm;
const DOTTED_NAME = /\b[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)+/g;
/** An entry of a YAML mapping, or of a Python dict in a string. */
const KEYWORD = /\b([A-Za-z_]\w*)['"]*[:=][ \t]*([^,})\n]*)/g;
const TIME_LIMIT = /max_episode_steps\W+(\d+)/;
const TIME_FEATURE = "TimeFeatureWrapper";
const NOTHING = /^(|null|~|none|false|\[\]|\{\})$/i;

/** These leave what the network sees, and what its actions mean, as they were. */
const HARMLESS_WRAPPERS = new Set([
  "ClipAction",
  "ClipReward",
  "DoneOnSuccessWrapper",
  "Monitor",
  "NormalizeReward",
  "RecordEpisodeStatistics",
  "TimeLimit",
  "TransformReward",
  "TruncatedOnSuccessWrapper",
  "VecCheckNan",
  "VecMonitor",
]);

/** The text of each top-level value. */
export type Config = ReadonlyMap<string, string>;

export function parseConfig(text: string): Config {
  if (text.length > MAX_LENGTH)
    throw new InputError(`Its config is longer than ${MAX_LENGTH} characters, the limit.`);
  const clean = text.replace(/^\uFEFF|#.*/g, "").replace(/\r\n?/g, "\n");
  const keys = [...clean.matchAll(KEY)];
  return new Map(
    keys.map((key, i) => {
      const value = clean.slice(key.index + key[0].length, keys[i + 1]?.index);
      return [key[1] ?? key[2], value.trim().replace(/^- /, "")];
    }),
  );
}

/** Whether the run normalised observations, if its config says. */
export function normalizesObservations(config: Config): boolean | undefined {
  const setting = config.get("normalize");
  if (setting === undefined) return undefined;
  return !NOTHING.test(setting) && !/norm_obs\W+false/i.test(setting);
}

/**
 * A run's environment, with any keywords and time limit.
 *
 * @param named - The id in the zip's name.
 */
export function aboutEnv(config: Config, args: Config, named: string | undefined): About {
  const env = args.get("env") ?? named;
  if (env === undefined) return {};
  const given = [config, args].map((file) => file.get("env_kwargs") ?? "").join("\n");
  const keywords = [...given.matchAll(KEYWORD)]
    .filter(([, name]) => name !== "render_mode")
    .map(([, name, text]) => [name, keywordValue(text)]);
  const horizon = TIME_LIMIT.exec(config.get("env_wrapper") ?? "")?.[1];
  return {
    // The keywords are Gymnasium's, and no built-in task stands for the environment that they make.
    ...(keywords.length > 0
      ? { env: `gym:${env}`, param: JSON.stringify(Object.fromEntries(keywords)) }
      : { env }),
    ...(horizon && { horizon }),
  };
}

/** A scalar of YAML or Python. What is left over is no plain word, so it is never passed on unasked. */
function keywordValue(given: string): number | string | boolean | null {
  const text = given.trim();
  if (text === "") return "a list or a mapping";
  if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  if (/^(null|None|~)$/.test(text)) return null;
  return Number.isFinite(Number(text)) ? Number(text) : text.replace(/^['"]+|['"]+$/g, "");
}

/**
 * The wrappers that a run's policy must stand in for.
 *
 * @throws InputError if it had any other that changes observations or actions.
 */
export function wrappersOf(config: Config, about: About): Wrappers {
  const [inner, outer] = ["env_wrapper", "vec_env_wrapper"].map((key) => config.get(key) ?? "");
  const stacks = [
    config.get("frame_stack"),
    /VecFrameStack\W+n_stack\W+(\d+)\W*$/.exec(outer)?.[1],
  ];
  const counts = stacks.map(Number).filter((count) => count > 1);
  const others = [inner, outer]
    .filter((text) => !NOTHING.test(text))
    .flatMap((text) => text.match(DOTTED_NAME)?.map(lastPart) ?? [text])
    .filter((name) => !HARMLESS_WRAPPERS.has(name));
  const isTimed = others.includes(TIME_FEATURE) && !/test_mode\W+true/i.test(inner);
  if (isTimed) others.splice(others.indexOf(TIME_FEATURE), 1);
  if (stacks[1] && !(Number(stacks[0]) > 1)) others.splice(others.indexOf("VecFrameStack"), 1);
  if (others.length > 0)
    throw new InputError(
      `It was trained inside ${quoteSome(others)}, which may change observations or actions. To use it in an environment that does the same, load it without its config.yml.`,
    );
  return {
    frames: counts[0] ?? 1,
    horizon: isTimed
      ? () => horizonOf(inner.slice(0, inner.indexOf(TIME_FEATURE)), about)
      : undefined,
  };
}

/** @param inside - The wrappers between the environment and the time feature. */
function horizonOf(inside: string, { env = "", param = "" }: About): number {
  const stated = TIME_LIMIT.exec(`${inside} ${param}`)?.[1];
  const horizon = stated ? Number(stated) : timeLimitOf(env.replace(/^gym:/, ""));
  if (horizon) return horizon;
  throw new InputError(
    "It was trained with a time feature, which counts down from a time limit that its files do not record. Give that as the timeFeature option (--time-feature STEPS). If the environment had none, it is the wrapper's max_steps, or 1000.",
  );
}
