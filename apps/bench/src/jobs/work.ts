import { createHash } from "node:crypto";
import { join } from "node:path";
import * as v from "valibot";
import { VERSIONS } from "../cli/versions.js";
import { inputSchema, type LocalInput } from "./inputs.js";
import { trainingSchema } from "./recipe.js";

/** The parts that a file can play in a job. */
const SLOTS = [
  "experiment",
  "method",
  "env",
  "data",
  "costs",
  "dynamics",
  "termination",
  "policy",
] as const;
export type Slot = (typeof SLOTS)[number];
export type BySlot<Value> = Partial<Record<Slot, Value>>;

/** The SHA-256 of each file of the user's own code, by its path. */
export type Sources = Readonly<Record<string, string>>;

const experimentSchema = v.strictObject({
  kind: v.literal("experiment"),
  name: v.string(),
  /** The digest of its code. */
  code: v.optional(v.string()),
  job: v.strictObject({ task: v.string(), arm: v.string(), seed: v.number() }),
});

/** One job as plain data, with no path in it, so that any machine can do it. */
export const workSchema = v.strictObject({
  recipe: v.variant("kind", [experimentSchema, trainingSchema]),
  inputs: v.record(v.picklist(SLOTS), inputSchema),
});
export type Work = v.InferOutput<typeof workSchema>;

/** Work whose inputs are on this machine. */
export interface LocalWork extends Work {
  readonly inputs: BySlot<LocalInput>;
  /** The files whose digest is the recipe's `code`, if it was planned here. */
  readonly sources?: Sources | undefined;
}

export const POLICY_FORMATS = ["safetensors", "csv"] as const;

const trained = {
  /** There if training ended, even when a test then failed. */
  policy: v.optional(v.object({ format: v.picklist(POLICY_FORMATS), base64: v.string() })),
};
export const outcomeSchema = v.union([
  v.object({ metrics: v.record(v.string(), v.number()), ...trained }),
  v.object({ failure: v.string(), badInput: v.boolean(), ...trained }),
]);
export type Outcome = v.InferOutput<typeof outcomeSchema>;

/** Does each job once, by its id, and resolves when `onOutcome` has had them all. */
export type Runner = (
  works: ReadonlyMap<string, LocalWork>,
  onOutcome: (id: string, outcome: Outcome) => Promise<void>,
) => Promise<void>;

/** All that decides a job's result. A policy that spares it the training decides nothing. */
export function essenceOf({ recipe, inputs: { policy: _, ...inputs } }: Work): Work {
  return portable({ recipe, inputs });
}

/** The path of each file that a job reads, with its SHA-256. */
export function filesOf({ inputs }: Pick<LocalWork, "inputs">): [path: string, sha256: string][] {
  return Object.values(inputs).flatMap(({ folder, parts }) =>
    Object.entries(parts).map(([part, sha256]): [string, string] => [join(folder, part), sha256]),
  );
}

export function idOf(work: Work): string {
  return digestOf([VERSIONS.ballast, essenceOf(work)]);
}

export function portable({ recipe, inputs }: Work): Work {
  const entries = Object.entries(inputs).map(([slot, { name, parts }]) => [slot, { name, parts }]);
  return { recipe, inputs: Object.fromEntries(entries) };
}

/** The same for equal data, in whatever order its keys were written. */
export function digestOf(data: unknown): string {
  const canonical = JSON.stringify(data, (_, value: unknown) => {
    if (typeof value === "number" && !Number.isFinite(value)) return String(value);
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return createHash("sha256").update(canonical).digest("hex").slice(0, 24);
}
