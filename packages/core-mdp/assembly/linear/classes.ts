// The communicating classes of the frozen chain, each after those that it leads to.

import { size } from "../component";
import { Components, UNSEEN } from "../components";
import { fill, ints, NO_INTS } from "../memory";
import { end, head, loss, start, version } from "./chain";

export let classes = changetype<Components>(0);
/** The same negative number for all the states of a class. */
export let classOf = NO_INTS;
/** The states that the chain leaves for good, class by class, and then those that it never leaves. */
export let sequence = NO_INTS;
export let transientCount = 0;
let classified = 0;

export function reserveClasses(largest: i32): void {
  classes = Components.of(largest);
  classes.reserveSearch(largest);
  classOf = ints(largest);
  sequence = ints(largest);
  classified = version - 1;
}

export function classify(): void {
  if (classified === version) return;
  classified = version;
  fill(classOf, size, UNSEEN);
  classes.find(size, start, end, head, 1, true, classOf);
  classes.sortByNumber(size, classOf);
  const order = classes.order;
  const starts = classes.starts;
  const into = sequence;
  let front = 0;
  let back = size;
  for (let c = 0, i = 0, count = classes.count; c < count; c++) {
    const recurrent = inline.always(isRecurrent(c));
    for (const last = starts[c + 1]; i < last; i++) into[recurrent ? --back : front++] = order[i];
  }
  transientCount = front;
}

export function isRecurrent(c: i32): boolean {
  for (let i = classes.starts[c]; i < classes.starts[c + 1]; i++) {
    const k = classes.order[i];
    if (loss[k] !== 0) return false;
    for (let t = start[k]; t < end[k]; t++) if (classOf[head[t]] !== classOf[k]) return false;
  }
  return true;
}
