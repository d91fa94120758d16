import { InputError, type Log, meanModel, Random } from "@ballast-rl/core-mdp";
import { assess } from "./assess.js";
import { requireReturnsWithin } from "./estimate/returns.js";
import { wholeOf } from "./estimate/sample.js";
import { testHistory } from "./history.js";
import { type LearnOptions, type Settings, settingsOf } from "./options.js";
import { requireSameRewards } from "./posterior.js";
import { problemOf } from "./problem/problem.js";
import { givenProposal, loggedProposal, robustProposal, spibbProposal } from "./proposal.js";
import { type Learned, resultOf } from "./result.js";

/**
 * Learns a policy from a log, or evaluates a given one. It says whether that is better than current
 * practice, and what return it earns with the stated confidence.
 *
 * @throws InputError naming an invalid option, or a row that contradicts the structure or a range.
 * @example
 * const { verdict, improvement, guaranteedReturn } = await learn(log, { discount: 1, returnRange: [0, 1] });
 */
export async function learn(log: Log, options: LearnOptions): Promise<Learned> {
  const settings = settingsOf(options);
  const { method, policy, draws, random = new Random(0) } = settings;
  requireFitting(settings);
  const structure = settings.structure ?? (draws && meanModel(draws));
  const problem = problemOf(log, settings, structure);
  if (draws && structure && !settings.structure && problem.rewards.source === "structure")
    requireSameRewards(structure, draws);
  const { episodes } = wholeOf(problem);
  if (episodes) requireReturnsWithin(problem, episodes);

  const history = testHistory(problem);
  const stationary = !history.actions?.refuted;
  const proposal =
    method !== "spibb"
      ? await robustProposal(problem, stationary, { ...settings, method }, random)
      : policy === "logged"
        ? loggedProposal(problem, stationary)
        : policy
          ? givenProposal(problem, stationary, policy)
          : spibbProposal(problem, stationary);
  return resultOf(
    problem,
    settings,
    proposal,
    assess(problem, proposal, history, settings),
    history.dynamics,
  );
}

function requireFitting(settings: Settings): void {
  const { method, discount, horizon, draws, prior, policy, norm, structure, support } = settings;
  const foreign = (["ambiguity", "radius", "bonus"] as const).find(
    (name) => settings[name] !== undefined,
  );
  if (foreign && method !== "double-pessimism")
    throw new InputError(`${foreign} goes with the method double-pessimism, not ${method}.`);
  if (draws && prior !== undefined)
    throw new InputError("Draws are a posterior of their own, so they take no prior.");
  if ((structure ?? draws) && support === "observed")
    throw new InputError(
      "A structure says what can happen, so the support cannot be the observed one.",
    );
  if (method === "spibb") {
    if (draws || prior !== undefined)
      throw new InputError(
        "A prior or draws go with a Bayesian method, such as quantile, not spibb.",
      );
    if (norm !== "l1")
      throw new InputError(`The norm ${norm} goes with the methods bci and hoeffding, not spibb.`);
    return;
  }
  if (policy)
    throw new InputError(`A given policy is evaluated, so it takes no method such as ${method}.`);
  if (horizon !== undefined ? method !== "double-pessimism" : discount === 1)
    throw new InputError(
      `The method ${method} needs a discount below 1${method === "double-pessimism" ? " or a horizon" : ", and no horizon"}. The default method takes either.`,
    );
}
