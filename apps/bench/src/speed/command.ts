import type { Command } from "commander";
import { asNumber } from "../cli/flag-values.js";
import { lazily } from "../cli/flags.js";

const EXAMPLES = `
Examples:
  ballast bench speed --suite solvers --scale 0.1
  ballast bench speed --drn brp.drn.gz --target goal --python .venv/bin/python
  ballast bench speed --suite networks --python .venv/bin/python
  ballast bench speed --python .venv/bin/python --peer "mine=./my-solver --fast"

A solver named by --peer is run as COMMAND FILE DISCOUNT nominal|sa|s, and prints {"load", "solve", "value"}:
its seconds, and the first state's value to 1e-4 under an L1 radius of 0.2.

The file of --queries is a JSON list such as [{"file": "brp.drn.gz", "target": "goal"}], with paths relative to it.
A query may also have "criterion", "agent", "rewards" and "storm", which is Storm's value from an earlier run.`;

export function addSpeedCommand(bench: Command): void {
  bench
    .command("speed")
    .description("Time solvers, networks and learners beside the peers that are installed.")
    .option(
      "--suite <name>",
      "Run solvers, storm, networks, learners, offline, teams or all. The default is storm if DRN files are named, and otherwise all.",
    )
    .option("--seconds <count>", "Each process times a network or learner this long.", asNumber, 2)
    .option("--scale <factor>", "Multiply the generated models' states by this.", asNumber, 1)
    .option("--models <folder>", "Solve this folder's random.csv, grid.csv and inventory.csv.")
    .option("--queries <file>", "Time these queries on DRN files, beside Storm.")
    .option("--drn <file>", "Time one query on this DRN file, plain or gzipped, beside Storm.")
    .option("--target <label>", "The label that the query of --drn must reach.")
    .option("--criterion <name>", "Its objective: reach (the default) or reach-reward.")
    .option("--agent <sense>", "Whether its agent maximises (max, the default) or minimises (min).")
    .option("--rewards <name>", "Its reward structure, if the file has several.")
    .option("--repeats <count>", "Number of fresh processes for each measurement.", asNumber, 3)
    .option("--python <program>", "The interpreter that has the Python peers.", "python3")
    .option(
      "--peer <name=command>",
      "Time another solver too. Repeat its name for each of its methods, and the fastest counts.",
      (peer, earlier: string[] = []) => [...earlier, peer],
    )
    .option("--limit <seconds>", "Seconds that one run of a peer may take.", asNumber, 30)
    .option("--json", "Print the measurements as one JSON object.")
    .addHelpText("after", EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runSpeed));
}
