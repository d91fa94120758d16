import { solveOptions } from "@ballast-rl/core-mdp";
import { RISK_NAMES } from "@ballast-rl/risk-measures/registry";
import { type Command, Option } from "commander";
import { asAssignments, asList, asNumber, helpFor } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";
import {
  ERM_METHODS,
  MULTI_MODEL_METHODS,
  SET_NAMES,
  type SolveFlags,
  TRANSFER_LEARNERS,
  TRANSFER_METHODS,
} from "./flags.js";
import { runSolve } from "./run.js";

const EXAMPLES = `
Examples:
  ballast solve machine.csv --discount 0.95
  ballast solve machine.csv --discount 0.95 --ambiguity l1 --radius 0.2 --out runs/machine
  ballast solve robot.tra --criterion reach --target goal --nature min --json
  ballast solve gamblers-ruin --risk evar --level 0.4 --out runs/gambler`;

export function addSolveCommand(program: Command): void {
  const choice = (flag: string, help: string, names: readonly string[]): Option =>
    new Option(flag, help).choices(names);
  const solve = program
    .command("solve")
    .description("find the policy that does best when a model is wrong, with a proved error bound")
    .argument(
      "<model...>",
      "a CSV, PRISM, Storm or bmdp-tool file, or a built-in domain; several files make a set of models",
    );
  addModelOptions(solve)
    .optionsGroup("What counts:")
    .option("--discount <number>", helpFor(solveOptions, "discount"), asNumber)
    .option("--criterion <name>", helpFor(solveOptions, "criterion"))
    .option("--horizon <steps>", helpFor(solveOptions, "horizon"), asNumber)
    .option("--target <a,b>", helpFor(solveOptions, "target"), asList)
    .option("--agent <sense>", helpFor(solveOptions, "agent"))
    .optionsGroup("How the model may be wrong:")
    .addOption(choice("--ambiguity <set>", "what nature may choose from", SET_NAMES))
    .option("--radius <number>", "the set's size: the full norm for l1, nats for kl", asNumber)
    .option(
      "--radii <file>",
      "a table of state, action, radius and, for transfer, source; --radius covers the rest",
    )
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
      "what an unlisted transition pays (default: its pair's lowest reward, or the model's highest cost)",
      asNumber,
    )
    .option("--weights <file>", "for l1 and linf: a table of state, action, next_state and weight")
    .option(
      "--distances <file>",
      "for wasserstein: a table of state, next_state and distance (default: between numeric ids)",
    )
    .addOption(choice("--nature <sense>", "by default, the opposite of the agent", ["min", "max"]))
    .optionsGroup("Minding bad outcomes instead:")
    .addOption(choice("--risk <measure>", "what to optimise in place of the mean", RISK_NAMES))
    .option(
      "--level <share>",
      "for evar, cvar and var: a tail share; smaller is more cautious",
      asNumber,
    )
    .option("--beta <number>", "for erm: the aversion, in inverse units of reward", asNumber)
    .option("--nested", "apply the measure at every step, as cvar and var always are")
    .addOption(
      choice(
        "--over <kind>",
        "what a nested risk is of; with several models, cvar and var take models",
        ["transitions", "models"],
      ),
    )
    .optionsGroup("Solving:")
    .option("--policy <file>", "evaluate this table of state and action, instead of optimising")
    .option("--tolerance <number>", helpFor(solveOptions, "tolerance"), asNumber)
    .addOption(
      choice("--method <name>", "by default auto; ballast list methods describes them", [
        "auto",
        "value-iteration",
        "reduction",
        ...ERM_METHODS,
        ...MULTI_MODEL_METHODS,
        ...TRANSFER_METHODS,
      ]),
    )
    .option(
      "--span <size>",
      "for reduction: the span of the bias, as a number, bias or mixing (default: bias)",
      (text) => (Number.isNaN(Number(text)) ? text : asNumber(text)),
    )
    .option(
      "--test <file>",
      "with a method for several models: other models on which to score the policy",
    )
    .addOption(
      choice(
        "--learner <name>",
        "for transfer: learn by sharing tables, from exact or sampled backups",
        TRANSFER_LEARNERS,
      ),
    )
    .option(
      "--option <key=value>",
      "a setting of the learner; ballast list methods transfer-max names them",
      asAssignments,
    )
    .option("--seed <number>", "for the model-free learner (default: 0)", asNumber)
    .option("--max-sweeps <count>", helpFor(solveOptions, "maxSweeps"), asNumber)
    .optionsGroup("Output:")
    .option("--out <folder>", "write the policy, values, worst kernel and report.html there")
    .option("--force", "replace an earlier run in that folder")
    .option("--json", "print the whole result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], flags: SolveFlags) => runSolve(paths, flags));
}
