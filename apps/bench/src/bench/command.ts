import { type Command, InvalidArgumentError } from "commander";
import { asNumber } from "../cli/flags.js";
import type { WorkerFlags } from "../queue/serve.js";
import type { ReportFlags } from "./report.js";
import type { RunFlags, Shard } from "./run.js";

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

export function addBenchCommand(program: Command): Command {
  const bench = program
    .command("bench")
    .description("run sweeps, reproduce the papers' experiments, and measure speed")
    .addHelpText("after", "\nExample:\n  ballast bench run sweep.yaml");
  bench
    .command("run")
    .description("run sweeps or experiments; finished jobs are kept, so run it again to resume")
    .argument(
      "<name...>",
      "a sweep's YAML or JSON file, a name from ballast list experiments, all, or a module",
    )
    .option("--out <folder>", "where jobs, policies, summaries and the report go", DEFAULT_FOLDER)
    .option("--seeds <count>", "how many seeds (default: the experiment's)", asNumber)
    .option("--workers <count>", "worker threads (default: one for each core)", asNumber)
    .option("--queue <address>", "hand the jobs to ballast bench worker, through redis://HOST")
    .option("--shard <i/n>", "run only the i-th of n shares of the jobs, from 1", asShard)
    .option("--force", "run finished jobs again")
    .option("--json", "print the summaries as one JSON object")
    .addHelpText("after", RUN_EXAMPLES)
    .action(async (names: string[], flags: RunFlags) =>
      (await import("./run.js")).runBench(names, flags),
    );
  bench
    .command("worker")
    .description("do the jobs that bench run --queue hands out, until it is stopped")
    .requiredOption(
      "--queue <address>",
      "redis://HOST, or rediss://HOST for TLS; any password is in BALLAST_REDIS_PASSWORD",
    )
    .option("--workers <count>", "worker threads (default: one for each core)", asNumber)
    .option("--allow-modules", "also run the code that a job brings, and Python's environments")
    .option("--out <folder>", "where the files that jobs bring are kept", "runs/worker")
    .option("--lease <seconds>", "how long after it dies its jobs go to others", asNumber, 30)
    .option("--idle <seconds>", "stop after this long without a job", asNumber)
    .option("--json", "at the end, print its count of jobs as one JSON object")
    .addHelpText("after", "\nExample:\n  ballast bench worker --queue redis://HOST --idle 600")
    .action(async (flags: WorkerFlags) => (await import("../queue/serve.js")).runWorker(flags));
  bench
    .command("report")
    .description("draw the summaries in a folder, as report.html")
    .argument("[folder]", "where bench run left them", DEFAULT_FOLDER)
    .option("--out <folder>", "where the report goes (default: beside them)")
    .option("--recompute", "first make the intervals and verdicts again from the stored runs")
    .option("--markdown", "print the tables as Markdown instead")
    .option("--json", "print the summaries and comparisons as one JSON object too")
    .addHelpText("after", "\nExample:\n  ballast bench report runs/bench")
    .action(async (folder: string, flags: ReportFlags) =>
      (await import("./report.js")).runReport(folder, flags),
    );
  return bench;
}
