import { InputError, type Space } from "@ballast-rl/core-mdp";
import { folderOf, openZip, unpack } from "@ballast-rl/core-mdp/internal";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import * as v from "valibot";
import type { Actor } from "../../policy/actor.js";
import type { Critic } from "../../policy/critic.js";
import {
  actorOf,
  criticOf,
  type ImportedCritic,
  importing,
  requireSmall,
} from "../../policy/imported.js";
import { type About, type NeuralPolicy, policyOf } from "../../policy/policy.js";
import { readStateDict } from "../pickle/torch.js";
import { normalizesObservations, parseConfig, wrappersOf } from "./config.js";
import { AgentData } from "./data.js";
import { architectureOf } from "./families.js";
import { type Inputs, inputsOf } from "./inputs.js";
import { ranInVecNormalize, refutes, sawNormalized } from "./last-step.js";
import type { Layout } from "./layouts.js";
import { readVecNormalize, type Statistics } from "./normalizer.js";
import { actionSpaceOf, observationsOf } from "./spaces.js";
import { Weights } from "./weights.js";
import { Wrapping } from "./wrappers.js";

interface NormalizerFile {
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Chosen by the user, found under the agent's own name, or only found in its folder. */
  readonly tie: "chosen" | "named" | "nearby";
}

export const wrapperOptions = {
  frameStack: option(
    is.numberThat(
      "a whole number from 1 to 1024",
      (n) => Number.isInteger(n) && n > 0 && n <= 1024,
    ),
    undefined,
    "The frames of the VecFrameStack that a Stable-Baselines3 agent was trained in, if no config says.",
  ),
  timeFeature: option(
    is.positiveWhole,
    undefined,
    "The time limit that its TimeFeatureWrapper counted down from, if no config says.",
  ),
};

export type Sb3Wrappers = OptionsOf<typeof wrapperOptions>;

/** An agent's zip, and what came with it. */
export interface Sb3Run extends Sb3Wrappers {
  readonly name: string;
  readonly zip: Uint8Array;
  readonly normalizer: NormalizerFile | false | undefined;
  readonly config: string | undefined;
  /** What is known of its environment. */
  readonly about?: About;
  /** The environment's, where it is known. */
  readonly observationSpace?: Space | undefined;
  /** Whether it was saved during its run, as a checkpoint or as the best so far. */
  readonly isInterim?: boolean;
}

const sb3Options = {
  normalizer: option(
    is.valueThat<Uint8Array | false>(
      "bytes, or false",
      (given) => given === false || given instanceof Uint8Array,
    ),
    undefined,
    "The bytes of the agent's vecnormalize.pkl, or false to go without one that it calls for.",
  ),
  config: option(v.string(), undefined, "The text of the RL Zoo's config.yml for the run."),
  ...wrapperOptions,
  name: option(v.string(), "the file", "What messages call the file."),
};

export type Sb3Options = OptionsOf<typeof sb3Options>;

/**
 * Reads a Stable-Baselines3 agent's zip, or one of its contrib package. Its
 * pickles are parsed as data, and never executed.
 *
 * @throws InputError naming what is damaged, missing or not supported.
 */
export async function decodeSb3(
  nn: Runtime,
  bytes: Uint8Array,
  options: Sb3Options = {},
): Promise<NeuralPolicy> {
  const { normalizer, config, ...rest } = parseOptions(sb3Options, options);
  return importRun(nn, {
    ...rest,
    zip: bytes,
    normalizer: normalizer && { name: "the normaliser", bytes: normalizer, tie: "chosen" },
    config,
  });
}

export async function importRun(nn: Runtime, run: Sb3Run): Promise<NeuralPolicy> {
  const agent = await importing(run.name, () => readAgent(run));
  const statistics = await statisticsFor(agent, run);
  return importing(run.name, () => {
    const about = { method: agent.method, ...run.about, source: "stable-baselines3" };
    const { layout, actionSpace, wrapping } = agent;
    const { normalizer, wrap } = inputsOf(wrapping, statistics);
    const spaces = { observationSpace: wrapping.space, actionSpace };
    const actor = actorOf(nn, { ...spaces, ...layout, layers: wrap(layout.layers), normalizer });
    return policyOf(actor, { critic: usableCritic(actor, agent.readCritic, wrap), about });
  });
}

/** A file that the user did not choose may be another agent's, so the zip's own evidence comes first. */
async function statisticsFor(
  { data, wrapping, normalized, expectsNormalizer }: Agent,
  { name, normalizer: file, isInterim = false }: Sb3Run,
): Promise<Statistics | undefined> {
  if (file === false || (normalized === false && file?.tie !== "chosen")) return undefined;
  const wrapper =
    file && (await importing(file.name, () => readVecNormalize(file.bytes, wrapping)));
  if (file?.tie === "chosen") return wrapper?.statistics;
  return importing(name, () => {
    const isExpected = normalized ?? expectsNormalizer;
    if (!(isExpected || wrapper?.statistics)) return undefined;
    if (!wrapper || (normalized && !wrapper.statistics))
      throw new InputError(
        "It was trained with VecNormalize, whose statistics are not in the zip. Put its vecnormalize.pkl beside it, or give that file as the normalizer option (--normalizer FILE). To go without, set the option to false (--no-normalizer).",
      );
    if (file?.tie === "nearby" && refutes(data, wrapping, wrapper, isInterim))
      throw new InputError(
        `${file.name} does not give the last observation that this agent saw, so it may be another agent's. Give the right file, even if it is that one, as the normalizer option (--normalizer FILE). If the agent had none, set the option to false (--no-normalizer).`,
      );
    return wrapper.statistics;
  });
}

/** An agent can act without its critic, so one that is missing, custom or of actions with memory is no error. */
function usableCritic(
  actor: Actor,
  read: Agent["readCritic"],
  wrap: Inputs["wrap"],
): Critic | undefined {
  try {
    const imported = read();
    return imported && criticOf(actor, { ...imported, layers: wrap(imported.layers) });
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

interface Agent {
  readonly layout: Layout;
  readonly actionSpace: Space;
  readonly wrapping: Wrapping;
  readonly method: string;
  readonly data: AgentData;
  /** Whether the network saw normalised observations, where the zip proves it. */
  readonly normalized: boolean | undefined;
  /** Whether its config, or else its zip, suggests that it did. */
  readonly expectsNormalizer: boolean;
  readCritic(): ImportedCritic | undefined;
}

async function readAgent(run: Sb3Run): Promise<Agent> {
  requireSmall(run.zip.length, "It");
  const archive = openZip(run.zip);
  const folder = folderOf(archive, "policy.pth");
  if (folder === undefined)
    throw new InputError(
      archive.has("parameter_list")
        ? "It is from the TensorFlow Stable Baselines. Only Stable-Baselines3 is supported."
        : "It is a zip file, but not a Stable-Baselines3 agent: it has no policy.pth.",
    );
  const data = new AgentData(await unpack(archive, `${folder}data`));
  const observations = observationsOf(data.get("observation_space"));
  const actionSpace = actionSpaceOf(data.get("action_space"));
  const { method, actor, critic } = architectureOf(data, actionSpace);
  const config = parseConfig(run.config ?? "");
  const stated = wrappersOf(config, run.about ?? {});
  const { frameStack: frames = stated.frames, timeFeature } = run;
  const horizon = timeFeature ? () => timeFeature : stated.horizon;
  const wrapping = new Wrapping(observations, { frames, horizon }, run.observationSpace);

  const tensors = await readStateDict(await unpack(archive, `${folder}policy.pth`));
  const weights = new Weights(tensors);
  const layout = actor(weights);
  weights.requireAllTaken();
  const normalized = sawNormalized(data, wrapping);
  const expectsNormalizer = normalizesObservations(config) ?? ranInVecNormalize(data);
  const readCritic = (): ImportedCritic | undefined => critic(new Weights(tensors));
  return { layout, actionSpace, wrapping, method, data, normalized, expectsNormalizer, readCritic };
}
