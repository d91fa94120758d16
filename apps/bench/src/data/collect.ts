import { type NeuralPolicy, requireFit } from "@ballast-rl/agents";
import { InputError, Random } from "@ballast-rl/core-mdp";
import {
  nonNegative,
  numberThat,
  type OptionsOf,
  oneOf,
  parseOptions,
  positiveWhole,
  share,
} from "@ballast-rl/core-mdp/options";
import { createRuntime } from "@ballast-rl/nn";
import {
  collectDataset,
  type Dataset,
  datasetOf,
  joinDatasets,
  type Origin,
} from "@ballast-rl/offline-mbrl";
import { specOfId } from "@ballast-rl/offline-mbrl/internal";
import { loadDataset, saveDataset } from "@ballast-rl/offline-mbrl/node";
import * as v from "valibot";
import { cached } from "../cli/cache.js";
import { optionsFrom } from "../cli/flags.js";
import { openAlone, openPolicy, type PolicyFlags, settingOf } from "../policies/open.js";
import type { Setting } from "../policies/setting.js";
import { isBuiltIn, type OpenedSimulator, openSimulator } from "../simulators/open.js";
import { apprenticeship } from "./apprenticeship.js";

const schema = {
  env: v.string("text"),
  param: v.optional(v.record(v.string(), v.unknown())),
  quality: v.optional(
    oneOf(["random", "medium", "medium-replay", "medium-expert", "expert"]),
    "random",
  ),
  policy: v.optional(v.string("text")),
  steps: positiveWhole,
  method: v.optional(oneOf(["sac", "ppo"])),
  trainSteps: v.optional(positiveWhole),
  randomActions: v.optional(share),
  actionNoise: v.optional(nonNegative),
  seed: numberThat("a whole number", Number.isSafeInteger),
};

/** All that decides a collected data set. */
export type Collection = OptionsOf<typeof schema> & PolicyFlags;

/** A module of the user's own may change or move, so nothing is recorded of it. */
function originOf(env: string, { changes }: OpenedSimulator, horizon: number | undefined): Origin {
  if (env.startsWith("gym:")) {
    const id = env.slice("gym:".length);
    return {
      env: id,
      envSpec: specOfId(id, { ...changes, ...(horizon && { max_episode_steps: horizon }) }),
    };
  }
  if (!isBuiltIn(env)) return {};
  const param = Object.keys(changes).length > 0 && { param: changes as Origin["param"] };
  return { env, ...param, ...(horizon && { horizon }) };
}

/**
 * One that needs an agent is cached, if its environment is built in and so cannot have changed.
 *
 * @param check - May refuse it before the work starts.
 */
export async function collected(
  collection: Collection,
  check?: (origin: Origin) => void,
): Promise<Dataset> {
  const recipe = parseOptions(schema, optionsFrom(schema, collection));
  const { env, param, quality, steps, randomActions, actionNoise } = recipe;
  const setting: Setting =
    recipe.policy === undefined
      ? { param }
      : settingOf(await openAlone(recipe.policy, collection), { ...collection, env });
  const simulator = await openSimulator(env, { param: setting.param }, setting.horizon);
  const { observationSpace, actionSpace } = simulator;
  if (observationSpace.kind !== "box")
    throw new InputError(
      `${env} has discrete observations, and a data set holds vectors. ballast learn takes logs of finitely many states.`,
    );
  const random = new Random(recipe.seed);
  const origin = {
    ...originOf(env, simulator, setting.horizon),
    ...(simulator.isMasked && { masked: true }),
  };
  check?.(origin);

  function logged(name: string, policy: NeuralPolicy | undefined, count: number): Dataset {
    const world = simulator.makeEnv(random.split(name).split("env"));
    const data = collectDataset(world, {
      steps: count,
      policy,
      randomActions,
      actionNoise,
      random: random.split(name),
    });
    world.close?.();
    return { ...data, origin };
  }

  if (recipe.policy !== undefined) {
    const policy = await openPolicy(recipe.policy, collection, simulator);
    requireFit(policy, simulator);
    return logged("policy", policy, steps);
  }
  if (quality === "random") return logged("random", undefined, steps);
  if (quality === "medium-replay" && (randomActions || actionNoise))
    throw new InputError("A replay set is what the agent really played, so it takes no noise.");

  const nn = await createRuntime();
  const make = async (): Promise<Dataset> => {
    const { method: agent = actionSpace.kind === "box" ? "sac" : "ppo" } = recipe;
    const { medium, expert, replay, references } = await apprenticeship(
      nn,
      simulator,
      { ...recipe, agent },
      random.split("agent"),
    );
    const half = Math.ceil(steps / 2);
    const sets = {
      medium: () => logged("medium", medium, steps),
      expert: () => logged("expert", expert, steps),
      "medium-expert": () =>
        joinDatasets([logged("medium", medium, half), logged("expert", expert, half)]),
      "medium-replay": () => datasetOf(replay, { observationSpace, actionSpace }),
    };
    return { ...sets[quality](), origin: { ...origin, references } };
  };
  if (!isBuiltIn(env)) return make();
  return cached({
    kind: "minari-v0",
    identity: [JSON.stringify([recipe, origin, nn.backend])],
    make,
    load: loadDataset,
    save: (path, data) => saveDataset(path, data, { force: true }),
  });
}
