/** D4RL's layout, in HDF5 or NPZ: named arrays with a row for each step. */
import { box, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { quoteSome } from "@ballast-rl/core-mdp/internal";
import { DatasetBuilder } from "./builder.js";
import { type Dataset, rowOf } from "./dataset.js";
import { endingOf, ignoredFlags, NO_ENDINGS } from "./endings.js";

/** An array in a file, which is read a block of rows at a time. */
export interface StoredArray {
  readonly rows: number;
  /** The numbers in each row. */
  readonly width: number;
  read(from: number, to: number): Float32Array;
}

export interface ArrayStore {
  readonly names: readonly string[];
  open(name: string): StoredArray | Promise<StoredArray>;
}

/** The names that each array may have, the usual one first. */
const NAMES = {
  observations: ["observations", "observation", "obs", "states", "state"],
  actions: ["actions", "action", "acts", "act"],
  rewards: ["rewards", "reward", "rews", "rew"],
  successors: [
    "next_observations",
    "next_observation",
    "next_obs",
    "next_states",
    "next_state",
    "obs_next",
    "new_obs",
  ],
  terminals: ["terminals", "terminal", "terminations", "terminated", "terminateds"],
  dones: ["dones", "done"],
  timeouts: ["timeouts", "timeout", "truncations", "truncated", "truncateds"],
  ends: ["episode_terminals"],
  starts: ["episode_starts"],
  episodes: ["episode", "episodes", "episode_id", "episode_ids", "eps_id"],
} as const;
type Role = keyof typeof NAMES;
const REQUIRED = ["observations", "actions", "rewards"] as const;
/** Those that describe the file, and say nothing of a step. */
const ABOUT = [
  "action_low",
  "action_high",
  "action_count",
  "discrete_action",
  "ballast_format",
  "version",
  "metadata",
];
const BLOCK_NUMBERS = 2 ** 19;
export const FORMAT_VERSION = 1;

export async function readFlat(store: ArrayStore): Promise<Dataset> {
  const small = async (name: string): Promise<Float32Array | undefined> => {
    const array = store.names.includes(name) ? await store.open(name) : undefined;
    return array?.read(0, array.rows);
  };
  if (((await small("ballast_format"))?.[0] ?? 0) > FORMAT_VERSION)
    throw new InputError("A later release wrote it. Upgrade to read it.");
  const arrays = await openRoles(store);
  const { observations, actions, rewards } = arrays;
  const builder = new DatasetBuilder(observations.width, actions.width, rewards.rows);
  const blockRows = Math.ceil(BLOCK_NUMBERS / observations.width);
  let inner = 0;
  let episode: number | undefined;
  for (let from = 0; from < rewards.rows; from += blockRows) {
    const to = Math.min(rewards.rows, from + blockRows);
    const block = Object.fromEntries(
      Object.entries(arrays).map(([role, array]) => [role, array.read(from, to)]),
    ) as Roles<Float32Array>;
    for (let i = 0; i < to - from; i++) {
      if (block.starts?.[i] || block.episodes?.[i] !== episode) builder.end(false);
      episode = block.episodes?.[i];
      builder.add(
        rowOf(block.observations, observations.width, i),
        rowOf(block.actions, actions.width, i),
        block.rewards[i],
        block.successors && rowOf(block.successors, observations.width, i),
      );
      const ending = endingOf(
        block.terminals && block.terminals[i] !== 0,
        Boolean(block.dones?.[i]),
        Boolean(block.timeouts?.[i]),
      );
      if (block.ends ? block.ends[i] : ending) builder.end(ending === "terminated");
      else if (ending === "terminated") inner++;
    }
  }
  const [low, high, count] = await Promise.all(
    ["action_low", "action_high", "action_count"].map(small),
  );
  const actionSpace: Space | undefined = low && high ? box(low, high) : count && discrete(count[0]);
  const known: readonly string[] = [...Object.values(NAMES).flat(), ...ABOUT];
  const unread = store.names.filter((name) => !known.includes(name));
  return builder.build({
    actionSpace,
    continuous: (await small("discrete_action"))?.[0] === 0,
    notes: [
      ...(unread.length > 0 ? [`ignored ${quoteSome(unread)}`] : []),
      ...ignoredFlags(inner),
      ...(arrays.terminals || arrays.dones ? [] : [NO_ENDINGS]),
    ],
  });
}

type Roles<Value> = Record<(typeof REQUIRED)[number], Value> & Partial<Record<Role, Value>>;

async function openRoles(store: ArrayStore): Promise<Roles<StoredArray>> {
  const found: Partial<Record<Role, StoredArray>> = {};
  for (const role of Object.keys(NAMES) as Role[]) {
    const name = NAMES[role].find((candidate) => store.names.includes(candidate));
    if (name) found[role] = await store.open(name);
  }
  const missing = REQUIRED.filter((role) => !found[role]);
  if (missing.length > 0)
    throw new InputError(
      `It lacks ${quoteSome(missing)}. It has ${quoteSome(store.names, 12) || "nothing"}.`,
    );
  const arrays = found as Roles<StoredArray>;
  for (const [role, { rows, width }] of Object.entries(arrays)) {
    const [name] = NAMES[role as Role];
    if (rows !== arrays.rewards.rows)
      throw new InputError(
        `It has ${rows} rows of ${name} for ${arrays.rewards.rows} rewards. Each step needs one.`,
      );
    const wanted =
      { observations: width, actions: width, successors: arrays.observations.width }[role] ?? 1;
    if (width !== wanted)
      throw new InputError(`Each row of its ${name} has ${width} numbers, not ${wanted}.`);
  }
  return arrays;
}
