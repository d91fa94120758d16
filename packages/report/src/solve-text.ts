/** The part of `/text` that `ballast solve` prints. It loads no other result's wording, so a small solve starts quickly. */

export { solveFacts, solveSummary, solveWarnings } from "./solve/text.js";
