import { type Command, InvalidArgumentError } from "commander";
import { asNumber } from "../cli/flag-values.js";
import { lazily } from "../cli/flags.js";
import { addSpeedCommand } from "../speed/command.js";
import type { Shard } from "./run.js";

const DEFAULT_FOLDER = "runs/bench";

const RUN_EXAMPLES = `
Examples:
  ballast bench run sweep.yaml
  ballast bench run sweep.yaml --queue redis://HOST
  ballast bench run sweep.yaml --shard $SLURM_ARRAY_TASK_ID/8
  ballast bench run rasr evar-q --workers 4

A sweep's file:
  methods: [ppo, dqn]
  envs: [CartPole-v1, Acrobot-v1]
  grid: {learningRate: [0.001, 0.0003]}
  seeds: 5
  tests:
    - {attack: pgd, epsilon: [0.05, 0.1]}`;

function asShard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write I/N with I from 1 to N, such as 1/4.");
}

export function addBenchCommand(program: Command): void {
  const bench = program
    .command("bench")
    .description("Run sweeps, reproduce the papers' experiments, and measure speed.")
    .addHelpText("after", "\nExample:\n  ballast bench run sweep.yaml");
  bench
    .command("run")
    .description("Run sweeps or experiments. Finished jobs are kept, so run it again to resume.")
    .argument("<name...>", "A sweep's file, a name from ballast list experiments, all or a module.")
    .option(
      "--out <folder>",
      "Write jobs, policies, summaries and the report there.",
      DEFAULT_FOLDER,
    )
    .option("--seeds <count>", "Run this many seeds instead of the experiment's own.", asNumber)
    .option("--workers <count>", "Use this many threads instead of one for each core.", asNumber)
    .option("--queue <address>", "Hand the jobs to ballast bench worker, through redis://HOST.")
    .option("--shard <i/n>", "Run only the i-th of n shares of the jobs, counted from 1.", asShard)
    .option("--force", "Run finished jobs again.")
    .option("--json", "Print the summaries as one JSON object.")
    .addHelpText("after", RUN_EXAMPLES)
    .action(lazily(async () => (await import("./run.js")).runBench));
  bench
    .command("worker")
    .description("Do the jobs that bench run --queue hands out, until it is stopped.")
    .requiredOption(
      "--queue <address>",
      "Take jobs from redis://HOST, or rediss://HOST for TLS. Put any password in BALLAST_REDIS_PASSWORD.",
    )
    .option("--workers <count>", "Use this many threads instead of one for each core.", asNumber)
    .option("--allow-modules", "Also run the code that a job brings, and Python's environments.")
    .option("--out <folder>", "Keep the files that jobs bring there.", "runs/worker")
    .option("--lease <seconds>", "Its jobs go to others this long after it dies.", asNumber, 30)
    .option("--idle <seconds>", "Stop after this long without a job.", asNumber)
    .option("--json", "At the end, print its count of jobs as one JSON object.")
    .addHelpText("after", "\nExample:\n  ballast bench worker --queue redis://HOST --idle 600")
    .action(lazily(async () => (await import("../queue/serve.js")).runWorker));
  bench
    .command("report")
    .description("Draw the summaries in a folder, as report.html.")
    .argument("[folder]", "The folder in which bench run left them.", DEFAULT_FOLDER)
    .option("--out <folder>", "Write the report there instead of beside the summaries.")
    .option("--recompute", "First recompute the intervals and verdicts from the stored runs.")
    .option("--markdown", "Print the tables as Markdown instead.")
    .option("--json", "Also print the summaries and comparisons as one JSON object.")
    .addHelpText("after", "\nExample:\n  ballast bench report runs/bench")
    .action(lazily(async () => (await import("./report.js")).runReport));
  addSpeedCommand(bench);
}
