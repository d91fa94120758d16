import { local } from "../backup";
import { lenient, tolerance } from "../budget";
import { isDominant, size, states } from "../component";
import { stateCount, values } from "../model";
import { allow, errorBound, keepWitnesses, settle, surveyExits } from "../proof";
import { greater } from "../vectors";
import { iteratePolicies, iterateValues } from "./policy-iteration";
import { aim, beginSweeps, bound, current, residuals, shift } from "./sweep";

/**
 * Solves the present component. An error is the discounted sum of the residuals along the way, so
 * the component's own and those that it inherits do not add up: the larger bounds it.
 *
 * @param plainly - Whether to use value iteration alone.
 * @param cold - Whether the values are 0, and the policy is myopic.
 * @param last - Whether no other component is left that needs more than one backup.
 */
export function solveDiscounted(first: i32, plainly: boolean, cold: boolean, last: boolean): void {
  const closed = !surveyExits() && (local || size === stateCount);
  for (let k = 0; k < size; k++) current[k] = values[states[k]];
  beginSweeps(closed, tolerance, lenient, last ? errorBound : Infinity);
  if (plainly) iterateValues(i32.MAX_VALUE);
  // From values of 0, a sweep would learn little more than which actions pay most at once.
  else iteratePolicies(cold && isDominant());

  keepWitnesses(first, current, current);
  const error = closed ? bound : greater(bound, errorBound);
  for (let k = 0; k < size; k++)
    settle(states[k], current[k] + (residuals[k] + shift), error, error);
  allow(aim);
}
