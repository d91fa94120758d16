/** From a network's outputs to the environment's actions, as `Actor` goes. */
import { type Box, choicesOf } from "@ballast-rl/core-mdp";
import { type Actor, LEAST_STD, LOG_STD_RANGE } from "../../../policy/actor.js";
import { unitsOf } from "../../../policy/spec.js";
import { INT64 } from "../model.js";
import type { Builder } from "./builder.js";

/** `Actor.greedy` or a sample, as int64. */
export function addChoices(
  graph: Builder,
  output: string,
  { spec }: Actor,
  randomized: boolean,
  mask: string | undefined,
): string {
  const sizes = choicesOf(spec.actionSpace) as number[];
  const starts = sizes.map((_, i) => sizes.slice(0, i).reduce((sum, size) => sum + size, 0));
  const runOf = (x: string, i: number): string =>
    sizes.length === 1 ? x : graph.columns(x, starts[i], starts[i] + sizes[i]);
  // A choice with no available option ignores its mask.
  const available = sizes.map((_, i) => {
    const own = mask && runOf(mask, i);
    return own && graph.apply("Equal", [own, graph.apply("ReduceMax", [own], { axes: [1n] })]);
  });
  const best = (scores: string, open: string | undefined, keepdims: bigint): string => {
    const barred = open && graph.apply("Where", [open, scores, graph.constant(-Infinity)]);
    return graph.apply("ArgMax", [barred ?? scores], { axis: 1n, keepdims });
  };
  const scores = randomized ? addGumbel(graph, output) : output;
  if (spec.actionSpace.kind === "discrete") return best(scores, available[0], 0n);
  if (spec.head === "logits")
    return graph.join(available.map((open, i) => best(runOf(scores, i), open, 1n)));

  const joint = sizes.reduce<number[][]>(
    (heads, size) => heads.flatMap((head) => Array.from({ length: size }, (_, k) => [...head, k])),
    [[]],
  );
  // A joint action needs all of its choices.
  const open = available
    .map((own, i) => {
      const columns = joint.map((action) => action[i]);
      return own && graph.apply("Gather", [own, graph.constant(columns, INT64)], { axis: 1n });
    })
    .reduce((all, own) => all && own && graph.apply("And", [all, own]));
  const table = graph.constant(joint.flat(), INT64, [joint.length, sizes.length]);
  return graph.apply("Gather", [table, best(scores, open, 0n)]);
}

/** The largest of the logits − log(−log u), for uniform u, is a draw from their softmax. */
function addGumbel(graph: Builder, logits: string): string {
  const uniform = graph.apply("RandomUniformLike", [logits], { low: 2 ** -100 });
  const exponential = graph.apply("Neg", [graph.apply("Log", [uniform])]);
  return graph.apply("Sub", [logits, graph.apply("Log", [exponential])]);
}

/** That of `Actor.distribution`, for continuous actions. */
function addDeviation(graph: Builder, output: string, { spec, parameters }: Actor): string {
  if (spec.head === "mean") return graph.constant(parameters.logStd.toArray().map(Math.exp));
  const spread = graph.part(output, 1, unitsOf(spec.actionSpace));
  return spec.head === "squashed"
    ? graph.apply("Exp", [graph.clip(spread, ...LOG_STD_RANGE)])
    : graph.apply("Add", [graph.activate(spread, "softplus"), graph.constant(LEAST_STD)]);
}

/** `Actor.greedy` or a sample, then `Actor.toEnvironment`. */
export function addContinuous(
  graph: Builder,
  output: string,
  actor: Actor,
  randomized: boolean,
): string {
  const { spec } = actor;
  const [space, { head }] = [spec.actionSpace as Box, spec];
  const hasSpread = head === "squashed" || head === "softplus";
  let action = hasSpread ? graph.part(output, 0, unitsOf(space)) : output;
  if (randomized) action = graph.perturb(action, addDeviation(graph, output, actor));
  if (head === "squashed") action = graph.activate(action, "tanh");
  const { low, high } = space;
  if (spec.scalesActions) {
    const [centre, reach] = [1, -1].map((sign) =>
      graph.constant(high.map((top, i) => (top + sign * low[i]) / 2)),
    );
    action = graph.apply("Add", [graph.apply("Mul", [action, reach]), centre]);
  }
  // Clip takes only scalar bounds.
  const floored = graph.apply("Max", [action, graph.constant(low)]);
  return graph.apply("Min", [floored, graph.constant(high)]);
}
