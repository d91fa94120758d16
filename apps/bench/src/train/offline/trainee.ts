import { type About, encodePolicy, type NeuralLearner, policyOf } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import type { Fact } from "@ballast-rl/core-mdp/format";
import { formatNumber, formatShare } from "@ballast-rl/core-mdp/format";
import {
  type Dataset,
  encodeDynamics,
  normalizedScore,
  type WorldOptions,
} from "@ballast-rl/offline-mbrl";
import type { OpenedSimulator } from "../../simulators/open.js";
import type { Trainee } from "../method.js";
import { neuralTrainee } from "../neural/trainee.js";
import { type Estimate, type Evidence, evidenceFor } from "./evidence.js";

interface Run {
  readonly learner: NeuralLearner;
  readonly data: Dataset;
  readonly world: WorldOptions | undefined;
  readonly simulator: OpenedSimulator | undefined;
  readonly about: About;
  readonly estimate: Estimate;
}

/** Judges the last policy by the data, and by a simulator too if there is one. Neither chooses it. */
export function offlineTrainee(
  { learner, data, world, simulator, about, estimate }: Run,
  random: Random,
): Trainee {
  const truth = simulator && neuralTrainee(learner, simulator, about, random);
  return {
    learner,
    goal: "The best return that the data supports",
    dynamics: world && encodeDynamics(world.dynamics),
    assess: () => truth?.assess() ?? {},
    async conclude() {
      const { actor, critic, about: own } = learner.policy();
      const policy = policyOf(actor, { critic, about: { ...about, ...own } });
      const evidence = await evidenceFor(policy, data, world, estimate, random.split("estimate"));
      const tested = await truth?.conclude();
      const finalReturn = tested?.finalReturn ?? null;
      const score = finalReturn === null ? undefined : normalizedScore(data, finalReturn);
      return {
        policy: encodePolicy(policy),
        finalReturn,
        fields: {
          backend: actor.nn.backend,
          ...tested?.fields,
          normalizedScore: score,
          ...evidence,
        },
        figures: [
          ...(tested?.figures.slice(0, 2) ?? []),
          ...(score === undefined ? [] : [["Normalised score", formatNumber(score, 3)] as const]),
          ...figuresOf(evidence),
        ],
        async sections(history) {
          const { evidenceSection, learningSection } = await import("./sections.js");
          return [
            evidenceSection(evidence, data),
            tested ? await tested.sections(history) : learningSection(history),
          ];
        },
      };
    },
  };
}

function figuresOf({
  discount,
  estimatedValue,
  modelValue,
  worstModelValue,
  dataValue,
  dataReturn,
  actionGap,
  heldOutError,
}: Evidence): Fact[] {
  const plain = (value: number): string => formatNumber(value, 4);
  const percent = (share: number): string => formatShare(share, 2);
  const figures: [string, number | null, typeof plain][] = [
    ["The data's own mean return", dataReturn, plain],
    [`The same, discounted by ${discount}`, dataValue, plain],
    ["The policy's discounted value, by fitted Q", estimatedValue, plain],
    ["The same, by playing in the model", modelValue, plain],
    ["The same, in the model's worst member", worstModelValue, plain],
    ["Its distance from the logged actions", actionGap, percent],
    ["The model's held-out error", heldOutError, percent],
  ];
  return figures.flatMap(([name, value, show]) => (value === null ? [] : [[name, show(value)]]));
}
