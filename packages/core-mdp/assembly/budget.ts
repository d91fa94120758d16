import * as host from "./host";

/** The largest acceptable error in any state's value. */
export let tolerance: f64 = 0;
/** Whether the tolerance is the default, and may give way to what float64 can prove. */
export let lenient = false;
export let exhausted = false;

let perSweep = 0;
let backups: f64 = 0;

export function beginBudget(aim: f64, mayGiveWay: boolean): void {
  tolerance = aim;
  lenient = mayGiveWay;
  exhausted = false;
  backups = 0;
}

/** A sweep is as many backups as there are unknown values, in whichever components. */
export function countSweepsOf(unknown: i32): void {
  perSweep = max(unknown, 1);
}

/** @param errorBound - What is now proved of all the values, or Infinity. */
export function spend(count: i32, errorBound: f64): void {
  backups += count as f64;
  if (exhausted || backups < (perSweep as f64)) return;
  backups -= perSweep as f64;
  exhausted = host.spend(errorBound);
}

/** Counts a last, partial sweep. */
export function endBudget(errorBound: f64): void {
  if (backups > 0 && !exhausted) host.spend(errorBound);
}
