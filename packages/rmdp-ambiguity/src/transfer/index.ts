export type { PenaltyNorm } from "../norm-penalty.js";
export { actionTakeoverSet } from "./action-takeover.js";
export * from "./comparators.js";
export { type FederatedOptions, federatedTransfer } from "./federated.js";
export type { FederationOptions, TransferEstimate } from "./federation.js";
export {
  type ModelFreeOptions,
  modelFreeTransfer,
  modelFreeTuning,
  type SampledSource,
} from "./model-free.js";
export * from "./solve.js";
export type { Aggregate, TransferSource } from "./sources.js";
