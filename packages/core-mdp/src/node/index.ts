export { loadLog, loadTabularPolicy, saveTabularPolicy } from "./log-files.js";
export { loadModel, saveModel } from "./model-files.js";
