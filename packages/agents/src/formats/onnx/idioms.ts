/** Functions that exporters write as several operators, which branch and then join. */
import { activated, type Chain, requireLastAxis } from "./chain.js";
import type { Operands } from "./operands.js";

/** From here on, softplus x and x are the same float32. */
const LEAST_LINEAR_SOFTPLUS = 15;

/** @param makers - The node that made each tensor so far. */
export function idiomOf(
  operands: Operands,
  makers: ReadonlyMap<string, Operands>,
): Chain | undefined {
  const { operator, inputs } = operands.node;
  /** The node that made input `outer`, if it is `name` applied to input `x`. */
  function applied(name: string, x: number, outer: number): Operands | undefined {
    const maker = makers.get(inputs[outer]);
    const matches = maker?.node.operator === name && maker.node.inputs[0] === inputs[x];
    return matches && operands.isChain(x) ? maker : undefined;
  }

  if (operator === "Mul") {
    // x · σ(x)
    const x = [0, 1].find((position) => applied("Sigmoid", position, 1 - position));
    return x === undefined ? undefined : activated(operands.chain(x), "silu");
  }
  if (operator === "Where" && applied("Softplus", 1, 2)) {
    // x > threshold ? x : softplus x
    const threshold = applied("Greater", 1, 0)?.constant(1).values;
    if (threshold?.every((value) => value >= LEAST_LINEAR_SOFTPLUS))
      return activated(operands.chain(1), "softplus");
  }
  const total = operator === "Sub" && applied("ReduceLogSumExp", 0, 1);
  if (!total) return undefined;
  // x − log Σ exp x
  const [x, axes] = [operands.chain(), total.list(1, "axes")];
  if (axes?.length !== 1 || !total.number("keepdims", 1) || x.softmax || x.argmax) return undefined;
  requireLastAxis(x, axes[0]);
  return { ...x, softmax: "logarithm" };
}
