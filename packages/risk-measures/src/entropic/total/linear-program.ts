import loadHighs, { type Highs, type ModelData } from "highs";
import type { Iterate } from "./iterate.js";
import { type LoadedMethod, ROUND } from "./methods.js";

/** In one round, no exp(−βv) grows by more than this factor, and no coefficient is above it. */
const MAX_GROWTH = 1e6;

/**
 * Loads HiGHS, and gives the method that solves total-reward ERM as a linear program.
 *
 * With w = exp(−βv), the answer is the largest w with w ≤ Σ p·exp(−βr)·w(s′) for every action (Su's
 * equation 3.26). As printed, that loses all precision once β·v is large, or β is small. So it is
 * posed relative to the present values, as w·(1 + βy), and posed again until the residual is rounding.
 *
 * @example
 * solveErm(mdp, { beta: 0.5, method: await linearProgram() });
 */
export async function linearProgram(): Promise<LoadedMethod> {
  const highs = await (loadHighs as unknown as () => Promise<Highs>)();

  function round(iterate: Iterate): void {
    const { beta, live, values } = iterate;
    if (live.length === 0) return;
    // Sweeps bring the values near enough for the coefficients to be in HiGHS's range.
    for (let left = live.length; left > 0 && beta * iterate.residual > Math.log(MAX_GROWTH); left--)
      iterate.step();
    const { program, unit } = programOf(iterate, highs);
    const solution = highs.withModel(program, (model) => {
      model.options.set({ output_flag: false });
      const optimal = model.run().modelStatus === highs.constants.modelStatus.optimal;
      return optimal ? model.getSolution().colValue : undefined;
    });
    for (const [column, state] of live.entries()) {
      const fall = unit * (solution?.[column] ?? 0);
      values[state] -= beta > 0 ? Math.log1p(beta * fall) / beta : fall;
    }
    iterate.sweep();
    if (!solution) iterate.step();
  }
  return Object.assign({ name: "linear-program" }, { [ROUND]: round });
}

/** Maximise Σy, subject to y(s) − Σ B·y(s′) ≤ (ΣB − 1)/β, with y in `unit`s of the residual's size. */
function programOf(iterate: Iterate, highs: Highs): { program: ModelData; unit: number } {
  const { ermModel, beta, live, advantage, tilt } = iterate;
  const { pairStart, rowStart, successor } = ermModel;
  const columnOf = new Map(Array.from(live, (state, column) => [state, column]));
  const unit = Math.min(iterate.residual, 1 / beta) || 1;
  const starts = [0];
  const indices: number[] = [];
  const entries: number[] = [];
  const rowUpper: number[] = [];

  for (const [column, state] of live.entries()) {
    for (let pair = pairStart[state]; pair < pairStart[state + 1]; pair++) {
      if (advantage[pair] === -Infinity) continue;
      const logGrowth = Math.min(-beta * advantage[pair], Math.log(MAX_GROWTH));
      const row = new Map([[column, 1]]);
      for (let t = rowStart[pair]; t < rowStart[pair + 1]; t++) {
        const next = columnOf.get(successor[t]);
        if (next !== undefined)
          row.set(next, (row.get(next) ?? 0) - Math.exp(logGrowth) * tilt.weight[t]);
      }
      for (const [index, entry] of row) {
        indices.push(index);
        entries.push(entry);
      }
      starts.push(indices.length);
      rowUpper.push((beta > 0 ? Math.expm1(logGrowth) / beta : -advantage[pair]) / unit);
    }
  }

  const [numCols, numRows] = [live.length, rowUpper.length];
  const program: ModelData = {
    numCols,
    numRows,
    sense: highs.constants.objectiveSense.maximize,
    colCost: new Float64Array(numCols).fill(1),
    colLower: new Float64Array(numCols).fill(-(1 - 1 / MAX_GROWTH) / (beta * unit)),
    colUpper: new Float64Array(numCols).fill(MAX_GROWTH / (beta * unit)),
    rowLower: new Float64Array(numRows).fill(-Infinity),
    rowUpper,
    matrix: { format: "csr", numRows, numCols, starts, indices, values: entries },
  };
  return { program, unit };
}
