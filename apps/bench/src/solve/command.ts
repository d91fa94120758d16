import { AMBIGUITY_SETS } from "@ballast-rl/rmdp-ambiguity";
import { planningOptions, SOLVE_METHODS } from "@ballast-rl/rmdp-ambiguity/solve";
import { type Command, Option } from "commander";
import { asAssignments, asList, asNumber, helpFor } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";
import type { SolveFlags } from "./inputs.js";
import { runSolve } from "./run.js";

const EXAMPLES = `
Examples:
  ballast solve machine.csv --discount 0.95
  ballast solve machine.csv --discount 0.95 --ambiguity l1 --radius 0.2 --out runs/machine
  ballast solve robot.tra --criterion reach --target goal --nature min --json
  ballast solve gamblers-ruin --risk evar --level 0.4 --out runs/gambler`;

export function addSolveCommand(program: Command): void {
  const help = (name: keyof typeof planningOptions): string => helpFor(planningOptions, name);
  const table = (name: keyof typeof planningOptions, columns: string): string =>
    `${help(name)} The file is a table of ${columns}.`;
  const choice = (
    name: keyof typeof planningOptions,
    value: string,
    names: readonly string[],
  ): Option => new Option(`--${name} <${value}>`, help(name)).choices(names);
  const command = program
    .command("solve")
    .description("Find the policy that does best when a model is wrong, with a proved error bound.")
    .argument(
      "<model...>",
      "A CSV, PRISM, Storm or bmdp-tool file, or a built-in domain. Several files make a set of models.",
    );
  addModelOptions(command)
    .optionsGroup("The objective:")
    .option("--discount <number>", help("discount"), asNumber)
    .option("--criterion <name>", help("criterion"))
    .option("--horizon <steps>", help("horizon"), asNumber)
    .option("--target <a,b>", help("target"), asList)
    .option("--agent <sense>", help("agent"))
    .optionsGroup("The ambiguity set:")
    .addOption(choice("ambiguity", "set", [...AMBIGUITY_SETS.map(({ name }) => name), "none"]))
    .option("--radius <number>", help("radius"), asNumber)
    .option(
      "--radii <file>",
      table("radii", "state, action, radius and source, and --radius covers the rest"),
    )
    .option("--rect <kind>", help("rect"))
    .option("--support <kind>", help("support"))
    .option("--unlisted-reward <number>", help("unlistedReward"), asNumber)
    .option("--weights <file>", table("weights", "state, action, next_state and weight"))
    .option("--distances <file>", table("distances", "state, next_state and distance"))
    .option("--nature <sense>", help("nature"))
    .optionsGroup("A risk measure instead:")
    .option("--risk <measure>", help("risk"))
    .option("--level <share>", help("level"), asNumber)
    .option("--beta <number>", help("beta"), asNumber)
    .option("--nested", help("nested"))
    .option("--over <kind>", help("over"))
    .optionsGroup("Solving:")
    .option("--policy <file>", table("policy", "state and action"))
    .option("--tolerance <number>", help("tolerance"), asNumber)
    .addOption(
      choice(
        "method",
        "name",
        SOLVE_METHODS.map(({ name }) => name),
      ),
    )
    .option("--span <size>", help("span"), (text) =>
      Number.isNaN(Number(text)) ? text : asNumber(text),
    )
    .option("--test <file>", help("test"))
    .option("--learner <name>", help("learner"))
    .option("--option <key=value>", help("learnerOptions"), asAssignments)
    .option("--seed <number>", help("seed"), asNumber)
    .option("--max-sweeps <count>", help("maxSweeps"), asNumber)
    .optionsGroup("Output:")
    .option(
      "--out <folder>",
      "Write the policy, its values, the worst kernel and report.html there.",
    )
    .option("--force", "Replace an earlier run in that folder.")
    .option("--json", "Print the whole result as one JSON object.")
    .addHelpText("after", EXAMPLES)
    .action((paths: string[], flags: SolveFlags) => runSolve(paths, flags));
}
