/** The part of `/text` that `ballast solve` prints. It loads no other result's wording, so a small solve starts quickly. */

export { solveSummary, solveWarnings } from "./solve/text.js";
export { solveFacts } from "./solve/wording.js";
