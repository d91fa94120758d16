export { loadLog } from "./log-files.js";
export { loadModel, saveModel } from "./model-files.js";
