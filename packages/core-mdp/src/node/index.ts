export { loadModel, saveModel } from "./model-files.js";
