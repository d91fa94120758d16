export { loadLog, loadStructure, loadTabularPolicy, saveTabularPolicy } from "./log-files.js";
export { loadModel, saveModel } from "./model-files.js";
export * from "./open-model.js";
export * from "./side-table-files.js";
