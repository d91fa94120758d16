// The WebAssembly kernels. `Kernels` in src/engine/kernels.ts states what each computes.
export { cell, cellGradient } from "./cells";
export { copy } from "./copy";
export { binary, unary } from "./elementwise";
export { firstFreeAddress, matmul } from "./matmul";
export { reduce } from "./reduce";
export { adam, blend } from "./update";
