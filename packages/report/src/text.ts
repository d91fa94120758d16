/** Results in words, as the command prints them. Nothing here loads the plotting library. */

export { benchmarkMarkdown } from "./experiment/markdown.js";
export { summaryRows } from "./experiment/wording.js";
export { learningText } from "./learn/text.js";
export { trainingFacts } from "./training/text.js";
