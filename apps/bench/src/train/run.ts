import { existsSync } from "node:fs";
import { InputError, type Metrics, Random, train } from "@ballast-rl/core-mdp";
import { jsonText, printJson } from "../cli/json.js";
import { freshFolder } from "../cli/run-folder.js";
import { stoppable } from "../cli/supervisor.js";
import { columns, printable, progressBar, tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import type { Fact } from "../report/blocks.js";
import { counted, formatNumber } from "../report/format.js";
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
import type { OfflineTrainMethod, Problem, Trainee, TrainMethod } from "./method.js";
import { trainMethodNamed } from "./methods.js";
import { openProblem } from "./problem.js";
import { Provenance } from "./provenance.js";
import { codeOf } from "./user-code.js";

type Resolved = Config & Required<Pick<Config, "seed" | "steps" | "every" | "options">>;

/** Runs `ballast train`. */
export async function runTrain(name: string, flags: TrainFlags): Promise<void> {
  // A wrong name is the first thing to mend.
  trainMethodNamed(name);
  const asked = await requestedConfig(name, flags);
  const folder = await claim(name, asked, flags);
  const requested = flags.resume ? await configToResume(folder, asked) : asked;
  const method = trainMethodNamed(name, requested.env);
  const code = await codeOf(requested);
  const { config, problem } = await resolve(method, requested);
  for (const note of problem.notes) tell(`Note: ${note}`);

  const started = performance.now();
  const trainee = await problem.prepare(
    new Random(config.seed),
    (flags.resume && folder.earlier("dynamics.safetensors")) || undefined,
  );
  const provenance = new Provenance(config, requested, problem, code, flags.acceptChangedCode);
  const journal = new Journal(folder, trainee.learner, provenance);
  if (flags.resume) await journal.restore(config.steps);
  const finished = await folder.during(async () => {
    await journal.begin(
      jsonText({ formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS }, 2),
      trainee.dynamics,
    );
    return learn(trainee, journal, config, `ballast train ${name} --resume ${folder.path}`);
  });
  if (!finished) {
    process.exitCode = 1;
    return;
  }
  const seconds = (performance.now() - started) / 1000;

  const { steps } = trainee.learner;
  const {
    policy: content,
    finalReturn,
    fields,
    figures,
    shortfall,
    sections,
  } = await trainee.conclude();
  const [policy, report] = [folder.pathOf(problem.policyFile), folder.pathOf("report.html")];
  const result = {
    formatVersion: FORMAT_VERSION,
    method: name,
    steps,
    seconds,
    finalReturn,
    ...fields,
    policy,
    report,
  };
  const about: Fact[] = [
    ["Method", `${name}: ${method.description}`],
    [config.data ? "Data" : "Environment", `${config.data ?? config.env} (${problem.summary})`],
    ["Goal", trainee.goal],
    ["Trained", `${counted(steps, "step")} from seed ${config.seed}`],
  ];
  const { reportOf } = await import("./report.js");
  const shown = {
    config,
    goal: trainee.goal,
    figures,
    about,
    notes: problem.notes,
    policyFile: problem.policyFile,
  };
  await folder.finish({
    [problem.policyFile]: content,
    "result.json": [jsonText(result)],
    "report.html": [reportOf({ ...shown, sections: await sections(journal.history) })],
  });

  if (flags.json) await printJson(result);
  else {
    const took = `${formatNumber(seconds, 2)} s${flags.resume ? " since it was resumed" : ""}`;
    console.log(`${columns(about)}, in ${took}\n\n${columns(figures)}\n`);
    console.log(`Policy: ${printable(policy)}\nReport: ${printable(report)}`);
  }
  if (shortfall) {
    tell(`ballast: ${shortfall}`);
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

/** Opens the environment or the data set, and fills in every default. */
async function resolve(
  method: TrainMethod | OfflineTrainMethod,
  config: Config,
): Promise<{ config: Resolved; problem: Problem }> {
  const problem = await openProblem(method, config);
  const { seed = 0, every = everyFor(problem.settled.steps) } = config;
  return { config: { ...config, seed, every, ...problem.settled }, problem };
}

/** Trains to the end, or until an interrupt; returns whether it got there. */
async function learn(
  trainee: Trainee,
  journal: Journal,
  { steps, every }: Resolved,
  resumption: string,
): Promise<boolean> {
  const { learner } = trainee;
  const bar = progressBar("Training");
  const ticker = setInterval(() => bar.show(learner.steps / steps), 200);
  const onMetrics = (metrics: Metrics): Promise<void> =>
    journal.record({ ...metrics, ...trainee.assess() }, learner.steps >= steps);
  const finished = await stoppable(
    (signal) => train(learner, { steps, every, signal, onMetrics }),
    `Go on from the last checkpoint with: ${resumption}`,
  ).finally(() => {
    clearInterval(ticker);
    bar.clear();
  });
  if (finished) return true;
  await journal.checkpoint();
  tell(`ballast: stopped and saved. Go on with: ${resumption}`);
  return false;
}
