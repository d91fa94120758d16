import { describeChoice } from "@ballast-rl/core-mdp";
import {
  capitalised,
  counted,
  type Fact,
  formatBound,
  formatNumber,
  quote,
} from "@ballast-rl/core-mdp/format";
import {
  type Content,
  folded,
  keyFigures,
  paragraph,
  section,
  table,
  warning,
} from "../blocks/index.js";
import { COLOURS, lineChart, type Series } from "../charts/index.js";
import type { PageParts } from "./page.js";
import {
  caseOf,
  headlineOf,
  inertSetOf,
  quantityOf,
  type SetResult,
  shortfallOf,
} from "./wording.js";

const hasSet = ({ ambiguity }: SetResult): boolean => ambiguity !== "none";

export function robustParts(result: SetResult, subject: string): PageParts {
  return {
    title: `${policyNameOf(result)} for ${subject}`,
    subtitle: hasSet(result) ? undefined : "The model is taken as exact",
    body: [
      !result.converged && warning(shortfallOf(result)),
      keyFigures(figuresOf(result)),
      priceSection(result),
      measurementSection(result),
      differenceSection(result),
    ],
    claims: claimsOf(result),
  };
}

function policyNameOf(result: SetResult): string {
  if (result.problem.options.policy) return "Given policy";
  if (!hasSet(result)) return "Nominal policy";
  return caseOf(result) === "Best-case" ? "Optimistic policy" : "Robust policy";
}

function figuresOf(result: SetResult): Fact[] {
  const { baseline, nominal, price } = result.compare();
  const figures: Fact[] = [[headlineOf(result), formatNumber(result.return)]];
  if (baseline) figures.push(["The same, for the nominal policy", formatNumber(baseline.return)]);
  if (nominal && hasSet(result)) {
    const loss = Math.abs(nominal.return - price[0].policy);
    const noise = 2 * Math.max(nominal.errorBound, (baseline ?? result).tolerance);
    figures.push([
      `Given up if the model is exact, from ${formatNumber(nominal.return)}`,
      formatNumber(loss <= noise ? 0 : loss, 4),
    ]);
  }
  const bound = result.errorBound < Infinity ? formatBound(result.errorBound) : "None";
  return [...figures, ["Proved bound on the error", bound]];
}

function priceSection(result: SetResult): Content {
  const { price, baseline, size, sizeLabel } = result.compare();
  const quantity = quantityOf(result);
  const line = (key: "policy" | "nominalPolicy" | "best"): Series["points"] =>
    price.map((point) => [point.size, point[key]]);
  const series: Series[] = [
    { name: "Nominal policy", colour: COLOURS.orange, points: line("nominalPolicy") },
    ...(baseline
      ? [{ name: policyNameOf(result), colour: COLOURS.blue, points: line("policy") }]
      : []),
    { name: "Best policy for each size", colour: COLOURS.grey, dashed: true, points: line("best") },
  ];
  const finite = series.flatMap(({ points }) => points.map(([, y]) => Number.isFinite(y)));
  const marker = hasSet(result) ? { x: size, label: "solved for" } : undefined;
  return section(
    "The price of robustness",
    paragraph(
      hasSet(result)
        ? (inertSetOf(result) ??
            `Each policy's ${quantity} as the ambiguity set grows. At the left edge the model is exact.`)
        : `No ambiguity was assumed. This is the policy's ${quantity} if each row of the model could be off by an L1 distance.`,
    ),
    finite.includes(true) &&
      lineChart({ xLabel: sizeLabel, yLabel: `${caseOf(result)} ${quantity}`, series, marker }),
    finite.includes(false) &&
      paragraph("Points that are infinite, or have no proved value, are not drawn."),
    folded(
      "The numbers",
      table([...price.keys()], (i) => ({
        [sizeLabel]: price[i].size,
        ...Object.fromEntries(series.map(({ name, points }) => [name, points[i][1]])),
      })),
    ),
  );
}

function measurementSection(result: SetResult): Content {
  const { costliest, nominal, price } = result.compare();
  const { inertUnless, options } = result.problem;
  if (!costliest || inertUnless) return undefined;
  const title = "What to measure";
  const quantity = `worst-case ${quantityOf(result)}`;
  const exact = options.policy ? price[0].policy : (nominal?.return ?? Number.NaN);
  const whole = Math.abs(exact - result.return);
  const together =
    whole > 2 * (result.errorBound + (nominal?.errorBound ?? 0)) &&
    ` With every pair exact it would be ${formatNumber(exact)}, against ${formatNumber(result.return)} now.`;
  if (costliest.length === 0)
    return section(
      title,
      paragraph(
        `No single state and action was found whose exact probabilities would improve the ${quantity} by more than the solver's error.${together || ""}`,
      ),
    );
  const [{ state, action }] = costliest;
  return section(
    title,
    paragraph(
      `Collect data on action ${quote(action)} in state ${quote(state)} first, and then solve again with a narrower set there. Each row shows the ${quantity} if that one pair proved to be exactly as modelled${options.policy ? "" : ", and the policy were optimised again"}.${together || ""}`,
    ),
    table(costliest, (pair) => ({
      State: pair.state,
      Action: pair.action,
      [`${capitalised(quantity)} if exact`]: pair.return,
      Improvement: Number(pair.gain.toPrecision(4)),
    })),
    paragraph(
      "Improvements cannot be summed. Each comes from solving again, but only for the pairs that a first-order estimate ranks highest, so another pair may do better.",
    ),
  );
}

function differenceSection(result: SetResult): Content {
  const { baseline, differing } = result.compare();
  if (!baseline) return undefined;
  const { mdp } = result.problem.model;
  const title = "Where it differs from the nominal policy";
  const when = result.problem.objective.horizon ? " at the first step" : "";
  if (differing.length === 0)
    return section(
      title,
      paragraph(
        `The two choose alike in every state${when || ", so their lines in the plot coincide"}.`,
      ),
    );
  const values = hasSet(result) ? `${caseOf(result)} values` : "Values";
  return section(
    title,
    paragraph(
      `In ${differing.length} of ${counted(mdp.stateCount, "state")}${when}. ${values} are shown, the largest gap first.`,
    ),
    table(differing, (state) => ({
      State: mdp.stateIds[state],
      "Nominal action": describeChoice(mdp, baseline.policy, state),
      "This policy's action": describeChoice(mdp, result.policy, state),
      "Nominal policy's value": baseline.values[state],
      "This policy's value": result.values[state],
    })),
  );
}

function claimsOf(result: SetResult): Fact[] {
  const side = caseOf(result) === "Best-case" ? "for" : "against";
  const nature: Fact = [
    "Nature",
    `Chooses anew at every step, ${side} the agent. Nothing is guaranteed for models outside the set.`,
  ];
  const proved: Fact = [
    "Proved",
    result.errorBound < Infinity
      ? `Every state's value is within ${formatBound(result.errorBound)} of the true one, rounding included.`
      : "Nothing: the values are an estimate.",
  ];
  return hasSet(result) ? [nature, proved] : [proved];
}
