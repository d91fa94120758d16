import type { Metrics } from "@ballast-rl/core-mdp";
import { formatShare } from "@ballast-rl/core-mdp/format";
import type { OfflineDetails } from "@ballast-rl/offline-mbrl";
import { type Content, list, paragraph, section } from "../blocks/index.js";
import { COLOURS, histogram } from "../charts/index.js";
import { diagnosticsOf, networkSections } from "../training/network-sections.js";

/** Below this, the part of the horizon that logged episodes miss is not worth a sentence. */
const NOTABLE_SHARE = 0.02;

export function offlineSections(details: OfflineDetails, history: readonly Metrics[]): Content {
  const { estimates, isContinuous, loggedReturns, returns } = details;
  const { estimatedValue, modelValue, unloggedShare, heldOutError } = estimates;
  const readings = [
    estimatedValue !== null &&
      "Fitted Q evaluation estimates the value at the logged start states, with no guarantee. The further the policy is from the logged actions, the more it rests on extrapolation.",
    modelValue !== null &&
      "The values in the model have none either. Its errors add up over an episode, and a policy that was trained in it may have learned to exploit them.",
    estimatedValue !== null &&
      unloggedShare > NOTABLE_SHARE &&
      `An estimate is for an infinite horizon, while the logged episodes are truncated and miss ${formatShare(unloggedShare, 2)} of the discounted horizon.`,
    isContinuous
      ? "The distance is the root mean square gap between the policy's action and the logged one, as a share of the actions' range."
      : "The distance is the share of logged actions that the policy would change.",
    heldOutError !== null &&
      "The model's error is its mean squared error on steps that it was not fitted to, as a share of the variance of the change and the reward. It says nothing of states beyond the data.",
  ];
  const logged = { name: "The logged episodes", colour: COLOURS.grey, values: loggedReturns };
  const unplayed =
    "The saved policy is the last one. No environment was given, so it has never been run.";
  return [
    section("What the data says", list(readings.filter(Boolean)), histogram("Return", [logged])),
    returns
      ? networkSections(returns, history)
      : section("Learning", paragraph(unplayed), diagnosticsOf(history)),
  ];
}
