/** What the `ballast` command builds on. It shares this package's version, so this may change in any release. */

export * from "./aq-brmdp.js";
export * from "./arq.js";
export * from "./average-reward.js";
export * from "./constrained.js";
export * from "./double-pessimism.js";
export * from "./transfer.js";
