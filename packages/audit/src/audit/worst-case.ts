/** The worst setting of the parameters, from a search and from what the audit's other episodes saw. */
import { type ParameterRanges, type ParameterValues, Random } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import type { Case, Condition } from "../jobs/player.js";
import { settingAt } from "../ranges.js";
import type { Sweep } from "../stress/sweep.js";
import { worstSetting } from "../stress/worst-setting.js";
import { returnsOf, type Session } from "./session.js";

export interface WorstCase {
  /** There is none if the simulator broke wherever it was tried. */
  readonly parameters: ParameterValues | undefined;
  readonly searched: number;
  /** Whether the search ran to its end. */
  readonly isWhole: boolean;
}

/** The lowest episodes whose neighbourhoods are compared, and the share of all episodes in each. */
const [CENTRES, NEIGHBOURHOOD] = [30, 0.1];

/**
 * The search gives each setting few episodes, and so misses a failure that is rare even at its worst.
 * Its winner therefore meets the suspects in a play-off with many more.
 *
 * @param name - The test's, if it fails.
 */
export async function worstCase(
  { client, plan, attempt }: Session,
  name: string,
  ranges: ParameterRanges,
  condition: Condition,
  suspects: Promise<ParameterValues[]>,
): Promise<WorstCase> {
  let searched = 0;
  const play = (cases: readonly Case[], purpose = "search"): Promise<number[]> => {
    searched += cases.length;
    return returnsOf(client, cases, condition, purpose);
  };
  const { seed, simulator } = client.testbed;
  const at = (shares: readonly number[]): ParameterValues => settingAt(ranges, shares, simulator);
  const dimensions = Object.keys(ranges).length;
  const random = new Random(seed).split("search");
  const found = await attempt(
    name,
    worstSetting(dimensions, at, plan.episodes.level, play, random),
  );
  const all = [...(found ? [found] : []), ...(await suspects)];
  const finalists = [...new Map(all.map((one) => [JSON.stringify(one), one])).values()];
  const means = await Promise.all(
    finalists.map(async (parameters) => {
      if (finalists.length === 1) return 0;
      const cases = plan.seeds.map((seed) => ({ seed, parameters }));
      return attempt(name, play(cases, "play-off").then(meanOf));
    }),
  );
  const least = Math.min(...means.filter((mean) => mean !== undefined));
  const isWhole = found !== undefined && !means.includes(undefined);
  return { parameters: finalists[means.indexOf(least)], searched, isWhole };
}

/** The lowest point of the parameters' own sweeps, if it lies in the ranges once the others are as near to nominal as they allow. */
export function lowestOnAxes(
  sweeps: readonly Sweep[],
  ranges: ParameterRanges,
  usual: ParameterValues,
): ParameterValues[] {
  const [lowest] = sweeps
    .filter(({ kind }) => kind === "parameter")
    .flatMap(({ name, points }) => points.map((point) => ({ name, ...point })))
    .sort((a, b) => a.meanReturn - b.meanReturn);
  if (!lowest) return [];
  const setting = { ...usual, [lowest.name]: lowest.level };
  const within = Object.entries(ranges).map(([name, [low, high]]) => [
    name,
    Math.min(high, Math.max(low, setting[name])),
  ]);
  return [Object.fromEntries(within)];
}

/** Of episodes in random settings, the low one whose neighbours earned least. */
export function lowestRegion(
  draws: readonly (readonly number[])[],
  returns: readonly number[],
): readonly number[] {
  const indices = [...returns.keys()];
  const count = Math.max(3, Math.round(NEIGHBOURHOOD * returns.length));
  const centres = indices.toSorted((a, b) => returns[a] - returns[b]).slice(0, CENTRES);
  const means = centres.map((centre) => {
    const distances = draws.map((shares) =>
      Math.hypot(...shares.map((share, i) => share - draws[centre][i])),
    );
    const nearest = indices.toSorted((a, b) => distances[a] - distances[b]).slice(0, count);
    return meanOf(nearest.map((i) => returns[i]));
  });
  return draws[centres[means.indexOf(Math.min(...means))]];
}
