import { InputError, type Random } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { BACKENDS, type Backend, INSTRUCTIONS, loadMachine } from "./engine/backend.js";
import { Engine } from "./engine/engine.js";
import {
  type Arranged,
  arrangedAs,
  differentiate,
  type Loss,
  listOf,
  type Tensors,
} from "./gradient.js";
import { fillNormal, requireRandom } from "./noise.js";
import { checkedIndices, type Indices, shapeOfIndices } from "./operations/indexing.js";
import { isTensor, requireNumber } from "./operations/operand.js";
import { checkedShape, type Shape, shapeError, sizeOf } from "./shape.js";
import type { Tensor } from "./tensor.js";
import { flattened, type Values } from "./values.js";
import { Variable } from "./variable.js";

const MOST_BYTES = 2 ** 32;
const runtimeOptions = {
  backend: option(
    is.oneOf(BACKENDS),
    undefined,
    "The back end. The default is BALLAST_BACKEND, or else auto: native where that can be built, and otherwise wasm.",
  ),
  instructions: option(
    is.oneOf(INSTRUCTIONS),
    undefined,
    "Demands the native back end with this instruction set. The default is the widest available.",
  ),
  memoryLimit: option(
    is.numberThat("from 2^20 to 2^32 bytes", (n) => n >= 2 ** 20 && n <= MOST_BYTES),
    MOST_BYTES,
    "The most bytes that the memory may grow to. The default is WebAssembly's limit of 4 GiB.",
  ),
};

export type RuntimeOptions = OptionsOf<typeof runtimeOptions>;

/**
 * Starts a runtime, which makes tensors and owns their memory.
 *
 * @throws InputError if the native back end is demanded and cannot be had, saying why.
 * @example
 * const nn = await createRuntime();
 * const x = nn.tensor([1, 2]);
 * nn.grad(() => x.square().sum(), x).toArray(); // 2, 4
 */
export async function createRuntime(options: RuntimeOptions = {}): Promise<Runtime> {
  const { backend, instructions, memoryLimit } = parseOptions(runtimeOptions, options);
  const machine = await loadMachine(backend, instructions);
  return new Runtime(machine.backend, new Engine(machine, memoryLimit));
}

/** Makes tensors, frees them by scope, and takes gradients. */
export class Runtime {
  readonly backend: Backend;
  readonly #engine: Engine;

  /** @internal */
  constructor(backend: Backend, engine: Engine) {
    this.backend = backend;
    this.#engine = engine;
  }

  /** The bytes that live tensors hold, and the bytes of the whole memory, which never shrinks. */
  get memory(): { readonly used: number; readonly reserved: number } {
    const { heap } = this.#engine;
    return { used: heap.usedBytes, reserved: heap.floats.byteLength };
  }

  /** A copy of these values, in the shape of their nesting unless another is given. */
  tensor(values: Values, shape?: Shape): Tensor {
    const nested = flattened(values);
    const wanted = shape === undefined ? nested.shape : checkedShape("tensor", shape);
    if (sizeOf(wanted) !== nested.flat.length)
      throw shapeError("tensor", nested.shape, wanted, "differ in size");
    return this.#engine.from(nested.flat, wanted);
  }

  /** A tensor that can be assigned to and trained. */
  variable(values: Values | Tensor, shape?: Shape): Variable {
    return this.scope(() => {
      const given = isTensor(values) ? values.detach() : this.tensor(values);
      const initial = shape === undefined ? given : given.reshape(shape);
      const engine = this.#engine;
      const variable = new Variable(
        engine,
        initial.shape,
        engine.scopes.allocate(initial.size, true),
      );
      variable.assign(initial);
      return variable;
    });
  }

  zeros(shape: Shape): Tensor {
    return this.#engine.full(checkedShape("zeros", shape), 0);
  }

  ones(shape: Shape): Tensor {
    return this.#engine.full(checkedShape("ones", shape), 1);
  }

  full(shape: Shape, value: number): Tensor {
    return this.#engine.full(checkedShape("full", shape), requireNumber("full", value));
  }

  /** Draws from the standard normal. */
  normal(shape: Shape, random: Random): Tensor {
    const tensor = this.#engine.empty(checkedShape("normal", shape));
    fillNormal(this.#engine.valuesOf(tensor), requireRandom("normal", random));
    return tensor;
  }

  /** Uniform draws from 0 up to, but never, 1. */
  uniform(shape: Shape, random: Random): Tensor {
    requireRandom("uniform", random);
    const tensor = this.#engine.empty(checkedShape("uniform", shape));
    const values = this.#engine.valuesOf(tensor);
    for (let i = 0; i < values.length; i++) values[i] = (random.bits() >>> 8) / 2 ** 24;
    return tensor;
  }

  /** Adds a last axis of length `count`, which is 1 at each index and 0 elsewhere. */
  oneHot(indices: Indices, count: number): Tensor {
    const shape = checkedShape("oneHot", [...shapeOfIndices("oneHot", indices), count]);
    const tensor = this.#engine.full(shape, 0);
    const values = this.#engine.valuesOf(tensor);
    for (const [row, index] of checkedIndices("oneHot", indices, count).entries())
      values[row * count + index] = 1;
    return tensor;
  }

  /**
   * Runs `body`, then frees the tensors that it made, except those in its result. A tensor that no
   * scope owns waits for the garbage collector, which a synchronous loop never lets free it. So
   * give each step of a loop a scope, and carry values from one to the next in a variable.
   */
  scope<Result>(body: () => Result): Result {
    const result = this.#engine.scope(body);
    if (!(result instanceof Promise)) return result;
    throw new InputError(
      "A scope cannot be asynchronous: its tensors would be freed at the first await.",
    );
  }

  /**
   * A scope whose results are constants to the gradients being taken around it, such as a target
   * or an attack inside a loss. It keeps nothing for them, and may take gradients of its own.
   */
  noGrad<Result>(body: () => Result): Result {
    return this.scope(() => this.#engine.tape.paused(body));
  }

  /**
   * The gradient of an objective with respect to `inputs`, through every use that it makes of
   * them. Nothing else is differentiated. It runs in a scope, and may itself take gradients.
   *
   * @throws InputError if the loss depends on none of them. One that it ignores gets zeros.
   */
  grad<const Inputs extends Tensors>(objective: () => Loss, inputs: Inputs): Arranged<Inputs> {
    return this.scope(() => this.valueAndGrad(objective, inputs).gradient);
  }

  /** As `grad`, and also gives what the objective returned. */
  valueAndGrad<const Inputs extends Tensors, Value extends Loss>(
    objective: () => Value,
    inputs: Inputs,
  ): { value: Value; gradient: Arranged<Inputs> } {
    const list = listOf("grad", inputs);
    return this.scope(() => {
      const { value, gradients } = differentiate(this.#engine, objective, list);
      return { value, gradient: arrangedAs(inputs, gradients) };
    });
  }
}
