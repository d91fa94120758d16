import { isTensor } from "./operations/operand.js";
import { sameShape, shapeError } from "./shape.js";
import { Tensor } from "./tensor.js";
import { flattened, type Values } from "./values.js";

/** A tensor whose values can change, such as a weight. It outlives every scope. */
export class Variable extends Tensor {
  /** Takes values of its shape, or a flat list of its size. */
  assign(values: Values | Tensor): void {
    const { engine } = this;
    const { flat, shape } = isTensor(values)
      ? { flat: engine.valuesOf(values), shape: values.shape }
      : flattened(values);
    const isList = !isTensor(values) && shape.length <= 1;
    if (isList ? flat.length !== this.size : !sameShape(shape, this.shape)) {
      throw shapeError("assign", this.shape, shape, "differ");
    }
    engine.heap.floats.set(flat, engine.addressToChange(this));
  }
}
