import {
  checkpointOf,
  type ModelPosterior,
  type Random,
  type SampledModel,
} from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import {
  arrivalAt,
  CELLS,
  groundAt,
  inCell,
  moved,
  ORDINARY,
  type Point,
  pointOf,
  TURNS,
} from "./ice.js";
import type { Latent } from "./lake.js";

/**
 * What a learner in `continuous-lake` believes of it: Dir(1, 1, 1) for the turns, Beta(1, 1) for an
 * escape and Pareto(2, 0.25) for the stride, each updated by the steps' `latent` draws.
 */
export function lakePosterior(): ModelPosterior {
  const [turns, escapes] = [3, 2].map((size) => new Float64Array(size).fill(1));
  const pareto = { shape: 2, scale: 0.25 };
  const seen = (cell: number, offset: Point): number[] =>
    arrivalAt(inCell(cell, offset)).observation;
  return {
    landmarks: CELLS.slice(0, -1).map((cell) => seen(cell, [0.5, 0.5])),
    anywhere: (random) => seen(random.integer(CELLS.length), [random.uniform(), random.uniform()]),
    observe(step) {
      const { turn, escaped, extra } = (step as { latent?: Latent }).latent ?? {};
      if (turn !== undefined) turns[turn]++;
      if (escaped !== undefined) escapes[Number(escaped)]++;
      if (extra === undefined) return;
      pareto.shape++;
      pareto.scale = Math.max(pareto.scale, extra);
    },
    draw: (random) =>
      modelWith(
        dirichlet(turns, random),
        dirichlet(escapes, random)[1],
        pareto.scale * (1 - random.uniform()) ** (-1 / pareto.shape),
      ),
    state: checkpointOf({ turns, escapes }, pareto, []),
  };
}

function dirichlet(counts: Float64Array, random: Random): Float64Array {
  const draws = counts.map((count) => random.gamma(count));
  const total = sum(draws);
  return draws.map((drawn) => drawn / total);
}

/** It lists each turn, and leaves only the length and the place of a restart to luck. */
function modelWith(turns: Float64Array, freed: number, stride: number): SampledModel {
  return (observation, action, random) => {
    const from = pointOf(observation);
    const ground = groundAt(from);
    const outcome = (probability: number, to: Point): ReturnType<SampledModel>[number] => ({
      probability,
      terminated: false,
      ...arrivalAt(to),
    });
    if (ground === "goal") {
      const offset: Point = [random.uniform(), random.uniform()];
      return ORDINARY.map((cell) => outcome(1 / ORDINARY.length, inCell(cell, offset)));
    }
    const extra = stride * random.uniform();
    if (ground === "hole")
      return [outcome(freed, moved(from, action, extra)), outcome(1 - freed, from)];
    return TURNS.map((turn, i) => outcome(turns[i], moved(from, action + turn, extra)));
  };
}
