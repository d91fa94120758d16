export * from "./blocks.js";
export * from "./html.js";
export * from "./page.js";
