import { formatOptions } from "@ballast-rl/core-mdp";
import { type Command, InvalidArgumentError, Option } from "commander";
import { asColumns, asList, asNumber, asNumbers, helpFor } from "../cli/flags.js";
import { LEARN_METHODS, type LearnFlags } from "./flags.js";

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
  const choice = (flag: string, help: string, names: readonly string[]): Option =>
    new Option(flag, help).choices(names);
  program
    .command("learn")
    .description("learn or evaluate a policy from a log, and say whether it beats current practice")
    .argument("<log>", "a table of state, action and reward or cost, with episode or next_state")
    .optionsGroup("The question:")
    .option(
      "--discount <number>",
      "the worth of a reward one step later; 1 if episodes terminate",
      asNumber,
    )
    .option("--horizon <steps>", "count only this many decisions", asNumber)
    .addOption(
      choice(
        "--agent <goal>",
        "min takes the rewards as costs; by default min for a cost column, else max",
        ["max", "min"],
      ),
    )
    .option(
      "--policy <file>",
      "off-policy evaluation of a table of state and action, or of current practice if it is the word logged",
    )
    .option(
      "--confidence <number>",
      "the probability with which each bound holds (default: 0.95)",
      asNumber,
    )
    .option(
      "--initial <file>",
      "a table of state and probability, where episodes start (default: as in the log, else the structure's, else uniform)",
    )
    .addOption(
      new Option("--start <a,b>", "start in these states instead")
        .argParser(asList)
        .conflicts("initial"),
    )
    .optionsGroup("How the log is kept:")
    .option(
      "--columns <role=heading,…>",
      "your headings for state, action, reward, cost, episode, step, time, next_state, terminated, truncated, count and propensity; + joins several into a state",
      asColumns,
    )
    .option(
      "--bins <heading=edge,…>",
      "cut a column's readings at these edges; none says that its numbers are labels",
      asBins,
    )
    .addOption(
      choice("--last-row <meaning>", "what an episode's last row is, if no column says", [
        "ended",
        "cut-off",
      ]),
    )
    .optionsGroup("What you know beforehand, of which a guarantee needs one of the first three:")
    .option(
      "--return-range <lo,hi>",
      "the lowest and highest possible return of an episode",
      asList,
    )
    .option("--reward-range <lo,hi>", "the lowest and highest possible reward of one step", asList)
    .option(
      "--structure <model>",
      "the transitions that can happen, and their rewards if known; probabilities are ignored",
    )
    .addOption(
      choice(
        "--reward-source <kind>",
        "log asserts that a transition always pays the same; by default structure, else noisy",
        ["structure", "log", "noisy"],
      ),
    )
    .addOption(
      choice(
        "--support <kind>",
        "without a structure: observed allows only what was seen, and voids the guarantee",
        ["all", "observed"],
      ),
    )
    .option(
      "--prior <weight>",
      "the Dirichlet prior on each possible successor (default: 1 in all, shared among them)",
      asNumber,
    )
    .option("--draws <file>", "models drawn from a posterior of your own, with a column idoutcome")
    .optionsGroup("The method:")
    .addOption(
      choice(
        "--method <name>",
        "by default spibb, or quantile with --prior or --draws",
        Object.keys(LEARN_METHODS),
      ),
    )
    .addOption(
      choice("--norm <name>", "for bci, hoeffding and their weighted forms; by default l1", [
        "l1",
        "linf",
      ]),
    )
    .option("--seed <number>", "for the methods that draw (default: 0)", asNumber)
    .optionsGroup("For double-pessimism:")
    .addOption(
      choice("--ambiguity <ball>", "how the dynamics may change; by default l1", [
        "l1",
        "l2",
        "linf",
        "chi2",
      ]),
    )
    .option("--radius <number>", "the ball's size (default: 0)", asNumber)
    .option("--radii <file>", "a table of state, action and radius; --radius covers the rest")
    .option("--bonus <number>", "scales the penalty for scarce data (default: 1e-4)", asNumber)
    .optionsGroup("Input and output:")
    .option("--sheet <name>", helpFor(formatOptions, "sheet"))
    .option("--decimal <mark>", helpFor(formatOptions, "decimal"))
    .option("--distinct-ids", helpFor(formatOptions, "distinctIds"))
    .option("--out <folder>", "write the policy, its changes and report.html there")
    .option("--force", "replace an earlier run in that folder")
    .option("--json", "print the whole result as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (path: string, flags: LearnFlags) =>
      (await import("./run.js")).runLearn(path, flags),
    );
}
