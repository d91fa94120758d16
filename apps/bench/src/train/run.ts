import { existsSync } from "node:fs";
import { basename } from "node:path";
import {
  concludeTraining,
  InputError,
  type Metrics,
  Random,
  type TrainingRun,
  train,
} from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { report } from "@ballast-rl/report";
import { trainingFacts } from "@ballast-rl/report/text";
import { jsonText, printJson } from "../cli/json.js";
import { freshFolder } from "../cli/run-folder.js";
import { stoppable } from "../cli/supervisor.js";
import { columns, printable, tell, withProgress } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import {
  type Config,
  everyFor,
  FORMAT_VERSION,
  readConfig,
  requestedConfig,
  resumedConfig,
  type TrainFlags,
} from "./config.js";
import { TrainFolder } from "./folder.js";
import { Journal } from "./journal.js";
import { methodFor } from "./methods.js";
import { openProblem } from "./problem.js";
import { codeOf, Provenance } from "./provenance.js";

/** Runs `ballast train`. */
export async function runTrain(name: string, flags: TrainFlags): Promise<void> {
  // A wrong name is the first thing to mend.
  const general = await methodFor(name);
  const asked = await requestedConfig(name, flags);
  const folder = await claim(general.name, asked, flags);
  const requested = flags.resume ? await configToResume(folder, asked) : asked;
  const code = await codeOf(requested);
  const method = await methodFor(name, requested);
  const dynamicsFile = flags.resume ? folder.earlier("dynamics.safetensors") : undefined;
  const { resolved, opened } = await openProblem(method, requested, dynamicsFile);
  const { task, steps, options } = resolved;
  const { seed = 0, every = everyFor(steps) } = requested;
  const config = { ...requested, seed, every, steps, options, param: opened.param };
  for (const note of [...task.notes, ...opened.notes]) tell(`Note: ${note}`);

  const started = performance.now();
  const run = await resolved.start(new Random(seed));
  const identity = opened.identity(task);
  const provenance = new Provenance(config, requested, identity, code, flags.acceptChangedCode);
  const journal = new Journal(folder, run.learner, provenance);
  if (flags.resume) await journal.restore(steps);
  const finished = await folder.during(async () => {
    const saved = { formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS };
    await journal.begin(jsonText(saved, 2), run.dynamics);
    return learn(run, journal, config, `ballast train ${name} --resume ${folder.path}`);
  });
  if (!finished) {
    process.exitCode = 1;
    return;
  }
  const seconds = (performance.now() - started) / 1000;

  const result = await concludeTraining(resolved, run, seed, journal.history);
  const paths = { policy: folder.pathOf(opened.policyFile), report: folder.pathOf("report.html") };
  const json = {
    formatVersion: FORMAT_VERSION,
    method: result.method.name,
    steps: result.steps,
    seconds,
    finalReturn: result.finalReturn,
    ...result.fields,
    ...paths,
  };
  const subject = config.data ?? config.env ?? "";
  const param = Object.entries(config.param ?? {}).map(
    ([key, value]) => `${key}\u00a0=\u00a0${value}`,
  );
  const page = await report(result, {
    title: `${result.method.name} on ${basename(subject)}`,
    subject,
    about: param.length > 0 ? [["Parameters", param.join(", ")]] : [],
    notes: opened.notes,
    footer: `Beside this report: ${opened.policyFile}, config.json, metrics.jsonl, checkpoint.safetensors and result.json.`,
  });
  await folder.finish({
    [opened.policyFile]: opened.encode(result.policy, task),
    "result.json": [jsonText(json)],
    "report.html": [page],
  });

  if (flags.json) await printJson(json);
  else {
    const took = `${formatNumber(seconds, 2)} s${flags.resume ? " since it was resumed" : ""}`;
    console.log(
      `${columns(trainingFacts(result, subject))}, in ${took}\n\n${columns(result.figures)}\n`,
    );
    console.log(`Policy: ${printable(paths.policy)}\nReport: ${printable(paths.report)}`);
  }
  if (result.shortfall) {
    tell(`ballast: ${result.shortfall}`);
    process.exitCode = 1;
  }
}

function claim(name: string, { env, data }: Config, flags: TrainFlags): Promise<TrainFolder> {
  const out = typeof flags.resume === "string" ? flags.resume : flags.out;
  if (!flags.resume) {
    if (flags.acceptChangedCode) throw new InputError("--accept-changed-code goes with --resume.");
    return TrainFolder.forNewRun(out ?? freshFolder(name, data ?? env ?? ""), flags.force);
  }
  if (out === undefined || (flags.out ?? out) !== out)
    throw new InputError("--resume needs the one folder of the run, after it or after --out.");
  if (flags.force)
    throw new InputError("--force replaces a run and --resume goes on with it. Choose one.");
  return TrainFolder.forResuming(out);
}

async function configToResume(folder: TrainFolder, asked: Config): Promise<Config> {
  const stored = folder.earlier("config.json");
  if (existsSync(stored)) return resumedConfig(await readConfig(stored), asked);
  // A run that was killed as it began has left nothing, and starts again.
  if ((asked.env ?? asked.data) === undefined)
    throw new InputError(`${folder.path} holds no run to resume.`);
  return asked;
}

/** Trains to the end, or until an interrupt; returns whether it got there. */
async function learn(
  run: TrainingRun,
  journal: Journal,
  { steps, every }: Required<Pick<Config, "steps" | "every">>,
  resumption: string,
): Promise<boolean> {
  const { learner } = run;
  const onMetrics = (metrics: Metrics): Promise<void> =>
    journal.record({ ...metrics, ...run.assess() }, learner.steps >= steps);
  const finished = await withProgress("Training", ({ onProgress }) => {
    const ticker = setInterval(() => onProgress(learner.steps / steps), 200);
    return stoppable(
      (signal) => train(learner, { steps, every, signal, onMetrics }),
      `Go on from the last checkpoint with: ${resumption}`,
    ).finally(() => clearInterval(ticker));
  });
  if (finished) return true;
  await journal.checkpoint();
  tell(`ballast: stopped and saved. Go on with: ${resumption}`);
  return false;
}
