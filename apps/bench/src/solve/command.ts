import { AMBIGUITY_SETS } from "@ballast-rl/rmdp-ambiguity";
import { planningOptions, SOLVE_METHODS } from "@ballast-rl/rmdp-ambiguity/solve";
import type { Command, Option } from "commander";
import { asAssignments, asList, asNumber } from "../cli/flag-values.js";
import { addOutputOptions, flagsFrom } from "../cli/flags.js";
import { addModelOptions } from "../models/options.js";
import { runSolve } from "./run.js";

const EXAMPLES = `
Examples:
  ballast solve machine.csv --discount 0.95
  ballast solve machine.csv --discount 0.95 --ambiguity l1 --radius 0.2 --out runs/machine
  ballast solve robot.tra --criterion reach --target goal --avoid crash --nature min --json
  ballast solve gamblers-ruin --risk evar --level 0.4 --out runs/gambler
  ballast solve machine.csv --horizon 52 --risk static-cvar --level 0.1
  ballast solve small-inventory --unsafe 0 --budget 2 --radius 0.2`;

const asNumberOrName = (text: string): number | string =>
  Number.isNaN(Number(text)) ? text : asNumber(text);

export function addSolveCommand(program: Command): void {
  const flag = flagsFrom(planningOptions);
  const table = (name: string, columns: string): Option =>
    flag(`--${name} <file>`, undefined, `The file is a table of ${columns}.`);
  const sets = [...AMBIGUITY_SETS.map(({ name }) => name), "none"];
  const command = program
    .command("solve")
    .description("Find the policy that does best when a model is wrong, with a proved error bound.")
    .argument(
      "<model...>",
      "A CSV, PRISM, Storm or bmdp-tool file, or a built-in domain. Several files make a set of models.",
    );
  addModelOptions(command)
    .optionsGroup("The objective:")
    .addOption(flag("--discount <number>", asNumber))
    .addOption(flag("--criterion <name>"))
    .addOption(flag("--horizon <steps>", asNumber))
    .addOption(flag("--target <a,b>", asList))
    .addOption(flag("--avoid <a,b>", asList))
    .addOption(flag("--agent <sense>"))
    .optionsGroup("The ambiguity set:")
    .addOption(flag("--ambiguity <set>").choices(sets))
    .addOption(flag("--radius <number>", asNumber))
    .addOption(table("radii", "state, action, radius and source, and --radius covers the rest"))
    .addOption(flag("--rect <kind>"))
    .addOption(flag("--support <kind>"))
    .addOption(flag("--unlisted-reward <number>", asNumber))
    .addOption(table("weights", "state, action, next_state and weight"))
    .addOption(table("distances", "state, next_state and distance"))
    .addOption(flag("--nature <sense>"))
    .optionsGroup("A risk measure instead:")
    .addOption(flag("--risk <measure>"))
    .addOption(flag("--level <share>", asNumber))
    .addOption(flag("--beta <number>", asNumber))
    .addOption(flag("--nested"))
    .addOption(flag("--over <kind>"))
    .optionsGroup("A budget:")
    .addOption(flag("--budget <cost>", asNumber))
    .addOption(
      flag(
        "--costs <name|file>",
        undefined,
        "It is a reward structure of the model, or a table of state, action, next_state and cost. By default it is the model's column cost.",
      ),
    )
    .addOption(flag("--unsafe <a,b>", asList).conflicts("costs"))
    .optionsGroup("Solving:")
    .addOption(table("policy", "state and action"))
    .addOption(flag("--tolerance <number>", asNumber))
    .addOption(flag("--method <name>").choices(SOLVE_METHODS.map(({ name }) => name)))
    .addOption(flag("--span <size>", asNumberOrName))
    .addOption(flag("--test <file>"))
    .addOption(flag("--learner <name>"))
    .addOption(flag("--option <key=value>", asAssignments))
    .addOption(flag("--seed <number>", asNumber))
    .addOption(flag("--max-sweeps <count>", asNumber));
  addOutputOptions(command, "Write the policy, its values, the worst kernel and report.html there.")
    .addHelpText("after", EXAMPLES)
    .action(runSolve);
}
