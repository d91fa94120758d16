import { InputError } from "@ballast-rl/core-mdp";
import type { Tensor } from "../tensor.js";

/** A number stands for a scalar tensor. */
export type Operand = Tensor | number;

export function isTensor(value: unknown): value is Tensor {
  return (value as Tensor | undefined)?.storage !== undefined;
}

export function requireTensor(operation: string, value: Tensor): Tensor {
  if (isTensor(value)) return value;
  throw new InputError(
    `${operation} takes a tensor, not ${kindOf(value)}. Make one with tensor().`,
  );
}

/** An operand as a tensor of the same runtime as `other`. */
export function tensorBeside(operation: string, other: Tensor, operand: Operand): Tensor {
  return typeof operand === "number"
    ? other.engine.full([], operand)
    : requireTensor(operation, operand);
}

/** Names what a caller gave, for a message. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  const name = value.constructor?.name ?? "Object";
  return `${/^[AEIO]/.test(name) ? "an" : "a"} ${name}`;
}

export function requireNumber(operation: string, value: number): number {
  if (typeof value === "number") return value;
  throw new InputError(`${operation} takes a number, not ${kindOf(value)}.`);
}
