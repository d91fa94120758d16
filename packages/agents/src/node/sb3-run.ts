import { basename, dirname, join, parse, resolve } from "node:path";
import { decodeText } from "@ballast-rl/core-mdp/internal";
import { aboutEnv, parseConfig } from "../formats/sb3/config.js";
import type { Sb3Run } from "../formats/sb3/decode.js";
import { firstFile, readBytes } from "./files.js";

const NORMALIZER_NAMES = ["vecnormalize.pkl", "vec_normalize.pkl"];
/** `CheckpointCallback` writes PREFIX_N_steps.zip and PREFIX_vecnormalize_N_steps.pkl. */
const CHECKPOINT = /^(.*)_(\d+_steps)$/;
/** What `EvalCallback` writes. */
const BEST = "best_model";
const ENV_ID = /^(?:[a-z\d]+-)?([A-Z]\w*-v\d+)$/;

/**
 * Gathers what was saved with an agent's zip: beside it or, in the RL Zoo's layout, as
 * ENV_1/ENV/vecnormalize.pkl for ENV_1/ENV.zip and ENV_1/best_model.zip.
 */
export async function gatherRun(
  path: string,
  zip: Uint8Array,
  normalizer: string | false | undefined,
): Promise<Sb3Run> {
  const { dir, name: stem } = parse(path);
  const runName = basename(dirname(resolve(path))).replace(/_\d+$/, "");
  const folders = [join(dir, stem), dir, join(dir, runName)];
  const near = (...names: string[]): string[] =>
    folders.flatMap((folder) => names.map((name) => join(folder, name)));
  const textOf = async (name: string): Promise<string | undefined> => {
    const file = await firstFile(near(name));
    return file && decodeText(await readBytes(file));
  };

  const own = CHECKPOINT.test(stem) ? [stem.replace(CHECKPOINT, "$1_vecnormalize_$2.pkl")] : [];
  const file = normalizer ?? (await firstFile([...near(...own), ...near(...NORMALIZER_NAMES)]));
  const isInterim = stem === BEST || own.length > 0;
  const isNamed = (found: string): boolean =>
    own.includes(basename(found)) ||
    dirname(found) === folders[0] ||
    (isInterim && dirname(found) === folders[2]);
  const config = await textOf("config.yml");
  const args = await textOf("args.yml");
  return {
    name: path,
    zip,
    normalizer:
      typeof file === "string"
        ? {
            name: file,
            bytes: await readBytes(file),
            tie: normalizer ? "chosen" : isNamed(file) ? "named" : "nearby",
          }
        : file,
    config,
    about: aboutEnv(parseConfig(config ?? ""), parseConfig(args ?? ""), ENV_ID.exec(stem)?.[1]),
    isInterim,
  };
}
