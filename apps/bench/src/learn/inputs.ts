import {
  InputError,
  type Log,
  type LogOptions,
  logOptions,
  type Mdp,
  Random,
} from "@ballast-rl/core-mdp";
import {
  loadInitialById,
  loadLog,
  loadRadii,
  loadStart,
  loadStructure,
  loadTabularPolicy,
  openModel,
} from "@ballast-rl/core-mdp/node";
import { ownOptions } from "@ballast-rl/core-mdp/options";
import { type LearnOptions, learnOptions } from "@ballast-rl/rmdp-ambiguity/learn";
import type { OutputFlags } from "../cli/flags.js";

type FileFlag = "policy" | "structure" | "draws" | "initial" | "radii";

/** The flags that need work. The others are the libraries' options as they stand. */
export type LearnFlags = LogOptions &
  OutputFlags &
  Partial<
    Record<FileFlag, string> &
      Record<"rewardRange" | "returnRange" | "start", readonly string[]> &
      Record<"radius" | "seed", number>
  >;

/** Reads the files that the flags name. `onNote` gets the notes of the tables of starts and radii. */
export async function loadInputs(
  path: string,
  flags: LearnFlags,
  onNote: (note: string) => void,
): Promise<[Log, LearnOptions]> {
  const { decimal, distinctIds, radii, radius } = flags;
  const format = { decimal, distinctIds };
  const table = { decimal, onNote };
  const policy =
    flags.policy === undefined || flags.policy === "logged"
      ? flags.policy
      : await loadTabularPolicy(flags.policy, { decimal });
  const features = typeof policy === "object" ? policy.features : undefined;
  const log = await loadLog(path, { ...ownOptions(logOptions, flags), features });
  const structure =
    flags.structure === undefined ? undefined : await loadStructure(flags.structure, format);
  const draws = flags.draws === undefined ? undefined : await openModel(flags.draws, format);

  /** Without a model, a start need not be in the log. */
  async function startsIn(mdp: Mdp | undefined): Promise<LearnOptions["initial"]> {
    if (mdp) {
      const shares = await loadStart(mdp, flags, table);
      return shares && Object.fromEntries(mdp.stateIds.map((id, state) => [id, shares[state]]));
    }
    if (flags.initial !== undefined) return loadInitialById(flags.initial, table);
    const starts = flags.start && [...new Set(flags.start)];
    return starts && Object.fromEntries(starts.map((id) => [id, 1 / starts.length]));
  }
  const options: LearnOptions = {
    ...ownOptions(learnOptions, flags),
    policy,
    structure,
    draws,
    initial: await startsIn((structure ?? draws)?.mdp),
    radius: radii === undefined ? radius : undefined,
    radii: radii === undefined ? radii : (mdp) => loadRadii(radii, mdp, { ...table, radius }),
    rewardRange: flags.rewardRange && rangeOf("--reward-range", flags.rewardRange),
    returnRange: flags.returnRange && rangeOf("--return-range", flags.returnRange),
    random: new Random(flags.seed ?? 0),
  };
  return [log, options];
}

function rangeOf(flag: string, ends: readonly string[]): [low: number, high: number] {
  const [low, high] = ends.map((end) => (end === "" ? Number.NaN : Number(end)));
  if (ends.length === 2 && low <= high && Number.isFinite(high - low)) return [low, high];
  throw new InputError(
    `${flag} is two finite numbers, the lower first, such as -10,50, not ${ends.join(",")}.`,
  );
}
