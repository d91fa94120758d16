import { InputError, type ModelTypes, policyLines } from "@ballast-rl/core-mdp";
import { loadCosts, openModel } from "@ballast-rl/core-mdp/node";
import { namesEnv } from "@ballast-rl/envs/node";
import { arraysOf } from "../../models/identity.js";
import type { Config } from "../config.js";
import type { TrainInput } from "./input.js";

export async function openModelInput(config: Config): Promise<TrainInput<ModelTypes>> {
  const { env = "", decimal } = config;
  if (namesEnv(env)) {
    throw new InputError(
      `This method needs a tabular model or domain, and ${env} is a simulator. Try dqn, ppo or sac.`,
    );
  }
  const model = await openModel(env, config);
  const { mdp, domain } = model;
  const defaults = Object.entries(domain?.parameters ?? {}).map(([key, one]) => [key, one.default]);
  // A table of costs is read as the run starts, and its notes still reach the report.
  const notes: string[] = [];
  const onNote = (note: string): unknown => notes.push(note);
  return {
    input: { ...model, loadCosts: (path) => loadCosts(path, mdp, { decimal, onNote }) },
    param: domain && { ...Object.fromEntries(defaults), ...config.param },
    notes,
    policyFile: "policy.csv",
    identity: (task) => arraysOf(task.mdp),
    encode: (policy) => policyLines(mdp, policy),
  };
}
