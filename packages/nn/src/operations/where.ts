import type { Tensor } from "../tensor.js";
import { ADD, binary, MASK } from "./binary.js";
import { type Operand, requireTensor, tensorBeside } from "./operand.js";

const JOIN = { ...ADD, name: "where" };

/**
 * `yes` where the condition is not 0, and `no` elsewhere. A value that is not chosen may be
 * infinite or NaN. Its gradient is 0, but 0 times an infinite slope is NaN, so guard the input of
 * such a function too: `where(p, p, 1).log()` rather than `where(p, p.log(), 0)`.
 */
export function where(condition: Tensor, yes: Operand, no: Operand): Tensor {
  requireTensor("where", condition);
  const chosen = binary(MASK, tensorBeside("where", condition, yes), condition);
  if (no === 0) return chosen;
  const others = binary(MASK, tensorBeside("where", condition, no), condition.equal(0));
  return binary(JOIN, chosen, others);
}
