// Sparse Gaussian elimination, class by class. A pivot is the sum of what leaves its state, so
// nothing is subtracted, and the relative error is small however slowly the chain mixes (Grassmann,
// Taksar and Heyman, "Regenerative Analysis and Steady State Distributions for Markov Chains").

import { size } from "../component";
import { Floats, floats, grown, ints, NO_FLOATS, NO_INTS } from "../memory";
import { weightedSum } from "../vectors";
import { balanced, end, head, loss, start, weight } from "./chain";
import { classes, classOf, isRecurrent, transientCount } from "./classes";

const NONE = -1;
/** Products below this are close to losing digits. */
const TINY = 1e-290;

/**
 * How many roundings can bear on the solution, or Infinity after an underflow. With b of one sign,
 * the solution is a ratio of sums of products that have one factor from each row. So a relative
 * error in one row changes it by at most twice as much.
 */
export let roundings: f64 = 0;

// The entries, each in the list of its row and of its column. At the end, an eliminated state's row
// holds the upper factor, and its column the lower one.
let rowOf = NO_INTS;
let columnOf = NO_INTS;
let nextInRow = NO_INTS;
let nextInColumn = NO_INTS;
let entry = NO_FLOATS;
let entryCount = 0;
let capacity = 0;

let firstInRow = NO_INTS;
let firstInColumn = NO_INTS;
let rowLength = NO_INTS;
/** `NONE` once the state is eliminated. */
let columnLength = NO_INTS;
/** For each column, its entry in the row that was scanned last. */
let slot = NO_INTS;
/** A state's loss, and once it is eliminated its pivot. */
let pivot = NO_FLOATS;
let reduced = NO_FLOATS;
/** Each class's states in the order of their elimination. A recurrent class has `NONE` first. */
let pivotOrder = NO_INTS;
let work: f64 = 0;

export function reserveElimination(largest: i32): void {
  firstInRow = ints(largest);
  firstInColumn = ints(largest);
  rowLength = ints(largest);
  columnLength = ints(largest);
  slot = ints(largest);
  pivotOrder = ints(largest);
  pivot = floats(largest);
  reduced = floats(largest);
  capacity = 0;
}

/** Factors the classified chain, unless that takes more steps or entries than allowed. */
export function factor(mostWork: f64, mostEntries: i32): boolean {
  entryCount = 0;
  work = 0;
  roundings = 2 * (size as f64);
  for (let c = 0; c < classes.count; c++) {
    const first = classes.starts[c];
    const last = classes.starts[c + 1];
    if (transientCount < size && isRecurrent(c)) pivotOrder[first] = NONE;
    else if (last - first === 1) pivotOrder[first] = classes.order[first];
    else if (!factorClass(first, last, mostWork, mostEntries)) return false;
  }
  return true;
}

/** Takes the states that add the fewest entries first, as Markowitz does, under a rising limit. */
function factorClass(first: i32, last: i32, mostWork: f64, mostEntries: i32): boolean {
  link(first, last);
  let done = first;
  for (let allowed: f64 = 1; done < last; ) {
    let cheapest = Infinity;
    const before = done;
    for (let i = done; i < last; i++) {
      const k = pivotOrder[i];
      const cost = (columnLength[k] as f64) * (rowLength[k] as f64);
      if (cost > allowed) {
        if (cost < cheapest) cheapest = cost;
        continue;
      }
      if (!eliminate(k) || work > mostWork || entryCount > mostEntries) return false;
      pivotOrder[i] = pivotOrder[done];
      pivotOrder[done++] = k;
    }
    // Another pass under the same limit pays only while it takes a good share.
    if (8 * (done - before) <= last - done) allowed = max(1.5 * allowed + 1, cheapest);
  }
  return true;
}

function link(first: i32, last: i32): void {
  for (let i = first; i < last; i++) {
    const k = classes.order[i];
    pivotOrder[i] = k;
    firstInRow[k] = firstInColumn[k] = slot[k] = NONE;
    rowLength[k] = columnLength[k] = 0;
  }
  for (let i = first; i < last; i++) {
    const k = pivotOrder[i];
    let leaving = loss[k];
    for (let t = start[k]; t < end[k]; t++) {
      if (classOf[head[t]] === classOf[k]) insert(k, head[t], weight[t]);
      else leaving += weight[t];
    }
    pivot[k] = leaving;
  }
}

function insert(row: i32, column: i32, value: f64): void {
  if (entryCount === capacity) grow();
  const e = entryCount++;
  rowOf[e] = row;
  columnOf[e] = column;
  entry[e] = value;
  nextInRow[e] = firstInRow[row];
  nextInColumn[e] = firstInColumn[column];
  firstInRow[row] = firstInColumn[column] = e;
  rowLength[row] += 1;
  columnLength[column] += 1;
}

function grow(): void {
  capacity = 2 * capacity + 4 * size;
  rowOf = grown(rowOf, entryCount, capacity);
  columnOf = grown(columnOf, entryCount, capacity);
  nextInRow = grown(nextInRow, entryCount, capacity);
  nextInColumn = grown(nextInColumn, entryCount, capacity);
  entry = grown(entry, entryCount, capacity);
}

/** Leads each predecessor of a state straight to its successors. Fails if nothing leaves the state. */
function eliminate(k: i32): boolean {
  const leaving = pivot[k];
  let total = leaving;
  for (let e = firstInRow[k]; e !== NONE; e = nextInRow[e]) {
    total += entry[e];
    columnLength[columnOf[e]] -= 1;
  }
  if (!(total > 0)) return false;
  pivot[k] = total;
  const perRow = (rowLength[k] + 4) as f64;
  roundings += perRow * ((columnLength[k] + 1) as f64);
  columnLength[k] = NONE;

  let lower = NONE;
  for (let e = firstInColumn[k], next = e; e !== NONE; e = next) {
    next = nextInColumn[e];
    const row = rowOf[e];
    if (columnLength[row] === NONE) continue;
    nextInColumn[e] = lower;
    lower = e;
    const share = entry[e] / total;
    entry[e] = share;
    work += perRow + (rowLength[row] as f64);
    scanWithout(row, e);
    pivot[row] += share * leaving;
    if (leaving > 0 && share * leaving < TINY) roundings = Infinity;
    for (let u = firstInRow[k]; u !== NONE; u = nextInRow[u]) {
      const column = columnOf[u];
      if (column === row) continue;
      const added = share * entry[u];
      if (added < TINY) roundings = Infinity;
      const existing = slot[column];
      if (existing !== NONE && rowOf[existing] === row) entry[existing] += added;
      else insert(row, column, added);
    }
  }
  firstInColumn[k] = lower;
  return true;
}

/** Notes a row's entries in `slot`, and takes one of them out of it. */
function scanWithout(row: i32, unwanted: i32): void {
  for (let e = firstInRow[row], previous = NONE; e !== NONE; e = nextInRow[e]) {
    if (e !== unwanted) {
      slot[columnOf[e]] = previous = e;
    } else if (previous === NONE) firstInRow[row] = nextInRow[e];
    else nextInRow[previous] = nextInRow[e];
  }
  rowLength[row] -= 1;
}

/** Solves the factored system. Recurrent states keep their x. */
export function substitute(b: Floats, x: Floats): void {
  const starts = classes.starts;
  for (let c = 0, count = classes.count; c < count; c++) {
    const k = pivotOrder[starts[c]];
    if (k === NONE) continue;
    if (starts[c + 1] - starts[c] === 1) x[k] = inline.always(balanced(k, b[k], x));
    else substituteClass(starts[c], starts[c + 1], b, x);
  }
}

function substituteClass(first: i32, last: i32, b: Floats, x: Floats): void {
  for (let i = first; i < last; i++) x[pivotOrder[i]] = 0;
  for (let i = first; i < last; i++) {
    const k = pivotOrder[i];
    reduced[k] = b[k] + inline.always(weightedSum(weight, head, start[k], end[k], x));
  }
  for (let i = first; i < last; i++) {
    const k = pivotOrder[i];
    const own = reduced[k];
    for (let e = firstInColumn[k]; e !== NONE; e = nextInColumn[e])
      reduced[rowOf[e]] += entry[e] * own;
  }
  for (let i = last - 1; i >= first; i--) {
    const k = pivotOrder[i];
    let total = reduced[k];
    for (let e = firstInRow[k]; e !== NONE; e = nextInRow[e]) total += entry[e] * x[columnOf[e]];
    x[k] = total / pivot[k];
  }
}
