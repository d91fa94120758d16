/** The search of the whole box of parameters for the setting with the lowest mean return. */
import type { ParameterValues, Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { Case } from "../jobs/player.js";

/** A setting as the share of the way along each range. */
interface Candidate {
  readonly shares: readonly number[];
  readonly returns: number[];
}

/** Of the episodes: for the first settings, for their offspring, and for the race between the worst. */
const SHARES = { design: 0.3, offspring: 0.3, race: 0.4 };
/** The deviation of each generation's mutations, as a share of the range. */
const STEPS = [0.3, 0.2, 0.12];
const PARENTS = 4;
const FINALISTS = 16;

/** How many settings' worth of episodes a search takes. For three parameters it is a sixth of a grid of 7³. */
export function searchCost(parameters: number): number {
  return Math.min(100, 18 * parameters);
}

/**
 * Corners and a Latin hypercube, then mutations of the worst, all on the same few episodes. Since
 * those may mislead, the worst settings then race on further ones by successive halving (Karnin,
 * Koren and Somekh, "Almost Optimal Exploration in Multi-Armed Bandits").
 *
 * @param episodes - What one setting would get in a grid.
 * @returns The episodes that chose it flatter it, so it must be measured afresh.
 */
export async function worstSetting(
  dimensions: number,
  settingAt: (shares: readonly number[]) => ParameterValues,
  episodes: number,
  play: (cases: readonly Case[]) => Promise<number[]>,
  random: Random,
): Promise<ParameterValues> {
  const budget = searchCost(dimensions) * episodes;

  /** Gives each its next episodes, and sorts them worst first. */
  async function extend(candidates: Candidate[], count: number): Promise<Candidate[]> {
    const returns = await play(
      candidates.flatMap(({ shares, returns: { length } }) =>
        Array.from({ length: count }, (_, i) => ({
          seed: length + i,
          parameters: settingAt(shares),
        })),
      ),
    );
    for (const [i, one] of candidates.entries())
      one.returns.push(...returns.slice(i * count, (i + 1) * count));
    return worstFirst(candidates);
  }

  const first = Math.ceil(episodes / 5);
  const seen = new Set<string>();
  let pool: Candidate[] = [];
  async function explore(points: readonly (readonly number[])[]): Promise<void> {
    const fresh = points.filter((shares) => {
      const key = JSON.stringify(settingAt(shares));
      return !seen.has(key) && seen.add(key);
    });
    const tried = await extend(
      fresh.map((shares) => ({ shares, returns: [] })),
      first,
    );
    pool = worstFirst([...pool, ...tried]);
  }

  await explore(design(dimensions, Math.floor((SHARES.design * budget) / first), random));
  const litter = Math.floor((SHARES.offspring * budget) / first / STEPS.length);
  for (const step of STEPS)
    await explore(
      Array.from({ length: litter }, (_, i) =>
        pool[i % Math.min(PARENTS, pool.length)].shares.map((share) =>
          Math.min(1, Math.max(0, random.normal(share, step))),
        ),
      ),
    );

  const perRound = (SHARES.race * budget) / Math.log2(FINALISTS);
  pool = pool.slice(0, FINALISTS);
  while (pool.length > 1) {
    const ranked = await extend(pool, Math.floor(perRound / pool.length));
    pool = ranked.slice(0, Math.ceil(pool.length / 2));
  }
  return settingAt(pool[0].shares);
}

function worstFirst(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => meanOf(a.returns) - meanOf(b.returns));
}

/** Every corner if they are at most half of the points, or else random ones, and a Latin hypercube. */
export function design(dimensions: number, count: number, random: Random): number[][] {
  const isEvery = 2 ** dimensions <= count / 2;
  const corners = Array.from({ length: isEvery ? 2 ** dimensions : count >> 1 }, (_, corner) =>
    Array.from({ length: dimensions }, (_, i) => (isEvery ? (corner >> i) & 1 : random.integer(2))),
  );
  const inner = count - corners.length;
  const columns = Array.from({ length: dimensions }, () =>
    random.shuffle([...Array(inner).keys()]),
  );
  const cube = Array.from({ length: inner }, (_, row) =>
    columns.map((column) => (column[row] + 0.5) / inner),
  );
  return [...corners, ...cube];
}
