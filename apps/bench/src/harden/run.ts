import { type HardenOptions, startHardening } from "@ballast-rl/audit";
import { hardenOptions } from "@ballast-rl/audit/options";
import { InputError } from "@ballast-rl/core-mdp";
import { omitOptions, ownOptions } from "@ballast-rl/core-mdp/options";
import { report } from "@ballast-rl/report";
import { hardeningText } from "@ballast-rl/report/text";
import { withFlags } from "../cli/flags.js";
import { jsonText, printJson } from "../cli/json.js";
import { columns, tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import { modelOptions } from "../models/options.js";
import { readingIn } from "../policies/reading.js";
import { openTrial, type TrialFlags } from "../policies/trial.js";
import { type Config, everyFor, FORMAT_VERSION } from "../train/config.js";
import { claim, configToResume, drive, type ResumeFlags } from "../train/drive.js";
import { encodeIn, identityOf } from "../train/inputs/simulator.js";
import { Journal } from "../train/journal.js";
import { codeOf, Provenance } from "../train/provenance.js";
import { fromAudit, isAuditFolder } from "./audited.js";

export interface HardenFlags extends TrialFlags, ResumeFlags {
  readonly audit?: string;
  readonly steps?: number;
  readonly option?: HardenOptions["learnerOptions"];
}

const STORED_OPTIONS = omitOptions(hardenOptions, ["seed", "param", "steps"]);

/** Runs `ballast harden`. */
export async function runHarden(argument: string | undefined, given: HardenFlags): Promise<void> {
  const isAudit = argument !== undefined && given.audit === undefined && isAuditFolder(argument);
  const audited = isAudit ? argument : given.audit;
  const { policy: path, flags } = audited
    ? await fromAudit(audited, isAudit ? undefined : argument, given)
    : { policy: argument, flags: given };
  if (path === undefined && !flags.resume)
    throw new InputError("Name a policy to harden, or an audit's folder.");
  const asked = configOf(path, flags);
  const folder = await claim("harden", asked, flags);
  const requested = flags.resume ? await configToResume(folder, asked, false) : asked;
  const { horizon, ...options } = requested.options ?? {};
  const trial = await openTrial(requested.init as string, {
    ...requested,
    ...requested.reading,
    horizon: horizon as number,
  });
  const { env, param } = trial.flags;
  const code = await codeOf({ ...requested, env, param });
  for (const note of trial.simulator.notes) tell(`Note: ${note}`);

  const started = performance.now();
  const { seed = 0 } = requested;
  const run = await withFlags("Preparing", hardenOptions, async () =>
    startHardening(trial.policy, trial.simulator, {
      ...options,
      seed,
      steps: requested.steps,
      name: trial.path,
    }),
  );
  try {
    const { steps } = run;
    const config = {
      ...requested,
      env,
      param,
      seed,
      steps,
      every: everyFor(steps),
      options: { ...options, horizon: trial.flags.horizon },
    };
    const identity = [...trial.simulator.identity, ...identityOf(trial.policy)];
    const journal = new Journal(
      folder,
      run.learner,
      new Provenance(config, requested, identity, code, flags.acceptChangedCode),
    );
    if (flags.resume) await journal.restore(steps);
    const finished = await folder.during(async () => {
      await journal.begin(
        jsonText({ formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS }, 2),
      );
      return drive(run.learner, journal, config, `ballast harden --resume ${folder.path}`);
    });
    if (!finished) {
      process.exitCode = 1;
      return;
    }
    const result = {
      ...(await withFlags("Auditing", hardenOptions, () => run.conclude(journal.history))),
      env,
    };

    const { kind: _kind, details: _details, history: _history, policy, audit, ...own } = result;
    const { kind: _audit, details: _more, ...audited } = audit;
    const isSaved = !policy.actor.network.opaque;
    const paths = {
      policy: isSaved ? folder.pathOf("policy.safetensors") : null,
      report: folder.pathOf("report.html"),
    };
    const json = {
      formatVersion: FORMAT_VERSION,
      ...own,
      audit: audited,
      seconds: (performance.now() - started) / 1000,
      ...paths,
    };
    const footer =
      "Beside this report: the policy, config.json, metrics.jsonl, checkpoint.safetensors and result.json.";
    await folder.finish({
      ...(isSaved && { "policy.safetensors": encodeIn(trial.flags, policy) }),
      "result.json": [jsonText(json)],
      "report.html": [await report(result, { footer })],
    });
    if (flags.json) return await printJson(json);
    const files = [
      ...(paths.policy ? [[`Policy: ${paths.policy}`]] : []),
      [`Report: ${paths.report}`],
    ];
    console.log([...hardeningText(result), files].map(columns).join("\n\n"));
  } finally {
    run.close();
  }
}

function configOf(init: string | undefined, flags: HardenFlags): Config {
  const { env, param, seed, steps, option: learnerOptions } = flags;
  const reading = readingIn(flags);
  return {
    method: "harden",
    init,
    ...(Object.keys(reading).length > 0 && { reading }),
    env,
    param,
    ...ownOptions(modelOptions, flags),
    seed,
    steps,
    options: { ...ownOptions(STORED_OPTIONS, flags), ...(learnerOptions && { learnerOptions }) },
  };
}
