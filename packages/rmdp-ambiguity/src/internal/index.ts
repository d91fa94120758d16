/** What the `ballast` command builds on. It shares this package's version, so this may change in any release. */

export * from "./double-pessimism.js";
export * from "./transfer.js";
