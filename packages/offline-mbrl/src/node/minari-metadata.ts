/** A Minari data set's `metadata.json`. */
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import * as v from "valibot";
import type { Stated } from "../data/builder.js";
import type { Dataset, EnvSpec } from "../data/dataset.js";
import { specOf } from "../data/env-spec.js";
import { decodeText } from "../formats/shared.js";
import {
  actionsOf,
  declaredActions,
  declaredBox,
  KEPT_IN_PLACE,
  type Leaf,
  leavesOf,
  observationSpaceOf,
} from "./minari-spaces.js";

const FORMAT_VERSION = 1;
/** The oldest release whose layout ours is, so that the most releases accept it. */
const MINARI_VERSION = "0.5.0";
const FORMATS = ["hdf5", "arrow", "parquet"];
const FLATTENING = {
  name: "FlattenObservation",
  entry_point: "gymnasium.wrappers:FlattenObservation",
  kwargs: {},
};

/** Python writes infinities bare, which JSON forbids. @param keyPrefix - For keys that are numbers. */
const parsePython = (text: string, keyPrefix = ""): unknown =>
  JSON.parse(
    text.replace(/"(\d+)"(?=\s*:)|"(?:[^"\\]|\\.)*"|Infinity|NaN/g, (token, key) =>
      key ? JSON.stringify(keyPrefix + key) : ({ Infinity: "1e999", NaN: "null" }[token] ?? token),
    ),
  );
const pythonText = (value: object): string =>
  JSON.stringify(value, (_, own) =>
    own === Infinity || own === -Infinity ? `\0${own}` : own,
  ).replace(/"\\u0000(-?Infinity)"/g, "$1");

const embedded = <Schema extends v.GenericSchema>(
  schema: Schema,
  keyPrefix?: string,
): v.GenericSchema<unknown, v.InferOutput<Schema> | null | undefined> =>
  v.nullish(
    v.pipe(
      v.string(),
      v.transform((text) => parsePython(text, keyPrefix)),
      schema,
    ),
  ) as never;

const specSchema = v.object({
  id: v.string(),
  entry_point: v.optional(v.nullable(v.string()), null),
  reward_threshold: v.nullish(v.number()),
  nondeterministic: v.optional(v.boolean()),
  max_episode_steps: v.optional(v.nullable(v.number()), null),
  kwargs: v.nullish(v.record(v.string(), v.unknown()), {}),
  additional_wrappers: v.optional(v.array(v.looseObject({ name: v.string() })), []),
});
const schema = v.object({
  data_format: v.optional(v.string(), "hdf5"),
  total_episodes: v.optional(v.number()),
  total_steps: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  observation_space: embedded(v.unknown(), KEPT_IN_PLACE),
  action_space: embedded(v.unknown(), KEPT_IN_PLACE),
  env_spec: embedded(specSchema),
  eval_env_spec: embedded(specSchema),
  ref_min_score: v.nullish(v.number()),
  ref_max_score: v.nullish(v.number()),
  ballast: v.optional(
    v.object({
      formatVersion: v.number(),
      env: v.optional(v.string()),
      param: v.optional(v.record(v.string(), v.number())),
      horizon: v.optional(v.number()),
      masked: v.optional(v.boolean()),
      unsureEndings: v.optional(v.boolean()),
      estimatedActions: v.optional(v.boolean()),
    }),
  ),
});

export interface Metadata extends Stated {
  readonly format: string;
  readonly episodes: number | undefined;
  readonly steps: number | undefined;
  readonly observations: readonly Leaf[] | undefined;
  readonly actions: readonly Leaf[] | undefined;
}

export async function decodeMetadata(bytes: Uint8Array): Promise<Metadata> {
  try {
    return metadataOf(parsePython(await decodeText(bytes, "Its metadata.json")));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    throw new InputError("Its metadata.json is damaged.", { cause });
  }
}

export function metadataOf(fields: unknown): Metadata {
  const found = v.parse(schema, fields);
  const { data_format: format, ref_min_score: least, ref_max_score: most } = found;
  const { formatVersion = 0, ...own } = { ...found.ballast };
  if (!FORMATS.includes(format))
    throw new InputError(`It is stored as ${quote(format)}, and not as ${FORMATS.join(", ")}.`);
  if (formatVersion > FORMAT_VERSION)
    throw new InputError("A later release wrote it. Upgrade to read it.");
  const [observations, actions] = [
    found.observation_space ? leavesOf(found.observation_space, ["observations"]) : undefined,
    found.action_space ? leavesOf(found.action_space, ["actions"]) : undefined,
  ];
  // The environment whose observations these are is the one that flattens them.
  const isFlattened = observations?.some(({ path, bounds }) => path.length > 1 || !bounds);
  const [envSpec, evalEnvSpec] = [found.env_spec, found.eval_env_spec].map(
    (spec): EnvSpec | undefined =>
      spec && isFlattened
        ? { ...spec, additional_wrappers: [...spec.additional_wrappers, FLATTENING] }
        : (spec ?? undefined),
  );
  const members = [...(observations ?? []), ...(actions ?? [])].filter(
    ({ path }) => path.length > 1,
  );
  return {
    format,
    episodes: found.total_episodes,
    steps: found.total_steps,
    observations,
    actions,
    observationSpace: observations && observationSpaceOf(observations),
    ...(actions && actionsOf(actions)),
    origin: {
      ...own,
      env: own.env ?? (envSpec ?? evalEnvSpec)?.id,
      envSpec,
      evalEnvSpec,
      references: typeof least === "number" && typeof most === "number" ? [least, most] : undefined,
      entries: members.length > 0 ? members.map(({ path }) => path.slice(1).join("_")) : undefined,
    },
  };
}

/** @param stored - Its steps as Minari will count them, and its size in bytes. */
export function encodeMetadata(
  data: Dataset,
  { id, steps, size }: { readonly id: string; readonly steps: number; readonly size: number },
): string {
  const { env, param, horizon, masked, estimatedActions, unsureEndings } = data.origin;
  const own = { env, param, horizon, masked, estimatedActions, unsureEndings };
  const { evalEnvSpec, references } = data.origin;
  const envSpec = specOf(data.origin);
  const metadata = {
    dataset_id: id,
    minari_version: MINARI_VERSION,
    data_format: "hdf5",
    dataset_size: Number((size / 1e6).toFixed(1)),
    total_episodes: data.terminated.length,
    total_steps: steps,
    observation_space: pythonText(declaredBox(data.observationSpace)),
    action_space: pythonText(declaredActions(data)),
    env_spec: envSpec && pythonText(envSpec),
    eval_env_spec: evalEnvSpec && pythonText(evalEnvSpec),
    ref_min_score: references?.[0],
    ref_max_score: references?.[1],
    ballast: { formatVersion: FORMAT_VERSION, ...own },
  };
  return `${JSON.stringify(metadata, undefined, 2)}\n`;
}
