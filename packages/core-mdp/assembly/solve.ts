// Solves the strongly connected components in topological order, each by the means that suit it.

import { hasLoop, solveByBackup } from "./acyclic";
import { chooseMyopically, discount, local, operator, read, useOperator } from "./backup";
import { beginBudget, countSweepsOf, endBudget, spend, tolerance } from "./budget";
import { Objective, Operator } from "./codes";
import { enter, reserveComponent, size } from "./component";
import { Components } from "./components";
import { reserveDiscounted } from "./discounted/policy-iteration";
import { solveDiscounted } from "./discounted/solve";
import { reserveLinear } from "./linear/solve";
import { from, grown, mark, NO_INTS, release } from "./memory";
import { edgeStart, FIXED, objective, position, stateCount, successor, values } from "./model";
import { above, beginProof, below, endProof, errorBound } from "./proof";
import { keepNumbers, renumber, restoreNumbers, restoreOrder } from "./renumber";
import {
  beginAlmostSure,
  certain,
  certainCount,
  endAlmostSure,
  forgetCertain,
  markAlone,
  markComponent,
} from "./undiscounted/almost-sure";
import { hasNoChoices, reserveUndiscounted, solveUndiscounted } from "./undiscounted/solve";

/** The states whose values are unknown, in the order of solving. */
export let order = NO_INTS;
export let unknownCount = 0;
let starts = NO_INTS;
let componentCount = 0;
let splits = true;

/** A component of no more states than this fits in the cache, in whatever order. */
const CACHED_STATES = 4000;
/** A chain of no more states than this is solved by elimination, which gets a probability of 1 exactly. */
const ELIMINATED_STATES = 100;
/** Where states have more edges than this, a sample of them may show that splitting is futile. */
const SAMPLED_EDGES = 12;

/**
 * @param split - If false, or if a backup may read any state, all are treated as one component.
 * @param discounted - If so, they are also one if a component has nearly all of them.
 */
export function decompose(split: boolean, discounted: boolean): void {
  const components = Components.of(stateCount);
  const before = mark();
  components.reserveSearch(stateCount);
  order = components.order;
  starts = components.starts;
  splits = split && local && !(discounted && isNearlyConnected(components));
  if (splits) {
    components.find(stateCount, edgeStart, from(edgeStart, 1), successor, 1, false, position);
    if (discounted) components.sortByNumber(stateCount, position);
    else components.sortByFinish(position);
    componentCount = components.count;
  } else {
    starts[0] = starts[1] = 0;
    for (let state = 0; state < stateCount; state++) {
      if (position[state] === FIXED) continue;
      order[starts[1]] = state;
      starts[1] += 1;
    }
    componentCount = min(starts[1], 1);
  }
  release(before);
  const largest = place();
  keepNumbers();
  const isLarge = largest > CACHED_STATES && largest > stateCount / 8;
  if (isLarge && !discounted && operator !== Operator.Host) renumber(order, unknownCount);
  forgetCertain();
  reserveComponent(largest);
}

function isNearlyConnected(components: Components): boolean {
  const stride = edgeStart[stateCount] / stateCount / SAMPLED_EDGES;
  if (stride < 8) return false;
  const labels = grown(position, stateCount, stateCount);
  components.find(stateCount, edgeStart, from(edgeStart, 1), successor, stride, false, labels);
  components.sortByNumber(stateCount, labels);
  for (let c = 0; c < components.count; c++)
    if (starts[c + 1] - starts[c] > stateCount - stateCount / 8) return true;
  return false;
}

/** Drops the states that are fixed, numbers the others, and returns the size of the largest component. */
function place(): i32 {
  let kept = 0;
  let largest = 0;
  unknownCount = 0;
  for (let c = 0, i = 0; c < componentCount; c++) {
    const first = unknownCount;
    for (const end = starts[c + 1]; i < end; i++) {
      const state = order[i];
      if (position[state] === FIXED) continue;
      position[state] = unknownCount;
      order[unknownCount++] = state;
    }
    if (unknownCount > first) starts[kept++] = first;
    largest = max(largest, unknownCount - first);
  }
  starts[kept] = unknownCount;
  componentCount = kept;
  return largest;
}

function isAcyclic(c: i32): boolean {
  return splits && starts[c + 1] - starts[c] === 1 && !hasLoop(order[starts[c]]);
}

/** Fixes the values that follow from which transitions are possible: probability 1, or an infinite reward. */
export function settleCertain(): void {
  // Replaying the choices would cost a pass over all states for each of them.
  if (!local && objective === Objective.Reach) return;
  // After the last component that needs the analysis, plain backups tell as much.
  let count = componentCount;
  while (count > 0 && !needsAnalysis(count - 1)) count--;
  if (count === 0) return;
  useOperator(1, false, 0);
  beginAlmostSure();
  read();
  for (let c = 0; c < count; c++) markStates(c);
  endAlmostSure();
  if (certainCount > 0) place();
}

function needsAnalysis(c: i32): boolean {
  if (isAcyclic(c)) return false;
  if (objective === Objective.ReachReward) return true;
  enter(order, starts[c], starts[c + 1]);
  return size > ELIMINATED_STATES || !hasNoChoices();
}

function markStates(c: i32): void {
  if (isAcyclic(c)) {
    markAlone(order[starts[c]]);
  } else {
    enter(order, starts[c], starts[c + 1]);
    markComponent();
  }
}

/**
 * @param plainly - Whether a discounted problem gets value iteration alone.
 * @param cold - Whether there is no warm start.
 */
export function solve(
  factor: f64,
  aim: f64,
  lenient: boolean,
  plainly: boolean,
  cold: boolean,
): void {
  let largest = 1;
  let onCycles = 0;
  let lastLarge = -1;
  for (let c = 0; c < componentCount; c++) {
    const length = starts[c + 1] - starts[c];
    if (length === 1 && splits) continue;
    largest = max(largest, length);
    onCycles += length;
    lastLarge = c;
  }
  reserveLinear(largest);
  reserveDiscounted(largest);
  if (factor === 1) reserveUndiscounted(largest);
  beginBudget(aim, lenient);
  countSweepsOf(unknownCount);
  beginProof(onCycles);
  useOperator(factor, objective !== Objective.Reach, 0);
  if (cold && factor < 1 && !plainly) chooseMyopically();
  read();
  for (let c = 0; c < componentCount; c++)
    solveComponent(c, onCycles, plainly, cold, c >= lastLarge);
  endBudget(errorBound);
  endProof();
  restoreOrder(values);
  restoreOrder(below);
  restoreOrder(above);
  restoreNumbers(order, unknownCount);
  restoreNumbers(certain, certainCount);
}

function solveComponent(
  c: i32,
  onCycles: i32,
  plainly: boolean,
  cold: boolean,
  last: boolean,
): void {
  const first = starts[c];
  const length = starts[c + 1] - first;
  if (isAcyclic(c)) {
    solveByBackup(order[first]);
    spend(1, Infinity);
    return;
  }
  enter(order, first, first + length);
  if (discount < 1) {
    solveDiscounted(first, plainly, cold, last);
    read();
  } else {
    // Undiscounted errors add up along a path. Half is shared among the states that only loop.
    const among = length > 1 ? onCycles : unknownCount;
    solveUndiscounted(first, (tolerance * (length as f64)) / (2 * (among as f64)));
  }
}
