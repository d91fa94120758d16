import { InputError } from "@ballast-rl/core-mdp";
import { describe, type Shape, sizeOf } from "../shape.js";
import { Tensor } from "../tensor.js";
import type { Machine } from "./backend.js";
import { Heap } from "./heap.js";
import type { Address, Kernels } from "./kernels.js";
import { Scopes, type Storage } from "./scopes.js";
import { Tape } from "./tape.js";

/** What operations run on: a memory, its kernels, and the tape. */
export class Engine {
  readonly kernels: Kernels;
  readonly heap: Heap;
  readonly scopes: Scopes;
  readonly tape: Tape;

  constructor(machine: Machine, memoryLimit: number) {
    this.kernels = machine.kernels;
    this.heap = new Heap(machine, memoryLimit);
    this.scopes = new Scopes(this.heap);
    this.tape = new Tape(this.scopes);
  }

  /** A tensor whose values are yet to be written. */
  empty(shape: Shape): Tensor {
    return new Tensor(this, shape, this.scopes.allocate(sizeOf(shape), false));
  }

  full(shape: Shape, value: number): Tensor {
    const tensor = this.empty(shape);
    const address = this.addressOf(tensor);
    if (tensor.size === 1) this.heap.floats[address] = value;
    else this.heap.floats.fill(value, address, address + tensor.size);
    return tensor;
  }

  from(values: ArrayLike<number>, shape: Shape): Tensor {
    const tensor = this.empty(shape);
    this.heap.floats.set(values, this.addressOf(tensor));
    return tensor;
  }

  /** The same values under another shape. Nothing is recorded. */
  alias(tensor: Tensor, shape: Shape): Tensor {
    this.addressOf(tensor);
    // A variable's values will change, and a tensor's may not.
    if (!tensor.storage.mutable) return new Tensor(this, shape, tensor.storage);
    const copy = this.empty(shape);
    this.heap.floats.set(this.valuesOf(tensor), this.addressOf(copy));
    return copy;
  }

  /** Every use of a tensor's values goes through here. */
  addressOf(tensor: Tensor): Address {
    const { block } = tensor.storage;
    if (tensor.engine !== this) throw new InputError("These tensors belong to different runtimes.");
    if (block) return block.address;
    throw new Error(
      `This tensor of shape ${describe(tensor.shape)} was freed when its scope ended. Return it from the scope to keep it.`,
    );
  }

  /** A view of a tensor's values, which holds until the next allocation. */
  valuesOf(tensor: Tensor): Float32Array {
    const address = this.addressOf(tensor);
    return this.heap.floats.subarray(address, address + tensor.size);
  }

  /** The address of a variable that is about to change. */
  addressToChange(variable: Tensor): Address {
    if (!this.tape.needs(variable)) return this.addressOf(variable);
    throw new InputError(
      `A variable of shape ${describe(variable.shape)} cannot change while a gradient that used it is being taken.`,
    );
  }

  scope<Result>(body: () => Result): Result {
    const start = this.scopes.open();
    const steps = this.tape.length;
    let result: Result | undefined;
    try {
      result = body();
      return result;
    } finally {
      // What a gradient still needs passes to the scope around this one.
      if (this.tape.length > steps) this.scopes.merge();
      else this.scopes.close(start, storagesIn(result, []));
    }
  }
}

/** Finds tensors in arrays, maps, sets and objects' public fields, to any depth. */
function storagesIn(value: unknown, found: Storage[], seen?: Set<object>): Storage[] {
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return found;
  if (value instanceof Tensor) found.push(value.storage);
  else if (!seen?.has(value)) {
    const visited = (seen ?? new Set<object>()).add(value);
    const parts =
      value instanceof Map || value instanceof Set ? value.values() : Object.values(value);
    for (const part of parts) storagesIn(part, found, visited);
  }
  return found;
}
