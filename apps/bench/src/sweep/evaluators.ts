/** Every kind of policy gets the same score: its mean undiscounted return over an episode. */

import { evaluatePolicy } from "@ballast-rl/audit";
import {
  evaluateNominal,
  InputError,
  type Mdp,
  type MethodSource,
  type PolicyTable,
  type StationaryTable,
  stressOptions,
} from "@ballast-rl/core-mdp";
import { pairProbabilities } from "@ballast-rl/core-mdp/bellman";
import { loadPolicyTable, openModel } from "@ballast-rl/core-mdp/node";
import { omitOptions, pickOptions } from "@ballast-rl/core-mdp/options";
import { evaluateRobust, namedBall } from "@ballast-rl/rmdp-ambiguity";
import type { Stress, Training } from "../jobs/recipe.js";
import { openAnyTrial, type TrialFlags } from "../policies/trial.js";
import { MODEL_HORIZON, openSimulator } from "../simulators/open.js";
import { openTeamSimulator } from "../simulators/team.js";

/** Scores the policy in a file. */
export type Evaluator = (policy: string, stress: Stress) => Promise<number>;

type Setting = TrialFlags & { readonly env: string };

interface Kind {
  readonly noun: string;
  /** The parts of a test that mean something for such a policy. */
  readonly takes: readonly (keyof Stress)[];
  open(setting: Setting): Promise<unknown>;
  score(policy: string, setting: Setting, stress: Stress): Promise<number>;
}

async function meanReturnOf(path: string, setting: Setting, stress: Stress): Promise<number> {
  const { policy, simulator } = await openAnyTrial(path, setting);
  const { meanReturn } = await evaluatePolicy(policy, simulator, {
    ...pickOptions(setting, ["seed", "episodes"]),
    ...omitOptions(stress, ["param", "options"]),
    attackOptions: stress.options,
  });
  return meanReturn;
}

const UNDER_ATTACK = ["param", "attack", "epsilon", "options"] as const;

const NETWORK: Kind = {
  noun: "a network",
  takes: [
    ...UNDER_ATTACK,
    "norm",
    "sigma",
    "vary",
    ...(Object.keys(stressOptions) as (keyof Stress)[]),
  ],
  open: (setting) => openSimulator(setting.env, setting),
  score: meanReturnOf,
};

const KINDS: Readonly<Record<MethodSource["name"], Kind>> = {
  simulator: NETWORK,
  "data set": NETWORK,
  team: {
    noun: "a team",
    takes: UNDER_ATTACK,
    open: (setting) => openTeamSimulator(setting.env, setting),
    score: meanReturnOf,
  },
  model: {
    noun: "a table",
    takes: ["param", "randomActions", "ambiguity", "radius"],
    open: ({ env, param }) => openModel([env], { param }),
    async score(policy, { env, param, horizon = MODEL_HORIZON }, stress) {
      const { randomActions = 0, ambiguity = "l1", radius } = stress;
      const { mdp } = await openModel([env], { param });
      const table = withRandomActions(mdp, await loadPolicyTable(policy, mdp), randomActions);
      if (radius === undefined) return evaluateNominal(mdp, table, { horizon }).return;
      const ball = namedBall(ambiguity, radius);
      return evaluateRobust(mdp, table, { horizon, ambiguity: ball }).return;
    },
  },
};

/** Tries each test's setting first, so that a wrong one shows before any training. */
export async function evaluatorFor(
  source: MethodSource["name"],
  env: string,
  recipe: Training,
): Promise<Evaluator> {
  const { noun, takes, open, score } = KINDS[source];
  for (const [name, stress] of Object.entries(recipe.scoring.tests)) {
    const stray = Object.keys(stress).find((key) => !takes.includes(key as keyof Stress));
    if (stray) {
      throw new InputError(
        `The test "${name}" has ${stray}, and one of ${noun} takes only ${takes.join(", ")}.`,
      );
    }
    if (stress.param) await open(settingOf(env, recipe, stress));
  }
  return (policy, stress) => score(policy, settingOf(env, recipe, stress), stress);
}

function settingOf(env: string, recipe: Training, stress: Stress): Setting {
  const { episodes, horizon } = recipe.scoring;
  const param = (recipe.param ?? stress.param) && { ...recipe.param, ...stress.param };
  const flags = { param, episodes, horizon };
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  // Every arm of a seed meets the same episodes, and no training has drawn from their stream.
  // Each is scored in the sweep's setting, and not in the one that it trained in.
  return { env, seed: -recipe.seed, settled: true, ...Object.fromEntries(given) };
}

/** The policy whose action is replaced, with this probability, with any of the state's. */
function withRandomActions(mdp: Mdp, policy: PolicyTable, probability: number): PolicyTable {
  if (probability === 0) return policy;
  const mixed = (table: StationaryTable): StationaryTable => {
    const probabilities = pairProbabilities(mdp, table);
    for (let state = 0; state < mdp.stateCount; state++) {
      const [first, end] = [mdp.pairStart[state], mdp.pairStart[state + 1]];
      for (let pair = first; pair < end; pair++)
        probabilities[pair] += probability * (1 / (end - first) - probabilities[pair]);
    }
    return { kind: "randomized", probabilities };
  };
  if (policy.kind !== "by-step") return mixed(policy);
  const { steps, thereafter } = policy;
  return { ...policy, steps: steps.map(mixed), thereafter: thereafter && mixed(thereafter) };
}
