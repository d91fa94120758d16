import { encodePolicy, type NeuralPolicy, policyOf } from "@ballast-rl/agents";
import type { SimulatorTypes } from "@ballast-rl/agents/seams";
import { openPolicy } from "../../policies/open.js";
import { aboutFlags, movedTo, type Setting } from "../../policies/setting.js";
import { openSimulator } from "../../simulators/open.js";
import { type Config, episodeLimitIn } from "../config.js";
import type { TrainInput } from "./input.js";

const INEXACT =
  "This environment's state cannot be saved, so a resumed run starts a new episode and differs from an unbroken one.";

/** A policy's file, which records its environment as the flags named it. */
export function encodeIn(setting: Setting, policy: NeuralPolicy): Uint8Array {
  // The checksum covers the order of the keys, in which the setting follows the method.
  const { method } = policy.about;
  const about = {
    ...(method && { method }),
    ...aboutFlags(setting),
    ...movedTo(setting, policy.about),
  };
  return encodePolicy(policyOf(policy.actor, { ...policy, about }));
}

/** What tells one policy to start from from another. */
export function identityOf({
  actor: { parameters, normalizer },
}: NeuralPolicy): NodeJS.ArrayBufferView[] {
  const weights = Object.values(parameters).map((variable) => variable.toArray());
  return [...weights, ...(normalizer ? [normalizer.mean, normalizer.std] : [])];
}

export async function openSimulatorInput(config: Config): Promise<TrainInput<SimulatorTypes>> {
  const horizon = episodeLimitIn(config, "horizon");
  const simulator = await openSimulator(config.env ?? "", config, horizon);
  const { param } = simulator;
  const init =
    config.init === undefined
      ? undefined
      : await openPolicy(config.init, config.reading ?? {}, simulator);
  return {
    // The source applies a horizon itself.
    input: horizon ? { ...simulator, makeEnv: simulator.makeUncut } : simulator,
    param,
    init,
    notes: [...simulator.notes, ...(simulator.hasState ? [] : [INEXACT])],
    policyFile: "policy.safetensors",
    identity: () => [...simulator.identity, ...(init ? identityOf(init) : [])],
    encode: (policy) => encodeIn({ ...config, param, horizon }, policy),
  };
}
