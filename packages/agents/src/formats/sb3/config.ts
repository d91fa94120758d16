/** The RL Zoo's `config.yml` and `args.yml`. Their Python tags put them beyond a safe YAML loader. */
import { InputError } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/format";
import type { About } from "../../policy/policy.js";
import { lastPart } from "./classes.js";

const MAX_LENGTH = 2 ** 16;
/** A key of an OrderedDict's list of pairs, or of a plain mapping. */
const KEY = /^(?:[- ] - - (\w+)[ \t]*$|(\w+):)/gm;
const DOTTED_NAME = /\b[A-Za-z_]\w*(?:\.[A-Za-z_]\w*)+/g;
/** An entry of a YAML mapping, or of a Python dict in a string. */
const KEYWORD = /\b([A-Za-z_]\w*)['"]*[:=][ \t]*([^,})\n]*)/g;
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
  const clean = text.replace(/^\uFEFF|\r|#.*/g, "");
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
  const horizon = /max_episode_steps\W+(\d+)/.exec(config.get("env_wrapper") ?? "")?.[1];
  return {
    // The keywords are Gymnasium's, and no built-in task stands for the environment that they make.
    ...(keywords.length > 0
      ? { env: `gym:${env}`, param: JSON.stringify(Object.fromEntries(keywords)) }
      : { env }),
    ...(horizon && { horizon }),
  };
}

function keywordValue(text: string): number | string {
  if (/^(true|false)$/i.test(text)) return Number(/^t/i.test(text));
  return text !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Refuses a run whose network did not meet the environment as it is. */
export function requireUnwrapped(config: Config): void {
  const remedy = "To use it in an environment that does the same, load it without its config.yml.";
  const frames = Number(config.get("frame_stack"));
  if (frames > 1) throw new InputError(`It was trained on a frame stack of ${frames}. ${remedy}`);
  const wrappers = ["env_wrapper", "vec_env_wrapper"]
    .map((key) => config.get(key) ?? "")
    .filter((text) => !NOTHING.test(text))
    .flatMap((text) => text.match(DOTTED_NAME)?.map(lastPart) ?? [text])
    .filter((name) => !HARMLESS_WRAPPERS.has(name));
  if (wrappers.length > 0)
    throw new InputError(
      `It was trained inside ${quoteSome(wrappers)}, which may change observations or actions. ${remedy}`,
    );
}
