/** An output as a policy's network gives it, which is before any choice among actions. */
import { choicesOf, isContinuous, type Space } from "@ballast-rl/core-mdp";
import type { Program } from "./program.js";
import type { Untraced } from "./trace.js";
import { sameNumbers, scalar, split, type Value, vector } from "./values.js";

export interface Action {
  /** Of the continuous action, or of each choice's scores end to end. */
  readonly ids: Float64Array;
  /** How many scores each choice has. */
  readonly sizes: readonly number[];
  readonly ending: "a Softmax" | "an ArgMax" | undefined;
  /** Whether the scores are logits. */
  readonly softmax: boolean;
  readonly fixed: string | undefined;
}

export function actionOf(
  { values, fixed }: Value & { readonly fixed?: string | undefined },
  program: Program,
  batch: number,
  space: Space | undefined,
): Action | Untraced {
  const ids = values.subarray(0, values.length / batch);
  if (values.length % batch !== 0 || values.some((id, i) => id !== ids[i % ids.length]))
    return {
      reason: `It takes ${batch} observations at once, and does not act on each alone. If they are a history, stack that many frames in the environment.`,
    };
  const isReal = space !== undefined && isContinuous(space);
  const choices = Array.from(
    ids,
    (id) => program.runOf(id, "ArgMax") ?? (isReal ? undefined : pairFor(id, program)),
  );
  const isChosen = choices.every((run) => run !== undefined);
  const sizes = (space && choicesOf(space)) ?? [];
  const isEach = sizes.reduce((sum, size) => sum + size, 0) === ids.length;
  const runs = isChosen
    ? choices
    : isEach
      ? split(vector(ids), 0, sizes).map((run) => run.values)
      : [ids];
  const logits = runs.map((run) => logitsOf(run, program));
  const softmax = logits.every((run) => run !== undefined);
  // Shares of a whole, such as a portfolio's, are a continuous action.
  const areShares = isReal && space.low.every((low) => low >= 0);
  const scores = softmax && !areShares ? logits : runs;
  return {
    ids: Float64Array.from(scores.flatMap((run) => [...run])),
    sizes: scores.map(({ length }) => length),
    ending: isChosen ? "an ArgMax" : scores === logits ? "a Softmax" : undefined,
    softmax,
    fixed,
  };
}

/** The scores of 0 and 1, if this is a choice between them. */
function pairFor(id: number, program: Program): Float64Array | undefined {
  const node = program.makers[id];
  const [a, b] = node?.inputs.map((input) => input[id - node.first]) ?? [];
  if (node?.step.kind === "Greater") return Float64Array.of(b, a);
  const under = node?.step.kind === "Round" ? program.makers[a] : undefined;
  if (under?.step.kind !== "layer" || under.step.layer.activation !== "sigmoid") return undefined;
  // The mode of a Bernoulli distribution.
  return Float64Array.of(program.lift(scalar(0)).values[0], under.inputs[0][a - under.first]);
}

/** What these are the probabilities or the log probabilities of, if they are. */
function logitsOf(run: Float64Array, program: Program): Float64Array | undefined {
  const inputsOf = (ids: Float64Array, kind: string, operand = 0): Float64Array =>
    ids.map((id) => {
      const node = program.makers[id];
      return node?.step.kind === kind ? node.inputs[operand][id - node.first] : NaN;
    });
  const under = (ids: Float64Array, kind: "Softmax" | "LogSoftmax"): Float64Array | undefined => {
    const whole = program.runOf(ids[0], kind);
    return whole && sameNumbers(whole, inputsOf(ids, kind)) ? whole : undefined;
  };
  function unshifted(ids: Float64Array): Float64Array | undefined {
    // x − log Σ exp x
    const [x, totals] = [0, 1].map((operand) => inputsOf(ids, "Sub", operand));
    if (ids.length > 1 && totals.every((id) => id === totals[0])) return x;
    return under(ids, "LogSoftmax") ?? under(inputsOf(ids, "Log"), "Softmax");
  }
  const isLogged = program.runOf(inputsOf(run, "Sub", 1)[0], "ReduceLogSumExp");
  const isShifted = program.makers[run[0]]?.step.kind === "Sub";
  let logits = under(run, "Softmax") ?? (isShifted && !isLogged ? undefined : unshifted(run));
  for (let next = logits; next; next = unshifted(next)) logits = next;
  return logits;
}
