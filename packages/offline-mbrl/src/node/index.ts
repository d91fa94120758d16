export { loadDataset } from "./load.js";
export { type SaveOptions, saveDataset } from "./save.js";
