import type { TrainingResult } from "@ballast-rl/core-mdp";
import { counted, type Fact } from "@ballast-rl/core-mdp/format";

/** What was trained, on what and for how long. `subject` names the environment or the data set. */
export function trainingFacts(result: TrainingResult, subject?: string): Fact[] {
  const { method, source, goal, steps, seed } = result;
  return [
    ["Method", `${method.name}: ${method.description}`],
    [
      source.name === "data set" ? "Data" : "Environment",
      subject ? `${subject} (${source.summary})` : source.summary,
    ],
    ["Goal", goal],
    ["Trained", `${counted(steps, "step")} from seed ${seed}`],
  ];
}
