import { createReadStream, createWriteStream } from "node:fs";
import { access } from "node:fs/promises";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { InputError } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { cannot, withTemporaryFolder } from "../../cli/files.js";
import { columns, tell } from "../../cli/terminal.js";
import type { SpeedFlags, SuiteResult } from "../flags.js";
import { installed, pythonPeer } from "../process.js";
import { geometricMean } from "../solve-timing.js";
import { type Measurement, measure } from "./measure.js";
import type { Query } from "./queries.js";

/** Seconds. Below this, a ratio mostly measures how long code takes to start. */
const NOTICEABLE = 0.02;

type Row = Omit<Query, "storm"> & Measurement;

/** Each ratio is Storm's figure over ours, so the least is our worst. */
interface Summary {
  /** The number of queries that count: Storm solved them, and our value agrees. */
  readonly compared: number;
  readonly meanRatio: number;
  /** Among the queries that take Storm a noticeable time. */
  readonly worstRatio?: number;
  readonly worstMemoryRatio: number;
}

/** Times the solver on the user's DRN files, beside Storm. */
export async function timeBesideStorm(
  queries: readonly Query[],
  flags: SpeedFlags,
): Promise<SuiteResult> {
  if (queries.length === 0)
    throw new InputError("The suite storm needs --queries FILE, or --drn FILE with --target.");
  for (const { file } of queries) await access(file).catch(cannot("read", file));
  const { peers, absent } = installed([
    ["stormpy", pythonPeer(flags.python, "stormpy", "storm_speed.py")],
  ]);

  const rows: Row[] = [];
  for (const query of queries) {
    tell(`Timing ${basename(query.file)}, ${describe(query)}`);
    const measured = await withTemporaryFolder(async (folder) =>
      measure({ ...query, file: await unzipped(query.file, folder) }, peers.stormpy, flags),
    );
    rows.push({ ...query, storm: undefined, ...measured });
  }

  const summary = summaryOf(rows);
  const legend = `Seconds, the median of ${flags.repeats} fresh process(es).`;
  const verdicts = absent.length > 0 ? ["Without stormpy, Ballast was timed alone."] : [];
  if (summary) verdicts.push(...verdictsOf(summary, rows.length));
  const text = [tableOf(rows), "", legend, ...verdicts].join("\n");
  return { fields: { queries: rows, storm: summary }, text, absent };
}

/** Both solvers load the same plain file, so that neither's time includes decompression. */
async function unzipped(file: string, folder: string): Promise<string> {
  if (!/\.gz$/i.test(file)) return file;
  const plain = join(folder, basename(file).slice(0, -".gz".length));
  await pipeline(createReadStream(file), createGunzip(), createWriteStream(plain)).catch(
    (error: Error) => Promise.reject(new InputError(`Cannot unzip ${file}: ${error.message}.`)),
  );
  return plain;
}

function summaryOf(rows: readonly Row[]): Summary | undefined {
  const runs = rows.flatMap(({ storm, agrees }) => (storm && agrees ? [storm] : []));
  if (runs.length === 0) return undefined;
  const slow = runs.filter(({ solve }) => solve > NOTICEABLE);
  return {
    compared: runs.length,
    meanRatio: geometricMean(runs.map((run) => run.solveRatio)),
    worstRatio: slow.length > 0 ? Math.min(...slow.map((run) => run.solveRatio)) : undefined,
    worstMemoryRatio: Math.min(...runs.map((run) => run.memoryRatio)),
  };
}

const times = (ratio: number): string => `${formatNumber(ratio, 3)}×`;

function verdictsOf(summary: Summary, queryCount: number): string[] {
  const { compared, meanRatio, worstRatio, worstMemoryRatio } = summary;
  return [
    `Storm's figures are in brackets. The values agree on ${compared} of ${queryCount} queries, and only those count.`,
    `Storm takes ${times(meanRatio)} as long, in geometric mean.`,
    ...(worstRatio === undefined
      ? []
      : [`Where it needs over ${NOTICEABLE} s, it takes at least ${times(worstRatio)} as long.`]),
    `It needs at least ${times(worstMemoryRatio)} as much memory.`,
  ];
}

function describe({ criterion, agent, target }: Omit<Query, "storm">): string {
  return `${agent} ${criterion} ${target}`;
}

function tableOf(rows: readonly Row[]): string {
  const seconds = (time: number): string => time.toFixed(3);
  const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);
  const both = (show: (figure: number) => string, ours: number, theirs?: number): string =>
    theirs === undefined ? show(ours) : `${show(ours)} (${show(theirs)})`;
  const agreement = ({ converged, agrees }: Row): string =>
    !converged ? "not converged" : agrees === undefined ? "–" : agrees ? "yes" : "no";
  const line = (row: Row): string[] => [
    basename(row.file),
    describe(row),
    both(seconds, row.load, row.storm?.load),
    both(seconds, row.solve, row.storm?.solve),
    row.storm ? times(row.storm.solveRatio) : "–",
    both(megabytes, row.peakBytes, row.storm?.peakBytes),
    both((value) => formatNumber(value, 7), row.value, row.reference),
    agreement(row),
  ];
  return columns([
    ["Model", "Query", "Load", "Solve", "Storm/ours", "Peak MB", "Value", "Agree"],
    ...rows.map(line),
  ]);
}
