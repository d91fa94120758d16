import { isRobust, type RobustTask } from "./task.js";

/** "Worst-case" or "Best-case", by whether nature is against the agent. */
export function caseOf({ options, flags }: RobustTask): string {
  return flags.nature === (options.agent ?? "max") ? "Best-case" : "Worst-case";
}

/** What `return` is called. */
export function quantityOf({ options }: RobustTask): string {
  if (options.criterion === "average") return "gain";
  return options.criterion === "reach" ? "probability" : "return";
}

export function headlineOf(task: RobustTask): string {
  const label = isRobust(task) ? `${caseOf(task)} ${quantityOf(task)}` : quantityOf(task);
  return label[0].toUpperCase() + label.slice(1);
}
