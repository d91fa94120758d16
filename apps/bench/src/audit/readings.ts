/** Which of several policies each flag about reading a file is for. */
import { InputError } from "@ballast-rl/core-mdp";
import { namesController } from "@ballast-rl/envs/node";
import { openPolicy } from "../policies/open.js";
import { type PolicyFlags, READING_FLAGS, readingIn } from "../policies/reading.js";

type Kind = "zip" | "onnx" | "ours";

/** Each file's own flags. One that fits no file goes to all, so that opening them refuses it. */
export async function readingsOf(
  paths: readonly string[],
  flags: PolicyFlags,
): Promise<PolicyFlags[]> {
  if (paths.length === 1 || Object.keys(readingIn(flags)).length === 0)
    return paths.map(() => ({}));
  const kinds = await Promise.all(paths.map(kindOf));
  if (typeof flags.normalizer === "string" && kinds.filter((kind) => kind === "zip").length > 1)
    throw new InputError(
      "--normalizer belongs to one policy. To compare several, put each one's beside its zip.",
    );
  return kinds.map((kind) => {
    const takes = (wanted: Kind): boolean => kind === wanted || !kinds.includes(wanted);
    const entries = (["zip", "onnx"] as const).flatMap((wanted) =>
      READING_FLAGS[wanted].map((name) => [name, takes(wanted) ? flags[name] : undefined]),
    );
    return Object.fromEntries(entries);
  });
}

/** A file of ours, even an ONNX export, opens alone and refuses to be told how it is scaled. */
async function kindOf(path: string): Promise<Kind> {
  if (/\.zip$/i.test(path)) return "zip";
  if (namesController(path)) return "ours";
  const opens = (flags: PolicyFlags): Promise<boolean> =>
    openPolicy(path, flags).then(Boolean, () => false);
  return (await opens({})) && !(await opens({ scaleActions: false })) ? "ours" : "onnx";
}
