export { loadLog, loadStructure, loadTabularPolicy, saveTabularPolicy } from "./log-files.js";
export { loadModel, saveModel } from "./model-files.js";
export {
  builtInDomains,
  loadStart,
  type OpenModelOptions,
  openModel,
  type StartOptions,
} from "./open-model.js";
export {
  loadCosts,
  loadDistances,
  loadInitial,
  loadInitialById,
  loadPolicyTable,
  loadRadii,
  loadSourceRadii,
  loadWeights,
} from "./side-table-files.js";
