import { InputError, Random } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/options";
import { federatedTuning, modelFreeTuning } from "@ballast-rl/rmdp-ambiguity/internal";
import {
  federatedTransfer,
  modelFreeTransfer,
  type TransferEstimate,
} from "@ballast-rl/rmdp-ambiguity/transfer";
import { refuseFlags } from "../../cli/flags.js";
import { withProgress } from "../../cli/terminal.js";
import { transferOptions } from "../../transfer/comparators.js";
import type { TransferTask } from "./task.js";

/** Runs the learner that `--learner` names. */
export function learn({
  mdp,
  flags,
  problem,
  aggregate,
  ambiguity,
}: TransferTask): TransferEstimate {
  const { learner, option = {}, seed = 0 } = flags;
  const foreign = ["policy", "horizon", ...(learner === "federated" ? ["seed"] : [])];
  refuseFlags(flags, foreign, (flag) => `--learner ${learner} takes no ${flag}.`);
  const { discount = 1, initial } = problem.options;

  return withProgress("Learning", (onProgress) => {
    const common = { aggregate, discount, initial, onProgress };
    if (learner === "federated") {
      const { sources } = transferOptions(problem, aggregate);
      return federatedTransfer(mdp, {
        ...parseOptions(federatedTuning, option),
        ...common,
        sources,
      });
    }
    if (ambiguity !== "l1" && ambiguity !== "linf")
      throw new InputError(`--learner ${learner} needs --ambiguity l1 or linf, not ${ambiguity}.`);
    return modelFreeTransfer(mdp, {
      ...parseOptions(modelFreeTuning, option),
      ...common,
      sources: problem.sources,
      norm: ambiguity,
      random: new Random(seed),
    });
  });
}
