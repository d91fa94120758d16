import { learn as learnAndCompare } from "../src/learn/index.js";

/** `learn` without the comparisons, which take most of its time. */
export const learn = (log, options) => learnAndCompare(log, { compare: false, ...options });
