import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { saveModel } from "@ballast-rl/core-mdp/node";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { KINDS, parsePeer, pythonPeers } from "./contenders.js";
import { type Measurement, measure } from "./measure.js";
import { BENCHMARKS, type BenchmarkName, benchmarkModel } from "./models.js";

type Row = Measurement & { readonly model: string; readonly kind: string };

/** Times the solver on each model and kind of set, beside each peer. */
export async function timeSolvers(flags: SpeedFlags): Promise<SuiteResult> {
  const named = flags.peer.map(parsePeer);
  const { peers, absent } = pythonPeers(flags.python);
  if (absent.length > 0)
    tell(`Not installed for ${flags.python}, so left out: ${absent.join(", ")}.`);

  const folder = flags.models ?? (await mkdtemp(join(tmpdir(), "ballast-speed-")));
  const cases: Row[] = [];
  try {
    for (const model of Object.keys(BENCHMARKS) as BenchmarkName[]) {
      const file = join(folder, `${model}.csv`);
      if (flags.models === undefined) await saveModel(file, benchmarkModel(model, flags.scale));
      for (const kind of KINDS) {
        tell(`Timing ${model}, ${kind}`);
        const task = { file, discount: BENCHMARKS[model].discount, kind };
        cases.push({
          model,
          kind,
          ...measure(task, [...named, ...peers], flags.repeats, flags.limit),
        });
      }
    }
  } finally {
    if (flags.models === undefined) await rm(folder, { recursive: true });
  }

  const names = [...new Set(cases.flatMap((row) => Object.keys(row.peers)))];
  const meanRatios = Object.fromEntries(
    names.map((name) => [
      name,
      geometricMean(cases.flatMap((row) => row.peers[name]?.solveRatio ?? [])),
    ]),
  );
  const verdicts = names.map(
    (name) => `${name} takes ${formatNumber(meanRatios[name], 3)}× as long, in geometric mean.`,
  );
  const text = [
    tableOf(cases, names),
    "",
    `Seconds, the median of ${flags.repeats} fresh process(es).`,
    ...verdicts,
  ].join("\n");
  return { fields: { cases, meanRatios }, text, absent };
}

function tableOf(cases: readonly Row[], names: readonly string[]): string {
  const line = ({
    model,
    kind,
    transitions,
    load,
    solve,
    sweeps,
    peakBytes,
    value,
    peers,
  }: Row): string[] => [
    model,
    kind,
    `${transitions}`,
    load.toFixed(3),
    solve.toFixed(3),
    `${sweeps}`,
    (peakBytes / 1e6).toFixed(0),
    value.toFixed(4),
    ...names.map((name) =>
      peers[name] ? `${peers[name].solve.toFixed(3)} (${peers[name].solveRatio.toFixed(1)}×)` : "–",
    ),
  ];
  return columns([
    ["Model", "Set", "Transitions", "Load", "Solve", "Sweeps", "Peak MB", "First value", ...names],
    ...cases.map(line),
  ]);
}

function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}
