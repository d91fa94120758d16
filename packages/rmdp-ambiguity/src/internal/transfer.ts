export { federatedTuning } from "../transfer/federation.js";
export { modelFreeTuning } from "../transfer/model-free.js";
