import { join } from "node:path";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { saveModel } from "@ballast-rl/core-mdp/node";
import { withTemporaryFolder } from "../../cli/files.js";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { geometricMean } from "../solve-timing.js";
import { KINDS, parsePeer, pythonPeers } from "./contenders.js";
import { type Measurement, measure } from "./measure.js";
import { BENCHMARKS, benchmarkModel } from "./models.js";

type Row = Measurement & { readonly model: string; readonly kind: string };

/** Times the solver on each model and kind of set, beside each peer. */
export async function timeSolvers(flags: SpeedFlags): Promise<SuiteResult> {
  const named = flags.peer.map(parsePeer);
  const { peers, absent } = pythonPeers(flags.python);

  const cases: Row[] = [];
  await withTemporaryFolder(async (folder) => {
    for (const [model, { discount }] of Object.entries(BENCHMARKS)) {
      const file = join(flags.models ?? folder, `${model}.csv`);
      if (flags.models === undefined) await saveModel(file, benchmarkModel(model, flags.scale));
      for (const kind of KINDS) {
        tell(`Timing ${model}, ${kind}`);
        const measured = measure({ file, discount, kind }, [...named, ...peers], flags);
        cases.push({ model, kind, ...measured });
      }
    }
  });

  const names = [...new Set(cases.flatMap((row) => Object.keys(row.peers)))];
  const ratiosOf = (name: string): number[] =>
    cases.flatMap((row) => row.peers[name]?.solveRatio ?? []);
  const meanRatios = Object.fromEntries(names.map((name) => [name, geometricMean(ratiosOf(name))]));
  const verdicts = names.map(
    (name) => `${name} takes ${formatNumber(meanRatios[name], 3)}× as long, in geometric mean.`,
  );
  const legend = `Seconds, the median of ${flags.repeats} fresh process(es).`;
  const text = [tableOf(cases, names), "", legend, ...verdicts].join("\n");
  return { fields: { cases, meanRatios }, text, absent };
}

function tableOf(cases: readonly Row[], names: readonly string[]): string {
  const line = ({ peers, ...row }: Row): string[] => [
    row.model,
    row.kind,
    `${row.transitions}`,
    row.load.toFixed(3),
    row.solve.toFixed(3),
    `${row.sweeps}`,
    (row.peakBytes / 1e6).toFixed(0),
    row.value.toFixed(4),
    ...names.map((name) =>
      peers[name] ? `${peers[name].solve.toFixed(3)} (${peers[name].solveRatio.toFixed(1)}×)` : "–",
    ),
  ];
  return columns([
    ["Model", "Set", "Transitions", "Load", "Solve", "Sweeps", "Peak MB", "First value", ...names],
    ...cases.map(line),
  ]);
}
