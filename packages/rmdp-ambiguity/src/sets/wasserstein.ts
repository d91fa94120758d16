import { InputError, type Mdp, Random } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { AmbiguitySet, Row } from "../ambiguity-set.js";
import { BallTree, type Distance, type Search } from "../nature/ball-tree.js";
import { withRoom } from "../nature/row.js";
import { Transport } from "../nature/transport.js";
import type { BallDefinition } from "./definition.js";
import {
  aroundNominal,
  type Radius,
  radiusByPair,
  requireRadius,
  supportOptions,
} from "./parameters.js";

const wassersteinOptions = {
  ...supportOptions,
  distance: option(
    is.callback<(from: string, to: string) => number>(),
    undefined,
    "The cost of moving all probability from one state to another, by their ids. Infinity forbids the move. By default it is the difference between numeric ids.",
  ),
  metric: option(
    is.boolean,
    true,
    "Whether the distance is symmetric and obeys the triangle inequality. Under the support all, nature must otherwise look at every state for every transition.",
  ),
};
export type WassersteinOptions = OptionsOf<typeof wassersteinOptions>;

/** Up to this many states, a search looks at all of them, and needs no metric. */
const FEW_STATES = 64;
const SAMPLED_TRIANGLES = 20_000;

/**
 * The distributions to which p̄ can be moved at a cost of at most `radius`: the Wasserstein-1 ball.
 *
 * @example
 * wassersteinBall(0.5, { distance: (from, to) => Math.abs(Number(from) - Number(to)) });
 */
export function wassersteinBall(radius: Radius, options: WassersteinOptions = {}): AmbiguitySet {
  requireRadius(radius);
  const { metric, distance: given, ...support } = parseOptions(wassersteinOptions, options);
  return {
    name: "wasserstein",
    prepare(mdp) {
      const { base, unlisted } = aroundNominal(mdp, support);
      const radiusOf = radiusByPair(mdp, radius);
      const distance = given ? checkedDistance(mdp, given) : numericDistance(mdp);
      const prunes = metric && mdp.stateCount > FEW_STATES;
      if (unlisted && prunes && given) requireMetric(mdp, distance);
      const tree = unlisted && new BallTree(mdp.stateCount, distance, prunes);
      const appended = new Map<number, number>();
      /** Between the listed entries of the present row. */
      let costs = new Float64Array(0);

      function route(row: Row, price: number, targets: Int32Array): number {
        const listed = targets.length;
        let cost = 0;
        for (let i = 0; i < listed; i++) {
          targets[i] = i;
          if (row.nominal[i] === 0) continue;
          let best = row.outcome[i];
          let unitCost = 0;
          for (let j = 0; j < listed; j++) {
            const total = row.outcome[j] + price * costs[i * listed + j];
            if (!(total < best)) continue;
            best = total;
            targets[i] = j;
            unitCost = costs[i * listed + j];
          }
          const beyond = bestUnlisted(row, row.successorAt(i), price, best);
          if (beyond >= 0) {
            targets[i] = beyond;
            unitCost = distance(row.successorAt(i), row.successorAt(beyond));
          }
          cost += row.nominal[i] * unitCost;
        }
        return cost;
      }

      /** The entry of an unlisted state that beats `best`, or −1. */
      function bestUnlisted(row: Row, from: number, price: number, best: number): number {
        if (!unlisted || !tree) return -1;
        const search: Search = {
          from,
          price,
          best,
          found: -1,
          score: (key) => unlisted.outcomeAt(row, key),
          admits: (state) => unlisted.includes(state),
        };
        tree.search(search);
        if (search.found < 0) return -1;
        if (!appended.has(search.found))
          appended.set(search.found, unlisted.append(row, search.found));
        return appended.get(search.found) ?? -1;
      }

      const transport = new Transport(route);
      return {
        ...base,
        beginSweep(values, orientation, agent) {
          unlisted?.beginSweep(values, orientation, agent);
          if (unlisted) tree?.setKeys(unlisted.keys);
        },
        worstCase(row) {
          unlisted?.beginRow(row);
          if (appended.size > 0) appended.clear();
          costs = withRoom(costs, row.length ** 2);
          for (let i = 0; i < row.length; i++) {
            if (row.nominal[i] === 0) continue;
            for (let j = 0; j < row.length; j++)
              costs[i * row.length + j] = distance(row.successorAt(i), row.successorAt(j));
          }
          return transport.spend(row, radiusOf(row.pair));
        },
      };
    },
  };
}

function numericDistance({ stateIds }: Mdp): Distance {
  const positions = Float64Array.from(stateIds, Number);
  const named = positions.findIndex((position) => !Number.isFinite(position));
  if (named < 0) return (from, to) => Math.abs(positions[from] - positions[to]);
  throw new InputError(
    `A Wasserstein ball needs a distance between states, since ids such as ${quote(stateIds[named])} are not numbers.`,
  );
}

function checkedDistance(
  { stateIds }: Mdp,
  distance: (from: string, to: string) => number,
): Distance {
  return (from, to) => {
    const length = from === to ? 0 : distance(stateIds[from], stateIds[to]);
    if (typeof length === "number" && length >= 0) return length;
    throw new InputError(
      `The distance from ${quote(stateIds[from])} to ${quote(stateIds[to])} must be 0 or more, not ${length}.`,
    );
  };
}

/** Catches costs such as a squared distance. A sample cannot prove that there is no exception. */
function requireMetric({ stateCount, stateIds }: Mdp, distance: Distance): void {
  const random = new Random(0);
  for (let trial = 0; trial < SAMPLED_TRIANGLES; trial++) {
    const [a, b, c] = [0, 1, 2].map(() => random.integer(stateCount));
    const within = (length: number, most: number): boolean => length <= most * (1 + 1e-12);
    if (
      within(distance(a, b), distance(b, a)) &&
      within(distance(a, c), distance(a, b) + distance(b, c))
    )
      continue;
    const states = [a, b, c].map((state) => quote(stateIds[state])).join(", ");
    throw new InputError(
      `The distance is not a metric on the states ${states}. Set metric to false.`,
    );
  }
}

export const wassersteinDefinition: BallDefinition<"wasserstein"> = {
  name: "wasserstein",
  label: "Wasserstein",
  takes: ["support", "distances"],
  // A table has as many entries as a search of all states would read, so it need not be a metric.
  create: (radius, { support, unlistedReward, distances }) =>
    wassersteinBall(radius, { support, unlistedReward, distance: distances, metric: !distances }),
};
