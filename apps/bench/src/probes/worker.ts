import { InputError } from "@ballast-rl/core-mdp";
import { openTrial, type TrialFlags } from "../policies/trial.js";
import { Prober } from "./prober.js";

export type ProbeName = Exclude<keyof Prober, "steps" | "release">;

export interface Request {
  readonly path: string;
  readonly flags: TrialFlags;
  readonly probe: ProbeName;
  readonly args: readonly unknown[];
}

export type Reply =
  | { readonly result: unknown; readonly steps: number }
  | { readonly failure: string; readonly badInput: boolean };

/** A thread lives for one command, and keeps each policy and its environments between jobs. */
const probers = new Map<string, Prober>();

/** Runs one of a `Prober`'s methods, on a worker thread. */
export default async function runProbe({ path, flags, probe, args }: Request): Promise<Reply> {
  try {
    const prober = probers.get(path) ?? new Prober(await openTrial(path, flags));
    probers.set(path, prober);
    const before = prober.steps;
    const result = await Reflect.apply(prober[probe], prober, args);
    return { result, steps: prober.steps - before };
  } catch (error) {
    return {
      failure: error instanceof Error ? error.message : String(error),
      badInput: error instanceof InputError,
    };
  } finally {
    probers.get(path)?.release();
  }
}
