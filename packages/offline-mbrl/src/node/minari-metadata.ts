/** A Minari data set's `metadata.json`. */
import { box, discrete, InputError, type Space } from "@ballast-rl/core-mdp";
import { decodeText } from "@ballast-rl/core-mdp/internal";
import * as v from "valibot";
import type { Stated } from "../data/builder.js";
import type { Dataset } from "../data/dataset.js";

const FORMAT_VERSION = 1;
/** The oldest release whose layout ours is, so that the most releases accept it. */
const MINARI_VERSION = "0.5.0";

/** Python writes infinities bare, which JSON forbids. */
const parsePython = (text: string): unknown =>
  JSON.parse(
    text.replace(
      /"(?:[^"\\]|\\.)*"|Infinity|NaN/g,
      (token) => ({ Infinity: "1e999", NaN: "null" })[token] ?? token,
    ),
  );
const embedded = <Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> =>
  v.nullish(v.pipe(v.string(), v.transform(parsePython), schema), undefined) as never;

const bounds = v.pipe(
  v.unknown(),
  v.transform((nested) => [nested].flat(8)),
  v.array(v.number()),
);
const spaceSchema = v.union([
  v.pipe(
    v.object({ type: v.literal("Box"), low: bounds, high: bounds }),
    v.transform(({ low, high }): Space => box(low, high)),
  ),
  v.pipe(
    v.object({ type: v.literal("Discrete"), n: v.number(), start: v.literal(0) }),
    v.transform(({ n }): Space => discrete(n)),
  ),
  v.pipe(
    v.unknown(),
    v.transform(() => undefined),
  ),
]);
const schema = v.object({
  data_format: v.optional(v.string(), "hdf5"),
  total_episodes: v.optional(v.number()),
  total_steps: v.optional(v.pipe(v.number(), v.integer(), v.minValue(0))),
  observation_space: embedded(spaceSchema),
  action_space: embedded(spaceSchema),
  env_spec: embedded(v.object({ id: v.string() })),
  ref_min_score: v.nullish(v.number()),
  ref_max_score: v.nullish(v.number()),
  ballast: v.optional(
    v.object({
      formatVersion: v.number(),
      env: v.optional(v.string()),
      estimatedActions: v.optional(v.boolean()),
    }),
  ),
});

export interface Metadata extends Stated {
  readonly episodes?: number | undefined;
  readonly steps?: number | undefined;
}

export function decodeMetadata(bytes: Uint8Array): Metadata {
  let found: v.InferOutput<typeof schema>;
  try {
    found = v.parse(schema, parsePython(decodeText(bytes)));
  } catch (cause) {
    throw new InputError("Its metadata.json is damaged.", { cause });
  }
  const {
    data_format,
    observation_space,
    ref_min_score: least,
    ref_max_score: most,
    ballast,
  } = found;
  if (data_format !== "hdf5")
    throw new InputError(
      `It is stored as ${data_format}. Have Minari save it with data_format="hdf5".`,
    );
  if (observation_space?.kind === "discrete")
    throw new InputError(
      "Its observations are finitely many states, not vectors. Those are learned from as a log.",
    );
  if (ballast && ballast.formatVersion > FORMAT_VERSION)
    throw new InputError("A later release wrote it. Upgrade to read it.");
  return {
    episodes: found.total_episodes,
    steps: found.total_steps,
    observationSpace: observation_space ?? undefined,
    actionSpace: found.action_space ?? undefined,
    origin: {
      env: found.env_spec?.id ?? ballast?.env,
      references: typeof least === "number" && typeof most === "number" ? [least, most] : undefined,
      estimatedActions: ballast?.estimatedActions,
    },
  };
}

function encodeSpace(space: Space): string {
  if (space.kind === "discrete")
    return JSON.stringify({ type: "Discrete", dtype: "int64", start: 0, n: space.size });
  const { low, high } = space;
  return `{"type": "Box", "dtype": "float32", "shape": [${low.length}], "low": [${low}], "high": [${high}]}`;
}

/** @param steps - As Minari will count them. */
export function encodeMetadata(data: Dataset, id: string, steps: number): string {
  const { env, references, estimatedActions } = data.origin;
  const metadata = {
    dataset_id: id,
    minari_version: MINARI_VERSION,
    data_format: "hdf5",
    total_episodes: data.terminated.length,
    total_steps: steps,
    observation_space: encodeSpace(data.observationSpace),
    action_space: encodeSpace(data.actionSpace),
    ref_min_score: references?.[0],
    ref_max_score: references?.[1],
    ballast: { formatVersion: FORMAT_VERSION, env, estimatedActions },
  };
  return `${JSON.stringify(metadata, undefined, 2)}\n`;
}
