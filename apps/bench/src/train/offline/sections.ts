import type { Metrics } from "@ballast-rl/core-mdp";
import { formatShare } from "@ballast-rl/core-mdp/format";
import { type Dataset, loggedReturns } from "@ballast-rl/offline-mbrl";
import type { Content, Html } from "@ballast-rl/report/blocks";
import { list, paragraph, section } from "@ballast-rl/report/blocks";
import { COLOURS, diagnosticsOf, histogram } from "@ballast-rl/report/charts";
import type { Evidence } from "./evidence.js";

/** Below this, the part of the horizon that logged episodes miss is not worth a sentence. */
const NOTABLE_SHARE = 0.02;

export function evidenceSection(
  { estimatedValue, modelValue, unloggedShare, heldOutError }: Evidence,
  data: Dataset,
): Html {
  const readings = [
    estimatedValue !== null &&
      "The fitted-Q value is an estimate at the logged start states, with no guarantee. The further the policy is from the logged actions, the more it rests on extrapolation.",
    modelValue !== null &&
      "The values in the model have none either. Its errors add up over an episode, and a policy that was trained in it may have learned to exploit them.",
    estimatedValue !== null &&
      unloggedShare > NOTABLE_SHARE &&
      `An estimate counts on for ever, while the logged episodes are cut short and miss ${formatShare(unloggedShare, 2)} of the discounted horizon.`,
    data.actionSpace.kind === "box"
      ? "The distance is the root mean square gap between the policy's action and the logged one, as a share of the actions' range."
      : "The distance is the share of logged actions that the policy would change.",
    heldOutError !== null &&
      "The model's error is its mean squared error on steps that it was not fitted to, as a share of the variance of the change and the reward. It says nothing of states beyond the data.",
  ];
  const sorted = loggedReturns(data).sort();
  return section(
    "What the data says",
    list(readings.filter(Boolean)),
    histogram("Return", [{ name: "The logged episodes", colour: COLOURS.grey, sorted }]),
  );
}

export function learningSection(history: readonly Metrics[]): Content {
  return section(
    "Learning",
    paragraph("The saved policy is the last one. Without --env, it has never been run."),
    diagnosticsOf(history),
  );
}
