import type { Command } from "commander";
import { asNumber } from "../cli/flags.js";
import type { ReportFlags } from "./report.js";
import type { RunFlags } from "./run.js";

const DEFAULT_FOLDER = "runs/bench";

export function addBenchCommand(program: Command): Command {
  const bench = program
    .command("bench")
    .description("reproduce the papers' experiments, and run benchmarks")
    .addHelpText("after", "\nExample:\n  ballast bench run rasr && ballast bench report");
  bench
    .command("run")
    .description("run experiments; finished jobs are kept, so run it again to resume")
    .argument("<name...>", "names from ballast list experiments, all, or a module of your own")
    .option("--out <folder>", "where jobs and summaries are kept", DEFAULT_FOLDER)
    .option("--seeds <count>", "how many seeds (default: the experiment's)", asNumber)
    .option("--workers <count>", "worker threads (default: one for each core)", asNumber)
    .option("--force", "run finished jobs again")
    .option("--json", "print the summaries as one JSON object")
    .addHelpText("after", "\nExample:\n  ballast bench run rasr evar-q --workers 4")
    .action(async (names: string[], flags: RunFlags) =>
      (await import("./run.js")).runBench(names, flags),
    );
  bench
    .command("report")
    .description("draw the summaries in a folder, as report.html")
    .argument("[folder]", "where bench run left them", DEFAULT_FOLDER)
    .option("--out <folder>", "where the report goes (default: beside them)")
    .option("--markdown", "print the tables as Markdown instead")
    .option("--json", "print the summaries as one JSON object too")
    .addHelpText("after", "\nExample:\n  ballast bench report runs/bench")
    .action(async (folder: string, flags: ReportFlags) =>
      (await import("./report.js")).runReport(folder, flags),
    );
  return bench;
}
