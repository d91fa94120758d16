import { basename } from "node:path";
import { concludeTraining, Random } from "@ballast-rl/core-mdp";
import { formatNumber } from "@ballast-rl/core-mdp/format";
import { report } from "@ballast-rl/report";
import { trainingFacts } from "@ballast-rl/report/text";
import { jsonText, printJson } from "../cli/json.js";
import { columns, printable, tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import { everyFor, FORMAT_VERSION, requestedConfig, type TrainFlags } from "./config.js";
import { claim, configToResume, drive } from "./drive.js";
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
  const journal = new Journal(
    folder,
    run.learner,
    provenance,
    run.snapshot && (() => opened.encode(run.snapshot?.(), task)),
  );
  if (flags.resume) await journal.restore(steps);
  const finished = await folder.during(async () => {
    const saved = { formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS };
    await journal.begin(jsonText(saved, 2), run.dynamics);
    return drive(
      run.learner,
      journal,
      config,
      `ballast train ${name} --resume ${folder.path}`,
      () => run.assess(),
    );
  });
  if (!finished) {
    process.exitCode = 1;
    return;
  }
  const seconds = (performance.now() - started) / 1000;

  const result = await concludeTraining(resolved, run, seed, journal.history);
  const best = run.snapshot && folder.pathOf("best.safetensors");
  const paths = {
    policy: folder.pathOf(opened.policyFile),
    best,
    report: folder.pathOf("report.html"),
  };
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
    console.log(`Policy: ${printable(paths.policy)}`);
    if (best) console.log(`The best on its learning curve: ${printable(best)}`);
    console.log(`Report: ${printable(paths.report)}`);
  }
  if (result.shortfall) {
    tell(`ballast: ${result.shortfall}`);
    process.exitCode = 1;
  }
}
