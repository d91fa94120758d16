/** The headings and the missing values that models, logs and data sets share. */

/** A column that a table may have, or an array that an archive may. */
export interface Column {
  /** Its headings, the usual one first. Case, spaces and punctuation do not matter. */
  readonly names: readonly string[];
  /** Headings that may mean the same or may not, so that the user must say. */
  readonly doubtful?: readonly string[];
  /** A column that it gives way to when the user names that one. Beside it, a doubtful heading is harmless. */
  readonly rival?: string;
  /** Other columns that do its job, so that no heading need be suspected of being this one. */
  readonly coveredBy?: readonly string[];
  /** A column without which it changes nothing. */
  readonly needs?: string;
  readonly numeric?: boolean;
  readonly optional?: boolean;
  /** Whether the user gave its heading, or said that it has none. */
  readonly chosen?: boolean;
}

export const words = (text: string): string[] => text.split(" ");
const ENDINGS = words(
  "end ended ends finished final last absorbing game_over episode_end episode_over end_of_episode died dead death churn churned alive continue continues mask masks discount discounts",
);

export const COLUMNS = {
  state: { names: words("state states idstatefrom idstate state_from from_state from s") },
  action: { names: words("action actions idaction act acts a") },
  next_state: {
    names: words(
      "next_state next_states idstateto state_to to_state to next successor state_next new_state sp s_next s_prime",
    ),
    doubtful: words("s2 state2 destination"),
  },
  probability: {
    names: words("probability probabilities prob probs p"),
    doubtful: words("chance likelihood"),
    numeric: true,
  },
  reward: {
    names: words("reward rewards rew rews r"),
    doubtful: words("payoff payout profit utility revenue gain return score value"),
    rival: "cost",
    numeric: true,
    optional: true,
  },
  cost: {
    names: words("cost costs"),
    doubtful: words("loss penalty expense"),
    rival: "reward",
    numeric: true,
    optional: true,
  },
  terminated: {
    names: words("terminated terminateds terminal terminals termination terminations is_terminal"),
    doubtful: ENDINGS,
    rival: "done",
    coveredBy: ["done"],
    optional: true,
  },
  /** The old Gym's flag, which is true at a time limit too. */
  done: {
    names: words("done dones"),
    rival: "terminated",
    coveredBy: ["terminated"],
    optional: true,
  },
  truncated: {
    names: words(
      "truncated truncateds truncation truncations timeout timeouts TimeLimit.truncated",
    ),
    doubtful: words("censored time_limit cut_off"),
    optional: true,
  },
  episode: {
    names: words(
      "episode episodes episode_id episode_ids episode_number episode_index eps_id trajectory trajectory_id traj_id",
    ),
    doubtful: words("ep traj"),
    optional: true,
  },
  step: {
    names: words("step step_id step_index timestep transition_number"),
    rival: "time",
    numeric: true,
    optional: true,
  },
  time: {
    names: words("time timestamp datetime t"),
    rival: "step",
    coveredBy: ["step"],
    numeric: true,
    optional: true,
  },
} as const satisfies Record<string, Column>;

const NO_NUMBER = /^(|na|n\/a|#n\/a|<na>|nan|null|none|\\n)$/i;
/** "None" is a common name for doing nothing, and "Na" and "Nan" are names too. */
const NO_ID = /^(|NA|[nN]\/[aA]|#N\/A|<NA>|NaN|nan|null|NULL|\\N)$/;

export function isMissingNumber(text: string): boolean {
  return NO_NUMBER.test(text);
}

export function isMissingId(text: string): boolean {
  return NO_ID.test(text);
}
