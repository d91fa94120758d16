import type { TransitionSink } from "@ballast-rl/core-mdp/bellman";
import {
  closedBall,
  discoveredShare,
  type LikelihoodBall,
  lowestMean,
  openBall,
} from "./likelihood.js";

/** An outcome that is worth reward + γ·v(next). */
export interface Leaf {
  count: number;
  readonly reward: number;
  readonly next: number;
  /** Leaves that a cut-off row cannot tell apart share a group. One that terminates has none. */
  readonly group?: string | undefined;
}

/** What was seen of one decision. */
export interface Tally {
  readonly leaves: readonly Leaf[];
  /** By group, the rows that were cut off. */
  readonly cutOff: ReadonlyMap<string, number>;
  /** If the leaves need not list every outcome, the worst that one can be, or one of a group. */
  readonly unseen?: ((group?: string) => Leaf) | undefined;
}

/** A confidence set for the outcomes of one decision. */
export class ConfidenceRow {
  readonly #ball: LikelihoodBall;
  readonly #children: readonly (Leaf | ConfidenceRow)[];
  readonly #worth: Float64Array;

  constructor(
    children: readonly (Leaf | ConfidenceRow)[],
    counts: readonly number[],
    unseen: Leaf | undefined,
    failure: number,
  ) {
    const ball = unseen ? openBall([...counts, 0], failure) : closedBall(counts, failure);
    const all = unseen ? [...children, unseen] : children;
    // An outcome without weight is no worse than the unseen one, which stands for it.
    const matters = (_: unknown, i: number): boolean =>
      !unseen || ball.weights[i] > 0 || i === counts.length;
    this.#children = all.filter(matters);
    this.#ball = { weights: ball.weights.filter(matters), radius: ball.radius };
    this.#worth = new Float64Array(this.#children.length);
  }

  /** The lowest mean in the set, of r + γ(v(s′) − baseline). With a sink, it also reports where that leads. */
  lowest(
    values: Float64Array,
    discount: number,
    baseline: number,
    sink?: TransitionSink,
    weight = 1,
  ): number {
    const children = this.#children;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      this.#worth[i] =
        child instanceof ConfidenceRow
          ? child.lowest(values, discount, baseline)
          : child.reward + discount * (values[child.next] - baseline);
    }
    if (!sink) return lowestMean(this.#ball, this.#worth);
    const worst = new Float64Array(children.length);
    const mean = lowestMean(this.#ball, this.#worth, worst);
    for (const [i, child] of children.entries()) {
      if (child instanceof ConfidenceRow)
        child.lowest(values, discount, baseline, sink, weight * worst[i]);
      else sink.add(child.next, weight * worst[i]);
    }
    return mean;
  }
}

/**
 * A row that was cut off shows that the episode went on, but not where. Leaving it out would overstate
 * how often episodes terminate. So its group is bounded from all rows, and the outcome within the group from the others.
 */
export function rowOf({ leaves, cutOff, unseen }: Tally, failure: number): ConfidenceRow {
  const countsOf = (some: readonly Leaf[]): number[] => some.map(({ count }) => count);
  if (cutOff.size === 0) return new ConfidenceRow(leaves, countsOf(leaves), unseen?.(), failure);
  const ending = leaves.filter(({ group }) => group === undefined);
  const groups = new Map<string, Leaf[]>(
    unseen ? Array.from(cutOff.keys(), (group) => [group, []]) : [],
  );
  for (const leaf of leaves) {
    if (leaf.group === undefined) continue;
    if (!groups.get(leaf.group)?.push(leaf)) groups.set(leaf.group, [leaf]);
  }
  const each = (failure / 2) * discoveredShare(groups.size);
  const inner = Array.from(
    groups,
    ([group, own]) => new ConfidenceRow(own, countsOf(own), unseen?.(group), each),
  );
  const counts = Array.from(groups, ([group, own]) =>
    countsOf(own).reduce((a, b) => a + b, cutOff.get(group) ?? 0),
  );
  const outer = [...ending, ...inner];
  return new ConfidenceRow(outer, [...countsOf(ending), ...counts], unseen?.(), failure / 2);
}
