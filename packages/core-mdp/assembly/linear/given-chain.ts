import { useOperator } from "../backup";
import { enter, size } from "../component";
import { Floats } from "../memory";
import { decompose, order, unknownCount } from "../solve";
import { clearChain, freeze } from "./chain";
import { forgetEffort, reserveLinear, solve } from "./solve";

/** Solves x = b + γPx for a model that has one action in each state but the last, which is terminal. */
export function solveChain(
  discount: f64,
  b: Floats,
  x: Floats,
  accuracy: f64,
  maxRounds: i32,
): void {
  decompose(false, true);
  reserveLinear(unknownCount);
  useOperator(discount, false, 0);
  enter(order, 0, unknownCount);
  clearChain();
  forgetEffort();
  for (let k = 0; k < size; k++) freeze(k);
  solve(b, x, accuracy, maxRounds);
}
