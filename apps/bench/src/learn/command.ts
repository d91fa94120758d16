import { logOptions } from "@ballast-rl/core-mdp";
import { learnOptions } from "@ballast-rl/rmdp-ambiguity/learn/options";
import { type Command, InvalidArgumentError, Option } from "commander";
import { asColumns, asList, asNumber, asNumbers } from "../cli/flag-values.js";
import { addOutputOptions, flagsFrom, lazily } from "../cli/flags.js";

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

export function addLearnCommand(program: Command): void {
  const flag = flagsFrom({ ...logOptions, ...learnOptions });
  const command = program
    .command("learn")
    .description("Learn or evaluate a policy from a log, and say if it beats current practice.")
    .argument("<log>", "A table of state, action and reward or cost, with episode or next_state.")
    .optionsGroup("The question:")
    .addOption(flag("--discount <number>", asNumber))
    .addOption(flag("--horizon <steps>", asNumber))
    .addOption(flag("--agent <goal>"))
    .addOption(flag("--policy <file>"))
    .addOption(flag("--confidence <number>", asNumber))
    .addOption(flag("--initial <file>"))
    .addOption(
      new Option("--start <a,b>", "Initial states, each with equal probability.")
        .argParser(asList)
        .conflicts("initial"),
    )
    .optionsGroup("How the log is kept:")
    .addOption(flag("--columns <role=heading,…>", asColumns, "Join them with +."))
    .addOption(flag("--bins <heading=edge,…>", asBins, "Write none for that."))
    .addOption(flag("--last-row <meaning>"))
    .optionsGroup("What you know beforehand, of which a guarantee needs one of the first three:")
    .addOption(flag("--return-range <lo,hi>", asList))
    .addOption(flag("--reward-range <lo,hi>", asList))
    .addOption(flag("--structure <model>"))
    .addOption(flag("--reward-source <kind>"))
    .addOption(flag("--support <kind>"))
    .addOption(flag("--prior <weight>", asNumber))
    .addOption(flag("--draws <file>"))
    .optionsGroup("The method:")
    .addOption(flag("--method <name>"))
    .addOption(flag("--norm <name>"))
    .option("--seed <number>", "Seed of the posterior's samples. The default is 0.", asNumber)
    .optionsGroup("For double-pessimism:")
    .addOption(flag("--ambiguity <ball>").choices(["l1", "l2", "linf", "chi2"]))
    .addOption(flag("--radius <number>", asNumber))
    .option("--radii <file>", "A table of state, action and radius. --radius covers the rest.")
    .addOption(flag("--bonus <number>", asNumber))
    .optionsGroup("Input:")
    .addOption(flag("--sheet <name>"))
    .addOption(flag("--decimal <mark>"))
    .addOption(flag("--distinct-ids"));
  addOutputOptions(command, "Write the policy, its changes and report.html there.")
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runLearn));
}
