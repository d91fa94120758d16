export { Categorical } from "./distributions/categorical.js";
export { type Draw, Gaussian } from "./distributions/gaussian.js";
export { byChoice, MultiCategorical } from "./distributions/multi-categorical.js";
export { SquashedGaussian } from "./distributions/squashed-gaussian.js";
export type { Backend, Instructions } from "./engine/backend.js";
export type { Arranged, Loss, Tensors } from "./gradient.js";
export * from "./layers/initializers.js";
export { LayerNorm, type LayerNormOptions } from "./layers/layer-norm.js";
export {
  EnsembleLinear,
  type EnsembleLinearOptions,
  Linear,
  type LinearOptions,
} from "./layers/linear.js";
export { type MlpOptions, mlp } from "./layers/mlp.js";
export { type Layer, type Module, type ParameterSet, parametersOf } from "./layers/module.js";
export { NoisyLinear, type NoisyLinearOptions } from "./layers/noisy-linear.js";
export { activationName } from "./layers/options.js";
export {
  Gru,
  Lstm,
  type Recalled,
  type Recurrent,
  type RecurrentOptions,
  type SequenceOptions,
} from "./layers/recurrent.js";
export { Sequential } from "./layers/sequential.js";
export type { Indices } from "./operations/indexing.js";
export { concat, stack } from "./operations/layout.js";
export type { Operand } from "./operations/operand.js";
export type { Activation } from "./operations/product.js";
export type { Axes, ReduceOptions, VarianceOptions } from "./operations/reduce.js";
export { where } from "./operations/where.js";
export { createRuntime, type Runtime, type RuntimeOptions } from "./runtime.js";
export { decodeTensors, encodeTensors, type Metadata, restoreParameters } from "./safetensors.js";
export { type Shape, sizeOf } from "./shape.js";
export type { Tensor } from "./tensor.js";
export { clipByGlobalNorm, globalNorm } from "./train/clip.js";
export { assignFlat, flatten, hessianVectorProduct, unflatten } from "./train/flat.js";
export type { Optimizer, OptimizerOptions } from "./train/optimizer.js";
export * from "./train/optimizers.js";
export { copyParameters, parameterState, polyakUpdate } from "./train/parameters.js";
export * from "./train/schedules.js";
export type { Values } from "./values.js";
export type { Variable } from "./variable.js";
