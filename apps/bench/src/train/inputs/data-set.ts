import { existsSync } from "node:fs";
import { encodePolicy } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { ownOptions } from "@ballast-rl/core-mdp/options";
import { csvOptions } from "@ballast-rl/offline-mbrl/data-options";
import { loadDataset } from "@ballast-rl/offline-mbrl/node";
import type { ModelBasedTypes } from "@ballast-rl/offline-mbrl/seams";
import { openSimulator } from "../../simulators/open.js";
import { type Config, episodeLimitIn } from "../config.js";
import { cachedDynamics, identityOf, loadDynamics, loadTermination } from "./dynamics.js";
import type { TrainInput } from "./input.js";
import { settingWith } from "./logged-setting.js";

export async function openDataInput(
  config: Config,
  kept?: string,
): Promise<TrainInput<ModelBasedTypes>> {
  const { env, param, options = {} } = config;
  if (env === undefined && param) throw new InputError("--param goes with --env.");
  const horizon = episodeLimitIn(config, "episodeLimit");
  const data = await loadDataset(config.data ?? "", ownOptions(csvOptions, config));
  const { setting, notes = [] } =
    env === undefined ? {} : settingWith(data.origin, { env, horizon, ...(param && { param }) });
  const simulator =
    setting && (await openSimulator(setting.env, { param: setting.param }, setting.horizon));
  const { rule, code = "" } = await loadTermination(options.termination);
  const file = kept !== undefined && existsSync(kept) ? kept : options.dynamics;
  return {
    input: {
      data,
      // The policy records its environment as the flags named it.
      makeEnv: simulator && { ...simulator, id: env },
      resumed: kept !== undefined,
      dynamics: typeof file === "string" ? (nn) => loadDynamics(nn, file) : cachedDynamics,
      termination: rule,
    },
    param: simulator?.param,
    notes: [...notes, ...(simulator?.notes ?? [])],
    policyFile: "policy.safetensors",
    identity: (task) => [...identityOf(task.data), code],
    encode: (policy) => encodePolicy(policy),
  };
}
