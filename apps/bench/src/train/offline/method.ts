import { existsSync } from "node:fs";
import { requireFit } from "@ballast-rl/agents";
import { describeBackend } from "@ballast-rl/agents/internal";
import { InputError, Random } from "@ballast-rl/core-mdp";
import { counted } from "@ballast-rl/core-mdp/format";
import {
  type Declarations,
  oneOf,
  option,
  parseOptions,
  positiveWhole,
  type SettingsOf,
  wholeFromZero,
} from "@ballast-rl/core-mdp/options";
import { createRuntime, type Runtime } from "@ballast-rl/nn";
import {
  bc,
  type Dataset,
  type Dynamics,
  inspectDataset,
  type OfflineMethodName,
} from "@ballast-rl/offline-mbrl";
import { csvSchema } from "@ballast-rl/offline-mbrl/internal";
import { loadDataset } from "@ballast-rl/offline-mbrl/node";
import * as v from "valibot";
import { optionsFrom } from "../../cli/flags.js";
import { spacesOf } from "../../data/wording.js";
import { aboutSetting } from "../../policies/setting.js";
import { openSimulator } from "../../simulators/open.js";
import type { Config, Options } from "../config.js";
import type { OfflineTrainMethod, Problem } from "../method.js";
import { requireKnownActions, withStatedActions } from "./actions.js";
import { requireKnownEndings, withLoggedLimit } from "./endings.js";
import { OFFLINE_METHODS } from "./methods.js";
import {
  cachedDynamics,
  dynamicsOptionsIn,
  identityOf,
  loadDynamics,
  modelEntries,
  terminationFor,
} from "./model.js";
import { presetOptions } from "./preset.js";
import { ownSetting, settingWith } from "./setting.js";
import { offlineTrainee } from "./trainee.js";

const sharedEntries = {
  preset: option(
    oneOf(["small", "large", "paper"]),
    undefined,
    "the sizes that replace these defaults; small for observations of up to 7 numbers, else large",
  ),
  actionBounds: option(
    v.strictTuple([v.number(), v.number()], "two numbers, such as -1,1"),
    undefined,
    "of every continuous action, if the data set does not state them",
  ),
  actionCount: option(
    positiveWhole,
    undefined,
    "how many discrete actions there are, if the data set does not state it",
  ),
  loggedLimit: option(
    wholeFromZero,
    undefined,
    "the time limit of the logged episodes, if the data set marks it as a termination; 0 says that it does not",
  ),
  estimateSteps: option(
    wholeFromZero,
    undefined,
    "gradient steps of the fitted-Q estimate, or 0 to estimate no value; by default 100 / (1 - discount)",
  ),
  episodeLimit: option(
    wholeFromZero,
    0,
    "cut the episodes of --env after this many steps; 0 leaves it to the environment",
  ),
};
type Shared = SettingsOf<typeof sharedEntries> & {
  readonly dynamics?: string;
  readonly termination?: string;
};

async function open(
  name: OfflineMethodName,
  schema: OfflineTrainMethod["schema"],
  config: Config & { readonly data: string },
): Promise<Problem> {
  const method = OFFLINE_METHODS[name];
  const asked = parseOptions(schema, config.options ?? {}) as Shared;
  const loaded = await loadDataset(config.data, optionsFrom(csvSchema, config));
  const logged = withLoggedLimit(withStatedActions(loaded, asked), asked.loggedLimit);
  const summary = inspectDataset(logged);
  const { steps, options: usual } = presetOptions(name, logged, asked.preset, config.steps);
  const options = parseOptions(schema, { ...usual, ...config.options });
  const nn = await createRuntime();
  const scoring =
    config.env === undefined
      ? undefined
      : settingWith(logged.origin, {
          env: config.env,
          ...(config.param && { param: config.param }),
          horizon: asked.episodeLimit,
        });
  const setting = scoring?.setting ?? ownSetting(logged.origin);
  const simulator =
    scoring &&
    (await openSimulator(scoring.setting.env, { param: setting.param }, setting.horizon));
  const masked = logged.origin.masked || simulator?.isMasked;
  const data = { ...logged, origin: { ...logged.origin, masked } };
  const start = data.origin.choices?.starts[0];
  // The cheapest learner finds a faulty data set, or an environment of another task, before any model is fitted.
  const probe = bc(nn, data, { hidden: [], random: new Random(0) }).policy();
  if (simulator) requireFit(probe, simulator);
  else if (config.param) throw new InputError("--param goes with --env.");
  if (method.hasModel && data.actionSpace.kind === "discrete")
    throw new InputError(
      `${name} needs continuous actions, and these are discrete. Use cql, rfqi or bc, or state --option actionBounds=LOW,HIGH.`,
    );
  const ending = method.hasModel ? await terminationFor(data, asked.termination) : undefined;

  return {
    settled: { steps, options, param: simulator?.param },
    summary: `${counted(summary.transitions, "transition")}, ${spacesOf(data)}`,
    notes: [
      describeBackend(nn.backend),
      ...data.notes.map((note) => `In the data set, ${note}.`),
      ...summary.suspicions,
      ...(ending
        ? [`Rollouts end ${ending.description}. --option termination sets another rule.`]
        : []),
      ...(start
        ? [`The policy numbers its actions from 0, so its action 0 is the data's ${start}.`]
        : []),
      ...(scoring?.notes ?? []),
      ...(simulator?.notes ?? []),
    ],
    policyFile: "policy.safetensors",
    identity: [...identityOf(data), ending?.code ?? ""],
    async prepare(random, kept) {
      // A run that is resumed settled these when it began. A clone does not depend on the endings.
      if (kept === undefined) {
        requireKnownActions(data);
        if (name !== "bc") requireKnownEndings(data);
      }
      const world = ending && {
        dynamics: await dynamicsFor(nn, data, options, kept, random.split("model")),
        termination: ending.rule,
      };
      const own = Object.fromEntries(Object.keys(method.entries).map((key) => [key, options[key]]));
      const learner = method.create(nn, data, {
        ...own,
        ...world,
        random: random.split("learner"),
      } as never);
      const about = {
        method: name,
        ...aboutSetting({ ...setting, ...(simulator && { param: simulator.changes }) }),
        ...(start && { actionStart: String(start) }),
      };
      const estimate = { discount: Number(options.discount ?? 0.99), steps: asked.estimateSteps };
      return offlineTrainee(
        { learner, data, world, simulator, about, estimate },
        random.split("evaluation"),
      );
    },
  };
}

function dynamicsFor(
  nn: Runtime,
  data: Dataset,
  options: Options,
  kept: string | undefined,
  random: Random,
): Promise<Dynamics> {
  const file = kept !== undefined && existsSync(kept) ? kept : (options as Shared).dynamics;
  return file === undefined
    ? cachedDynamics(nn, data, dynamicsOptionsIn(options), random)
    : loadDynamics(nn, file);
}

export const OFFLINE_TRAIN_METHODS: Readonly<Record<string, OfflineTrainMethod>> =
  Object.fromEntries(
    Object.entries(OFFLINE_METHODS).map(([name, { description, entries, hasModel }]) => {
      const all: Declarations = { ...entries, ...(hasModel && modelEntries), ...sharedEntries };
      const schema = all;
      const openData: OfflineTrainMethod["openData"] = (config) =>
        open(name as OfflineMethodName, schema, config);
      return [name, { description, schema, openData }];
    }),
  );
