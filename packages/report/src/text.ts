/** Results in words, as the command prints them. Nothing here loads the plotting library. */

export { remedyCommand } from "./audit/decision.js";
export { auditText } from "./audit/text.js";
export { certificateText } from "./certificate/text.js";
export { datasetFacts, datasetRanges } from "./data-set/text.js";
export { settingFacts, type TextBlocks, threatInWords } from "./evaluation/setting.js";
export { evaluationText } from "./evaluation/text.js";
export { benchmarkMarkdown } from "./experiment/markdown.js";
export { summaryRows } from "./experiment/wording.js";
export { hardeningText } from "./hardening/text.js";
export { learningText } from "./learn/text.js";
export * from "./solve-text.js";
export { teamAuditText } from "./team/text.js";
export { trainingFacts } from "./training/text.js";
