import {
  defineMethod,
  InputError,
  type Mdp,
  type ModelTask,
  modelSource,
  type Random,
  type TabularRun,
} from "@ballast-rl/core-mdp";
import { is, omitOptions, option, type SettingsOf } from "@ballast-rl/core-mdp/options";
import { BALL_NAMES, namedBall } from "../sets/registry.js";
import { costOptions, costsOf } from "./costs.js";
import { constrainedRun } from "./evaluation.js";
import { type ConstrainedLearner, rcActorCritic, rcPolicyGradient } from "./learner.js";
import { type RcPgOptions, rcAcOptions, rcPgOptions } from "./options.js";

const methodOptions = {
  ...costOptions,
  ambiguity: option(is.oneOf(BALL_NAMES), "l1", "Ambiguity set, such as l1, kl or contamination."),
  radius: option(is.nonNegative, 0.2, "Radius of the ambiguity set. 0 takes the model as exact."),
  ...omitOptions(rcPgOptions, ["costs", "ambiguity", "random"]),
};

type MethodSettings = SettingsOf<typeof methodOptions>;

async function start(
  learn: (mdp: Mdp, options: RcPgOptions) => ConstrainedLearner,
  task: ModelTask & { readonly random: Random },
  { unsafe, radius, ...settings }: MethodSettings,
): Promise<TabularRun> {
  const { mdp, random } = task;
  const { budget, discount } = settings;
  if (
    settings.ambiguity === "wasserstein" &&
    !mdp.stateIds.every((id) => Number.isFinite(Number(id)))
  )
    throw new InputError(
      "Here a Wasserstein ball measures distance by the states' ids, which must be numbers. Choose another ambiguity set, " +
        "or pass wassersteinBall(radius, { distance }) to rcPolicyGradient or rcActorCritic.",
    );
  const ambiguity = namedBall(settings.ambiguity, radius);
  const costs = await costsOf(task, { costs: settings.costs, unsafe });
  const problem = { costs, budget, discount, ambiguity };
  return constrainedRun(mdp, learn(mdp, { ...settings, ...problem, random }), problem);
}

const common = {
  paper: { authors: "Russel", title: "Learning to Act with Robustness" },
  supports: "Discounted rewards and costs",
  learnsFrom: modelSource,
  preset: () => ({ steps: 6e6, options: {} }),
  goal: ({ discount, budget, ambiguity, radius }: Readonly<MethodSettings>): string =>
    `The best return at discount ${discount}` +
    (budget === undefined ? "" : `, with a cost of at most ${budget}`) +
    (radius > 0 ? `, in the worst case of ${ambiguity} radius ${radius}` : ""),
};

export const rcPgMethod = defineMethod({
  name: "rc-pg",
  description: "Policy gradient for the worst-case return, within a budget on the worst-case cost",
  ...common,
  options: methodOptions,
  create: (task, settings) => start(rcPolicyGradient, task, settings),
});

export const rcAcMethod = defineMethod({
  name: "rc-ac",
  description: "Actor-critic for the worst-case return, within a budget on the worst-case cost",
  ...common,
  options: { ...methodOptions, criticStep: rcAcOptions.criticStep },
  create: (task, settings) => start(rcActorCritic, task, settings),
});
