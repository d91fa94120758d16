import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError, type Mdp, Random, train } from "@ballast-rl/core-mdp";
import { parseOptions } from "@ballast-rl/core-mdp/internal";
import { jsonText, printJson } from "../cli/json.js";
import { RunFolder } from "../cli/run-folder.js";
import { columns, printable, progressBar, tell } from "../cli/terminal.js";
import { VERSIONS } from "../cli/versions.js";
import { type Opened, openModel } from "../models/open.js";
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
import { FILES, freshFolder, Journal } from "./folder.js";
import type { Trainee, TrainMethod } from "./method.js";
import { trainMethodNamed } from "./methods.js";

type Resolved = Config & Required<Pick<Config, "env" | "seed" | "steps" | "every" | "options">>;

/** Runs `ballast train`. */
export async function runTrain(name: string, flags: TrainFlags): Promise<void> {
  const method = trainMethodNamed(name);
  const given = typeof flags.resume === "string" ? flags.resume : flags.out;
  const { config, world } = await resolve(method, await configFor(name, flags, given));
  const out = given ?? freshFolder(name, config.env);
  const folder = await RunFolder.claim(out, FILES, flags.force || flags.resume !== undefined);
  for (const note of world.notes) tell(`Note: ${note}`);

  const started = performance.now();
  const trainee = await method.prepare(world, config.options, new Random(config.seed));
  const journal = new Journal(folder, trainee.learner, fingerprintOf(config, world.mdp));
  if (!flags.resume) await folder.write({});
  await journal.restore(config.steps);
  for (const stale of ["policy.csv", "result.json", "report.html"] as const)
    await folder.remove(stale);
  await folder.save("config.json", [
    jsonText({ formatVersion: FORMAT_VERSION, ...config, versions: VERSIONS }, 2),
  ]);
  if (!(await learn(trainee, journal, config))) {
    tell(`ballast: stopped and saved. Go on with: ballast train ${name} --resume ${out}`);
    process.exitCode = 1;
    return;
  }
  const seconds = (performance.now() - started) / 1000;

  const { steps } = trainee.learner;
  const { policyLines, finalReturn, fields, figures, shortfall, sections } = trainee.conclude();
  const [policy, report] = [folder.pathOf("policy.csv"), folder.pathOf("report.html")];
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
    ["Environment", `${config.env} (${counted(world.mdp.stateCount, "state")})`],
    ["Goal", trainee.goal],
    ["Trained", `${counted(steps, "step")} from seed ${config.seed}`],
  ];
  const { reportOf } = await import("./report.js");
  const shown = { config, goal: trainee.goal, figures, about, notes: world.notes };
  await folder.save("policy.csv", policyLines);
  await folder.save("result.json", [jsonText(result)]);
  await folder.save("report.html", [
    reportOf({ ...shown, sections: await sections(journal.history) }),
  ]);

  if (flags.json) await printJson(result);
  else {
    console.log(`${columns(about)}, in ${formatNumber(seconds, 2)} s\n\n${columns(figures)}\n`);
    console.log(`Policy: ${printable(policy)}\nReport: ${printable(report)}`);
  }
  if (shortfall) {
    tell(`ballast: ${shortfall}`);
    process.exitCode = 1;
  }
}

async function configFor(
  name: string,
  flags: TrainFlags,
  out: string | undefined,
): Promise<Config> {
  const requested = await requestedConfig(name, flags);
  if (!flags.resume) return requested;
  if (out === undefined || (flags.out ?? out) !== out)
    throw new InputError("--resume needs the one folder of the run, after it or after --out.");
  if (flags.force)
    throw new InputError("--force replaces a run and --resume goes on with it. Choose one.");
  const stored = join(out, "config.json");
  if (existsSync(stored)) return resumedConfig(await readConfig(stored), requested);
  // A run that was killed as it began has left nothing, and starts again. Other results are not its to replace.
  await RunFolder.claim(out, FILES);
  if (requested.env === undefined) throw new InputError(`${out} holds no run to resume.`);
  return requested;
}

/** Opens the environment, and fills in every default. */
async function resolve(
  method: TrainMethod,
  config: Config,
): Promise<{ config: Resolved; world: Opened }> {
  const { env, seed = 0, steps = method.steps, every = everyFor(steps) } = config;
  if (env === undefined)
    throw new InputError("Name an --env: a model file, or a domain from ballast list envs.");
  const opened = await openModel([env], config);
  const { domain, mdp, initial = mdp.initial } = opened;
  if (opened.rewardNames.length === 0) throw new InputError(`${env} has no rewards to learn from.`);
  const discount = domain && "discount" in method.schema.entries && { discount: domain.discount };
  const options = parseOptions(method.schema, { ...discount, ...config.options });
  const defaults = Object.entries(domain?.parameters ?? {}).map(([name, entry]) => [
    name,
    entry.default,
  ]);
  const param = domain && { ...Object.fromEntries(defaults), ...config.param };
  return {
    config: { ...config, env, param, seed, steps, every, options },
    world: { ...opened, mdp: { ...mdp, initial } },
  };
}

/** Trains to the end, or until an interrupt; returns whether it got there. */
async function learn(
  trainee: Trainee,
  journal: Journal,
  { steps, every }: Resolved,
): Promise<boolean> {
  const { learner } = trainee;
  const bar = progressBar("Training");
  const ticker = setInterval(() => bar.show(learner.steps / steps), 200);
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once("SIGINT", stop).once("SIGTERM", stop);
  try {
    await train(learner, {
      steps,
      every,
      signal: interrupt.signal,
      onMetrics: (metrics) => journal.record({ ...metrics, ...trainee.assess() }),
    });
    return true;
  } catch (error) {
    if (error !== interrupt.signal.reason) throw error;
    await journal.checkpoint();
    return false;
  } finally {
    process.off("SIGINT", stop).off("SIGTERM", stop);
    clearInterval(ticker);
    bar.clear();
  }
}

function fingerprintOf({ method, options, seed }: Resolved, mdp: Mdp): string {
  const { pairStart, pairAction, rowStart, successor, probability, reward, payouts, initial } = mdp;
  const hash = createHash("sha256").update(JSON.stringify([method, options, seed]));
  for (const array of [
    pairStart,
    pairAction,
    rowStart,
    successor,
    probability,
    reward,
    initial,
    ...Object.values(payouts ?? {}),
  ])
    if (array) hash.update(array);
  return hash.digest("hex");
}
