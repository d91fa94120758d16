import type { Binary, Cell, Unary } from "../../assembly/codes.js";

export { Binary, Cell, Unary } from "../../assembly/codes.js";

/** A place in the runtime's memory, in floats from its start. */
export type Address = number;

/**
 * The loops that a back end provides. A matrix is given by its address and the floats from one
 * row, and one column, to the next.
 */
export interface Kernels {
  /** out = activation(addend + a · b). The addend may be `out`, a bias (`addendRow` 0), or absent (0). */
  matmul(
    rows: number,
    columns: number,
    depth: number,
    a: Address,
    aRow: number,
    aColumn: number,
    b: Address,
    bRow: number,
    bColumn: number,
    addend: Address,
    addendRow: number,
    out: Address,
    outRow: number,
    activation: Unary,
  ): void;
  unary(operation: Unary, count: number, x: Address, out: Address): void;
  /** The operands' column strides are 0 or 1. */
  binary(
    operation: Binary,
    rows: number,
    columns: number,
    a: Address,
    aRow: number,
    aColumn: number,
    b: Address,
    bRow: number,
    bColumn: number,
    out: Address,
  ): void;
  /** Folds the middle axis of an outer × length × inner array. */
  reduce(
    operation: Binary,
    outer: number,
    length: number,
    inner: number,
    x: Address,
    out: Address,
  ): void;
  copy(
    rows: number,
    columns: number,
    source: Address,
    sourceRow: number,
    sourceColumn: number,
    out: Address,
    outRow: number,
  ): void;
  /**
   * Moves `mean` toward g = gradientScale · gradient and `square` toward g², at their rates. Then
   * weights = shrink · weights − stepSize · mean / (√square + epsilon).
   */
  adam(
    count: number,
    weights: Address,
    gradient: Address,
    mean: Address,
    square: Address,
    gradientScale: number,
    meanRate: number,
    squareRate: number,
    stepSize: number,
    epsilon: number,
    shrink: number,
  ): void;
  /** target += share · (source − target). */
  blend(count: number, target: Address, source: Address, share: number): void;
  /**
   * One step of a recurrent cell, from `previous` to `state`. `driven` holds x · W + b, `recalled`
   * holds h · U + c, and `saved` receives four blocks of `size` in each row for `cellGradient`.
   */
  cell: CellKernel;
  /**
   * Writes the gradients of `driven` and `recalled`. `state` holds the next state's gradient, and is
   * left with the part of the previous state's that does not pass through `recalled`.
   */
  cellGradient: CellKernel;
}

type CellKernel = (
  kind: Cell,
  rows: number,
  size: number,
  previous: Address,
  saved: Address,
  state: Address,
  driven: Address,
  recalled: Address,
) => void;
