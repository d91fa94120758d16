import { type MakeEnv, type NeuralPolicy, requireFit, simulatorOf } from "@ballast-rl/agents";
import { InputError, Random } from "@ballast-rl/core-mdp";
import { namesModule } from "@ballast-rl/core-mdp/format";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Dataset, Origin } from "../data/dataset.js";
import { specOfId } from "../data/env-spec.js";
import { datasetOf, joinDatasets } from "../data/from-episodes.js";
import { collectionOptions } from "../data-options.js";
import type { KnownSimulator } from "../source/source.js";
import { collectDataset, policyOption } from "./record.js";

const declared = {
  ...collectionOptions,
  policy: policyOption,
  onProgress: option(
    is.callback<(share: number) => void>(),
    undefined,
    "Gets the share of the behaviour policy's training that is done.",
  ),
  onWarning: option(is.callback<(message: string) => void>(), undefined, "Gets each warning."),
};

export type CollectionOptions = OptionsOf<typeof declared>;

/**
 * Makes a data set as `ballast data collect` does: of a given policy, or of one that it trains to a quality.
 *
 * @example
 * const data = await collect(await loadEnv("Pendulum-v1"), { quality: "medium", steps: 20_000 });
 */
export async function collect(
  makeEnv: MakeEnv | KnownSimulator,
  options: CollectionOptions = {},
): Promise<Dataset> {
  const settings = parseOptions(declared, options);
  const { quality, policy, steps, randomActions, actionNoise, seed } = settings;
  const simulator: KnownSimulator = simulatorOf(makeEnv);
  const { observationSpace, actionSpace } = simulator;
  if (observationSpace.kind !== "box")
    throw new InputError(
      "The environment has discrete observations, and a data set holds vectors. For logs of finitely many states, use learn.",
    );
  const random = new Random(seed);
  const origin = { ...originOf(simulator), ...(simulator.isMasked && { masked: true }) };

  function logged(name: string, behaviour: typeof policy, count = steps): Dataset {
    const env = simulator.makeEnv(random.split(name).split("env"));
    const logging = { steps: count, policy: behaviour, randomActions, actionNoise };
    const data = collectDataset(env, { ...logging, random: random.split(name) });
    env.close?.();
    return { ...data, origin: { ...data.origin, ...origin } };
  }

  if (policy) {
    if (quality !== "random") throw new InputError("Give either a policy or a quality, not both.");
    if ("actor" in policy) requireFit(policy as NeuralPolicy, simulator);
    return logged("policy", policy);
  }
  if (quality === "random") return logged("random", undefined);
  if (quality === "medium-replay" && (randomActions || actionNoise))
    throw new InputError("A replay set is what the agent really played, so it takes no noise.");

  const { trainBehaviourPolicies } = await import("./behaviour-policies.js");
  const trained = await trainBehaviourPolicies(simulator, options, random.split("agent"));
  const { medium, expert, replay, references } = trained;
  const half = Math.ceil(steps / 2);
  const sets = {
    medium: () => logged("medium", medium),
    expert: () => logged("expert", expert),
    "medium-expert": () =>
      joinDatasets([logged("medium", medium, half), logged("expert", expert, half)]),
    "medium-replay": () => datasetOf(replay, { observationSpace, actionSpace }),
  };
  const data = sets[quality]();
  return {
    ...data,
    origin: { ...origin, ...(data.origin.choices && { choices: data.origin.choices }), references },
  };
}

/** A module, or an environment without an id, is the user's own, which may change, so nothing is recorded of it. */
function originOf({ id, param, changes = param ?? {}, horizon }: KnownSimulator): Origin {
  if (id === undefined || namesModule(id)) return {};
  if (!id.startsWith("gym:"))
    return {
      env: id,
      ...(Object.keys(changes).length > 0 && { param: changes }),
      ...(horizon && { horizon }),
    };
  const env = id.slice("gym:".length);
  const keywords = { ...changes, ...(horizon && { max_episode_steps: horizon }) };
  return { env, envSpec: specOfId(env, keywords) };
}
