import { mkdtemp, rm } from "node:fs/promises";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { parseOptions, positiveNumber, positiveWhole } from "@ballast-rl/core-mdp/internal";
import { saveModel } from "@ballast-rl/core-mdp/node";
import * as v from "valibot";
import { printJson } from "../cli/json.js";
import { columns, tell } from "../cli/terminal.js";
import { formatNumber } from "../report/format.js";
import { KINDS, parsePeer, pythonPeers } from "./contenders.js";
import { type Measurement, measure } from "./measure.js";
import { BENCHMARKS, type BenchmarkName, benchmarkModel } from "./models.js";

const speedSchema = v.strictObject({
  scale: positiveNumber,
  repeats: positiveWhole,
  limit: positiveNumber,
  python: v.string(),
  models: v.optional(v.string()),
  peer: v.optional(v.array(v.string()), []),
  json: v.optional(v.boolean()),
});

type Row = Measurement & { readonly model: string; readonly kind: string };

/** Runs `ballast bench speed`. */
export async function runSpeed(given: unknown): Promise<void> {
  const flags = parseOptions(speedSchema, given);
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
  const machine = `${cpus()[0]?.model ?? process.arch}, Node ${process.versions.node}`;
  if (flags.json) return printJson({ machine, cases, meanRatios, absent });
  console.log(
    `${tableOf(cases, names)}\n\nSeconds, the median of ${flags.repeats} fresh process(es) on ${machine}.`,
  );
  for (const name of names)
    console.log(`${name} takes ${formatNumber(meanRatios[name], 3)}× as long, in geometric mean.`);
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
