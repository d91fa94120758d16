export { loadDataset } from "./load.js";
export { requireSavable, type SaveOptions, saveDataset } from "./save.js";
