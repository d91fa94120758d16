import {
  InputError,
  idLookup,
  type Log,
  type LogOptions,
  type Mdp,
  Random,
  type TabularPolicy,
  withPositiveCosts,
} from "@ballast-rl/core-mdp";
import type { TableOptions } from "@ballast-rl/core-mdp/internal";
import {
  loadInitialById,
  loadLog,
  loadRadii,
  loadStart,
  loadTabularPolicy,
  openModel,
} from "@ballast-rl/core-mdp/node";
import { type LearnOptions, learn } from "@ballast-rl/rmdp-ambiguity/learn";
import type { LearnFlags } from "./flags.js";
import { loadStructure } from "./structure.js";

/** What `ballast learn` was asked, with every file read. */
export interface Study {
  readonly log: Log;
  readonly flags: LearnFlags;
  readonly options: LearnOptions;
  readonly notes: readonly string[];
}

export async function loadStudy(path: string, flags: LearnFlags): Promise<Study> {
  const {
    horizon,
    ambiguity,
    bonus,
    confidence,
    method,
    norm,
    support,
    prior,
    decimal,
    distinctIds,
  } = flags;
  const { discount = horizon === undefined ? undefined : 1, seed = 0 } = flags;
  if (discount === undefined)
    throw new InputError(
      "Say how much the future counts: --discount 1 for episodes that end, --discount 0.95 or the like for a process that goes on, or --horizon STEPS.",
    );
  const policy =
    flags.policy === undefined || flags.policy === "logged"
      ? flags.policy
      : await loadTabularPolicy(flags.policy, { decimal });
  const log = await loadLog(path, {
    decimal,
    distinctIds,
    sheet: flags.sheet,
    lastRow: flags.lastRow,
    ...codingOf(flags, policy),
  });
  const structure =
    flags.structure === undefined
      ? undefined
      : await loadStructure(flags.structure, { decimal, distinctIds });
  const drawn =
    flags.draws === undefined
      ? undefined
      : withPositiveCosts(await openModel([flags.draws], { decimal, distinctIds }));
  if (drawn && !drawn.models)
    throw new InputError(`${flags.draws} has one model. Draws need a column idoutcome.`);

  const notes = [...log.notes, ...(structure?.notes ?? []), ...(drawn?.notes ?? [])];
  const onNote = (note: string): unknown => notes.push(note);
  const initial = await startsOf(structure?.mdp ?? drawn?.mdp, flags, { decimal, onNote });
  const hasRewards = structure?.hasRewards ?? Boolean(drawn?.rewardNames.length);
  if (flags.rewardSource === "structure" && !hasRewards)
    throw new InputError("--reward-source structure needs a --structure that has rewards.");
  const listsCosts = Boolean(structure?.costs ?? drawn?.costs);
  const logsRewards = !log.costs && !log.reward.every(Number.isNaN);
  // With --agent min, the user says that a column of rewards holds costs.
  if (hasRewards && (listsCosts ? logsRewards : log.costs) && flags.agent !== "min")
    throw new InputError(
      `One of ${path} and ${flags.structure ?? flags.draws} has costs, and the other rewards. Negate one, and give both the same heading. If both hold costs, add --agent min.`,
    );
  const options = {
    discount,
    confidence,
    method,
    norm,
    support,
    prior,
    structure: structure?.mdp,
    draws: drawn?.models,
    agent: flags.agent ?? (listsCosts ? ("min" as const) : undefined),
    rewardSource: flags.rewardSource ?? (hasRewards ? undefined : ("noisy" as const)),
    rewardRange: flags.rewardRange && rangeOf("--reward-range", flags.rewardRange),
    returnRange: flags.returnRange && rangeOf("--return-range", flags.returnRange),
    initial,
    random: new Random(seed),
  };
  let { radius }: Pick<LearnOptions, "radius"> = flags;
  if (flags.radii !== undefined) {
    const { mdp } = await learn(log, {
      ...options,
      discount: 0,
      returnRange: undefined,
      method: "mean",
      norm: undefined,
    });
    const radii = await loadRadii(flags.radii, mdp, { decimal, onNote, radius: flags.radius });
    const { pair } = idLookup(mdp);
    radius = (state, action) => radii[pair(state, action)];
  }
  return { log, flags, options: { ...options, policy, horizon, ambiguity, radius, bonus }, notes };
}

/** A policy that records the columns and bins of its states reads the log with them, unless the flags give others. */
function codingOf(
  { columns, bins }: LearnFlags,
  policy: TabularPolicy | "logged" | undefined,
): LogOptions {
  const features = typeof policy === "object" ? policy.features : [];
  const plain = features.every(({ column, edges }) => column === "state" && !edges);
  if (plain || columns?.state !== undefined) return { columns, bins };
  return {
    columns: { ...columns, state: features.map(({ column }) => column) },
    bins: {
      ...Object.fromEntries(features.map(({ column, edges = [] }) => [column, edges])),
      ...bins,
    },
  };
}

/** The probability of each start, by its id. Without a model, a start need not be in the log. */
async function startsOf(
  mdp: Mdp | undefined,
  flags: LearnFlags,
  options: TableOptions,
): Promise<Record<string, number> | undefined> {
  if (mdp) {
    const shares = await loadStart(mdp, flags, options);
    return shares && Object.fromEntries(mdp.stateIds.map((id, state) => [id, shares[state]]));
  }
  if (flags.initial !== undefined) return loadInitialById(flags.initial, options);
  const starts = flags.start && [...new Set(flags.start)];
  return starts && Object.fromEntries(starts.map((id) => [id, 1 / starts.length]));
}

function rangeOf(flag: string, ends: readonly string[]): [low: number, high: number] {
  const [low, high] = ends.map((end) => (end === "" ? Number.NaN : Number(end)));
  if (ends.length === 2 && low <= high && Number.isFinite(high - low)) return [low, high];
  throw new InputError(
    `${flag} is two finite numbers, the lower first, such as -10,50, not ${ends.join(",")}.`,
  );
}
