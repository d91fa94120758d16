import type { Command } from "commander";
import { asNumber } from "../cli/flags.js";

const EXAMPLES = `
Examples:
  ballast bench speed --scale 0.1
  ballast bench speed --python .venv/bin/python --peer "mine=./my-solver --fast"

A peer is run as COMMAND FILE DISCOUNT nominal|sa|s, and prints {"load", "solve", "value"}:
its seconds, and the first state's value to 1e-4 under an L1 radius of 0.2.`;

export function addSpeedCommand(bench: Command): void {
  bench
    .command("speed")
    .description(
      "time the solver on three models, beside mdpsolver and QuantEcon where they are installed",
    )
    .option("--scale <factor>", "multiplies the number of states", asNumber, 1)
    .option("--models <folder>", "use random.csv, grid.csv and inventory.csv from there instead")
    .option(
      "--repeats <count>",
      "fresh processes for each time, of which the median counts",
      asNumber,
      3,
    )
    .option("--python <program>", "the interpreter that has the Python peers", "python3")
    .option(
      "--peer <name=command>",
      "another solver; repeat a name for each of its methods",
      (peer, earlier: string[] = []) => [...earlier, peer],
    )
    .option("--limit <seconds>", "how long one run of a peer may take", asNumber, 30)
    .option("--json", "print the measurements as one JSON object")
    .addHelpText("after", EXAMPLES)
    .action(async (flags: unknown) => (await import("./run.js")).runSpeed(flags));
}
