/** Results in words, as the command prints them. Nothing here loads the plotting library. */

export { learningText } from "./learn/text.js";
export { trainingFacts } from "./training/text.js";
