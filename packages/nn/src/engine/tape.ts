import type { Tensor } from "../tensor.js";
import type { Scopes } from "./scopes.js";

/** A vector-Jacobian product: from the gradient at a step's output, that at its input of this index. `undefined` is zero. */
export type Vjp = (gradient: Tensor, index: number) => Tensor | undefined;

interface Step {
  readonly output: Tensor;
  readonly inputs: readonly Tensor[];
  readonly vjp: Vjp;
}

/**
 * Reverse-mode differentiation. Each gradient being taken has a level, which is one bit. A tensor
 * carries the bits of the levels whose inputs it depends on, and only steps that make such tensors
 * are recorded. VJPs are made of recorded operations, so an outer level differentiates them too.
 */
export class Tape {
  readonly #steps: Step[] = [];
  readonly #scopes: Scopes;
  /** The levels that are recording: those in their forward pass, and not paused. */
  #openLevels = 0;
  /** The level of the innermost gradient being taken, or 0. */
  #level = 0;

  constructor(scopes: Scopes) {
    this.#scopes = scopes;
  }

  get length(): number {
    return this.#steps.length;
  }

  /** Whether a gradient that is being taken flows through this tensor. */
  follows(tensor: Tensor): boolean {
    return (tensor.levels & this.#openLevels) !== 0;
  }

  /** During a backward pass, whether this tensor's gradient is wanted. */
  wants(tensor: Tensor): boolean {
    return (tensor.levels & this.#level) !== 0;
  }

  /** Runs `body` unseen by the gradients that are being taken. */
  paused<Result>(body: () => Result): Result {
    const openLevels = this.#openLevels;
    this.#openLevels = 0;
    try {
      return body();
    } finally {
      this.#openLevels = openLevels;
    }
  }

  /** Whether a gradient that is being taken will read these values. */
  needs(tensor: Tensor): boolean {
    const { storage } = tensor;
    return this.#steps.some(({ inputs }) => inputs.some((input) => input.storage === storage));
  }

  record(output: Tensor, inputs: readonly Tensor[], vjp: Vjp): Tensor {
    if (this.#openLevels === 0) return output;
    for (const input of inputs) output.levels |= input.levels & this.#openLevels;
    if (output.levels !== 0) this.#steps.push({ output, inputs, vjp });
    return output;
  }

  /**
   * The gradients of a loss that `forward` computes. An input that it ignores gets `undefined`.
   *
   * @param forward - Returns the loss, and the gradient to start from.
   */
  gradients(
    inputs: readonly Tensor[],
    forward: () => { loss: Tensor; seed: Tensor },
  ): (Tensor | undefined)[] {
    const outerLevels = this.#openLevels;
    const level = 2 * this.#level || 1;
    this.#level = level;
    const start = this.#steps.length;
    for (const input of inputs) input.levels |= level;
    this.#openLevels |= level;
    try {
      const { loss, seed } = forward();
      this.#openLevels = outerLevels;
      if (this.wants(loss)) this.#setGradient(loss, seed);
      for (let i = this.#steps.length - 1; i >= start; i--) this.#backpropagate(this.#steps[i]);
      return inputs.map((input) => input.gradient);
    } finally {
      this.#openLevels = outerLevels;
      this.#level = level >> 1;
      for (const input of inputs) forget(input, level);
      this.#close(start, level);
    }
  }

  #backpropagate({ output, inputs, vjp }: Step): void {
    const { gradient } = output;
    if (!gradient) return;
    const position = this.#scopes.position;
    for (let index = 0; index < inputs.length; index++) {
      const input = inputs[index];
      const part = this.wants(input) ? vjp(gradient, index) : undefined;
      if (part) this.#setGradient(input, input.gradient ? input.gradient.add(part) : part);
    }
    this.#setGradient(output, undefined);
    if (this.#openLevels === 0) this.#scopes.sweep(position);
  }

  /** Frees a gradient as soon as nothing needs it, so that the next one reuses memory still in cache. */
  #setGradient(tensor: Tensor, gradient: Tensor | undefined): void {
    const old = tensor.gradient?.storage;
    tensor.gradient = gradient;
    if (gradient) gradient.storage.holds++;
    if (old && --old.holds === 0 && this.#openLevels === 0) this.#scopes.free(old);
  }

  /** Drops the steps that no outer level needs. */
  #close(start: number, level: number): void {
    const steps = this.#steps;
    let kept = start;
    for (let i = start; i < steps.length; i++) {
      forget(steps[i].output, level);
      if (steps[i].output.levels !== 0) steps[kept++] = steps[i];
    }
    steps.length = kept;
  }
}

function forget(tensor: Tensor, level: number): void {
  tensor.levels &= ~level;
  if (tensor.gradient) tensor.gradient.storage.holds--;
  tensor.gradient = undefined;
}
