/** Results in words, as the command prints them. Nothing here loads the plotting library. */

export { trainingFacts } from "./training/text.js";
