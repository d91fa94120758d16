import { formatSchema, solveSchema } from "@ballast-rl/core-mdp/internal";
import { type Command, Option } from "commander";
import { asList, asNumber, helpFor } from "../cli/flags.js";
import { MULTI_MODEL_METHODS, SET_NAMES, type SolveFlags } from "./flags.js";
import { runSolve } from "./run.js";

const EXAMPLES = `
Examples:
  ballast solve machine.csv --discount 0.95
  ballast solve machine.csv --discount 0.95 --ambiguity l1 --radius 0.2 --out runs/machine
  ballast solve robot.tra --criterion reach --target goal --nature min --json`;

export function addSolveCommand(program: Command): void {
  const choice = (flag: string, help: string, names: readonly string[]): Option =>
    new Option(flag, help).choices(names);
  program
    .command("solve")
    .description("find the policy that does best when a model is wrong, with a proved error bound")
    .argument("<model...>", "a CSV, PRISM, Storm or bmdp-tool file; several make a set of models")
    .optionsGroup("What counts:")
    .option("--discount <number>", helpFor(solveSchema, "discount"), asNumber)
    .option("--criterion <name>", helpFor(solveSchema, "criterion"))
    .option("--horizon <steps>", helpFor(solveSchema, "horizon"), asNumber)
    .option("--target <a,b>", helpFor(solveSchema, "target"), asList)
    .option("--agent <sense>", helpFor(solveSchema, "agent"))
    .option(
      "--initial <file>",
      "a table of state and probability (default: the model's, else uniform)",
    )
    .addOption(
      new Option("--start <a,b>", "start in these labels or states instead")
        .argParser(asList)
        .conflicts("initial"),
    )
    .optionsGroup("How the model may be wrong:")
    .addOption(choice("--ambiguity <set>", "what nature may choose from", SET_NAMES))
    .option("--radius <number>", "the set's size: the full norm for l1, nats for kl", asNumber)
    .option("--radii <file>", "a table of state, action and radius; --radius covers the rest")
    .addOption(
      choice("--rect <kind>", "s makes a state's actions share one l1 radius; by default sa", [
        "sa",
        "s",
      ]),
    )
    .addOption(
      choice("--support <kind>", "the successors that nature may use; by default nominal", [
        "nominal",
        "listed",
        "all",
      ]),
    )
    .option(
      "--unlisted-reward <number>",
      "what an unlisted transition pays (default: its pair's lowest)",
      asNumber,
    )
    .option("--weights <file>", "for l1 and linf: a table of state, action, next_state and weight")
    .option(
      "--distances <file>",
      "for wasserstein: a table of state, next_state and distance (default: between numeric ids)",
    )
    .addOption(choice("--nature <sense>", "by default, the opposite of the agent", ["min", "max"]))
    .optionsGroup("Solving:")
    .option("--policy <file>", "evaluate this table of state and action, instead of optimising")
    .option("--tolerance <number>", helpFor(solveSchema, "tolerance"), asNumber)
    .addOption(
      choice(
        "--method <name>",
        "value-iteration is the plain reference; cadp, wsu and mvp plan for the mean over several models; by default auto",
        ["auto", "value-iteration", ...MULTI_MODEL_METHODS],
      ),
    )
    .option("--test <file>", "with cadp, wsu or mvp: other models on which to score the policy")
    .option("--max-sweeps <count>", helpFor(solveSchema, "maxSweeps"), asNumber)
    .optionsGroup("Input and output:")
    .option("--format <name>", helpFor(formatSchema, "format"))
    .option("--decimal <mark>", helpFor(formatSchema, "decimal"))
    .option("--rewards <name>", helpFor(formatSchema, "rewards"))
    .option("--out <folder>", "write the policy, values, worst kernel and report.html there")
    .option("--force", "replace an earlier run in that folder")
    .option("--json", "print the whole result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], flags: SolveFlags) => runSolve(paths, flags));
}
