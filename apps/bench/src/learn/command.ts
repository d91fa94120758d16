import { logOptions } from "@ballast-rl/core-mdp";
import { describeOptions } from "@ballast-rl/core-mdp/options";
import { learnOptions } from "@ballast-rl/rmdp-ambiguity/learn/options";
import { type Command, InvalidArgumentError, Option } from "commander";
import { asColumns, asList, asNumber, asNumbers } from "../cli/flags.js";
import type { LearnFlags } from "./inputs.js";

const EXAMPLES = `
Examples:
  ballast learn visits.csv --discount 1 --return-range 0,1 --out runs/visits
  ballast learn visits.csv --discount 1 --policy logged --columns episode=patient,state=ward+lactate --bins lactate=2,4
  ballast learn log.csv --discount 0.95 --structure possible.csv --json`;

/** Reads HEADING=EDGE,EDGE,… for one column or several. */
function asBins(text: string, earlier: object = {}): object {
  const entries = text.split(/,(?=[^,=]+=)/).map((item) => {
    const [, heading, edges] = /^(.+)=(.+)$/.exec(item) ?? [];
    if (heading === undefined)
      throw new InvalidArgumentError("Write HEADING=EDGE,EDGE, such as lactate=2,4.");
    return [heading.trim(), edges.trim() === "none" ? [] : asNumbers(edges)];
  });
  return { ...earlier, ...Object.fromEntries(entries) };
}

/** A flag with the help, the default and the choices of the library's option of the same name. */
function flag(spelling: string, more = ""): Option {
  const own = new Option(spelling);
  const name = own.attributeName();
  const declared = { ...logOptions, ...learnOptions }[name as keyof typeof learnOptions];
  const { description, default: fallback } = describeOptions({ declared }).declared;
  own.description = `${description}${more}${fallback === undefined ? "" : ` (default: ${fallback})`}`;
  return "options" in declared.wrapped ? own.choices(declared.wrapped.options as string[]) : own;
}

export function addLearnCommand(program: Command): void {
  program
    .command("learn")
    .description("learn or evaluate a policy from a log, and say whether it beats current practice")
    .argument("<log>", "A table of state, action and reward or cost, with episode or next_state.")
    .optionsGroup("The question:")
    .addOption(flag("--discount <number>").argParser(asNumber))
    .addOption(flag("--horizon <steps>").argParser(asNumber))
    .addOption(flag("--agent <goal>"))
    .addOption(flag("--policy <file>"))
    .addOption(flag("--confidence <number>").argParser(asNumber))
    .addOption(flag("--initial <file>"))
    .addOption(
      new Option("--start <a,b>", "Initial states, each with equal probability.")
        .argParser(asList)
        .conflicts("initial"),
    )
    .optionsGroup("How the log is kept:")
    .addOption(flag("--columns <role=heading,…>", " Join them with +.").argParser(asColumns))
    .addOption(flag("--bins <heading=edge,…>", " Write none for that.").argParser(asBins))
    .addOption(flag("--last-row <meaning>"))
    .optionsGroup("What you know beforehand, of which a guarantee needs one of the first three:")
    .addOption(flag("--return-range <lo,hi>").argParser(asList))
    .addOption(flag("--reward-range <lo,hi>").argParser(asList))
    .addOption(flag("--structure <model>"))
    .addOption(flag("--reward-source <kind>"))
    .addOption(flag("--support <kind>"))
    .addOption(flag("--prior <weight>").argParser(asNumber))
    .addOption(flag("--draws <file>"))
    .optionsGroup("The method:")
    .addOption(flag("--method <name>"))
    .addOption(flag("--norm <name>"))
    .option(
      "--seed <number>",
      "Seed of the methods that sample a posterior. (default: 0)",
      asNumber,
    )
    .optionsGroup("For double-pessimism:")
    .addOption(flag("--ambiguity <ball>").choices(["l1", "l2", "linf", "chi2"]))
    .addOption(flag("--radius <number>").argParser(asNumber))
    .option("--radii <file>", "A table of state, action and radius. --radius covers the rest.")
    .addOption(flag("--bonus <number>").argParser(asNumber))
    .optionsGroup("Input and output:")
    .addOption(flag("--sheet <name>"))
    .addOption(flag("--decimal <mark>"))
    .addOption(flag("--distinct-ids"))
    .option("--out <folder>", "Write the policy, its changes and report.html to this folder.")
    .option("--force", "Replace an earlier run in that folder.")
    .option("--json", "Print the whole result as one JSON object.")
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, flags: LearnFlags) =>
      (await import("./run.js")).runLearn(path, flags),
    );
}
