import { capitalised } from "@ballast-rl/core-mdp/format";
import { totalOf } from "../wording.js";
import { BALLS } from "./set-choice.js";
import { isRobust, type RobustTask } from "./task.js";

/** "Worst-case" or "Best-case", by whether nature is against the agent. */
export function caseOf({ options, flags }: RobustTask): string {
  return flags.nature === (options.agent ?? "max") ? "Best-case" : "Worst-case";
}

/** What `return` is called. */
export function quantityOf({ options }: RobustTask): string {
  if (options.criterion === "average") return options.agent === "min" ? "average cost" : "gain";
  return options.criterion === "reach" ? "probability" : totalOf({ options });
}

export function headlineOf(task: RobustTask): string {
  const label =
    isRobust(task) && !pinnedOf(task) ? `${caseOf(task)} ${quantityOf(task)}` : quantityOf(task);
  return capitalised(label);
}

/** Says so if a ball can change no row, since its worst case is then no more than the nominal value. */
export function pinnedOf({ mdp, flags, uncertainty }: RobustTask): string | undefined {
  const confined = uncertainty.name === "kl" || uncertainty.name === "chi2";
  const support = confined ? "nominal" : (flags.support ?? "nominal");
  if (!(uncertainty.name in BALLS) || support === "all") return undefined;
  const reachable =
    support === "listed" ? mdp.transitionCount : mdp.probability.filter((p) => p > 0).length;
  if (reachable > mdp.pairCount) return undefined;
  return `This is the nominal value: every action has one successor, so the set can change nothing. To let it reach other states, add --support all${confined ? " with --ambiguity l1" : ""}.`;
}
