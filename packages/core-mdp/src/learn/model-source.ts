import type { Domain } from "../domains/domain.js";
import { InputError } from "../errors.js";
import { counted, describeValue } from "../format.js";
import type { Mdp } from "../mdp/mdp.js";
import type { StationaryTable } from "../mdp/policy-table.js";
import type { MethodSource, OptionValues, TrainingTask } from "../method/source.js";
import { ownOptions } from "../options.js";
import type { Model, OpenedModel } from "../read/model.js";
import type { TabularLearner } from "./learner.js";
import type { ModelDetails } from "./sections.js";
import { learnedTable } from "./tabular.js";
import { expectedReturnRun, type TabularRun } from "./tabular-run.js";

/** What a tabular method is given. */
export interface ModelTask extends Pick<Model, "mdp" | "intervals" | "models">, TrainingTask {
  /** A built-in domain's usual discount. It is the default of a method's option `discount`. */
  readonly discount: number | undefined;
  /** Reads a table of costs that an option names. Only the command, which may touch files, supplies it. */
  readonly loadCosts?: ((path: string) => Promise<Float64Array>) | undefined;
}

export interface ModelTypes {
  /** What `loadModel` or `openModel` returns, an MDP, or a built-in domain. */
  readonly input: (Model & Partial<OpenedModel> & Pick<ModelTask, "loadCosts">) | Mdp | Domain;
  readonly task: ModelTask;
  /** A learner alone is evaluated by its exact return, at its option `discount` or else the domain's. */
  readonly created: TabularLearner | TabularRun | Promise<TabularLearner | TabularRun>;
  readonly policy: StationaryTable;
}

/** For methods that learn a table by simulating a model, in which their policy is evaluated exactly. */
export const modelSource: MethodSource<ModelTypes> = {
  name: "model",
  options: {},
  defaults: ({ discount }) => (discount === undefined ? {} : { discount }),
  open(input, { onWarning }) {
    const model = modelIn(input);
    const summary = counted(model.mdp.stateCount, "state");
    return { ...model, summary, warn: (message) => onWarning?.(message) };
  },
  async start(method, task, settings, random) {
    const { mdp } = task;
    const created = await method.create({ ...task, random }, ownOptions(method.options, settings));
    const run =
      "learner" in created ? created : expectedReturnRun(mdp, created, discountOf(task, settings));
    const { learner } = run;
    return {
      learner,
      goal: method.goal?.(settings) ?? run.goal ?? "The best return",
      assess: () => run.assess(learnedTable(mdp, learner)),
      conclude() {
        const policy = learnedTable(mdp, learner);
        const { sections, ...conclusion } = run.conclude(policy);
        const details: ModelDetails = { kind: "model", sections };
        return { ...conclusion, policy, details };
      },
    };
  },
};

function modelIn(input: ModelTypes["input"]): Omit<ModelTask, "summary" | "warn"> {
  if (typeof input === "object" && input !== null) {
    if ("pairStart" in input) return { mdp: input, discount: undefined, notes: [] };
    if ("model" in input) return { mdp: input.model(), discount: input.discount, notes: [] };
    if ("mdp" in input) {
      const { mdp, initial = mdp.initial, domain, rewardNames, names } = input;
      if (rewardNames.length === 0)
        throw new InputError(`${names?.[0] ?? "The model"} has no rewards to learn from.`);
      return { ...input, mdp: { ...mdp, initial }, discount: domain?.discount };
    }
  }
  throw new InputError(
    `A tabular method learns from a model, an MDP or a built-in domain, not ${describeValue(input)}.`,
  );
}

function discountOf(task: ModelTask, { discount = task.discount }: OptionValues): number {
  if (typeof discount === "number") return discount;
  throw new InputError(
    "The policy cannot be evaluated without a discount. Give the method an option named discount.",
  );
}
