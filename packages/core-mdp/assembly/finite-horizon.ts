import { improve, read } from "./backup";
import { floats, NO_FLOATS } from "./memory";
import { FIXED, position, setValue, stateCount, values } from "./model";
import { roundingError } from "./proof";
import { keepNumbers } from "./renumber";
import { greater, lesser } from "./vectors";

let residuals = NO_FLOATS;

export function beginInduction(): void {
  keepNumbers();
  residuals = floats(stateCount);
}

/** Replaces the values by those with one more step to go, and returns the rounding error. */
export function stepBack(): f64 {
  read();
  for (let state = 0; state < stateCount; state++)
    if (position[state] !== FIXED) residuals[state] = improve(state);
  let low = Infinity;
  let high = -Infinity;
  let largest: f64 = 0;
  for (let state = 0; state < stateCount; state++) {
    if (position[state] !== FIXED) {
      setValue(state, values[state] + residuals[state]);
      largest = greater(largest, abs(residuals[state]));
    }
    low = lesser(low, values[state]);
    high = greater(high, values[state]);
  }
  return roundingError(low, high, 3 * largest);
}
