import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/internal";
import type { Dataset } from "../data/dataset.js";
import { LARGE_PRESETS, SMALL_CONTINUOUS, SMALL_PRESETS } from "./one-core.js";
import { PAPER } from "./paper.js";
import type { OfflineMethodName, OfflinePreset, PresetSize, Presets } from "./types.js";

/** Observations of more numbers than this get the large preset. */
const SMALL_WIDTH = 7;
const SIZES: Readonly<
  Record<PresetSize, { methods: Presets; dynamics: OfflinePreset["dynamics"] }>
> = {
  small: {
    methods: SMALL_PRESETS,
    dynamics: { hidden: [64, 64, 64], maxEpochs: 20 },
  },
  large: {
    methods: LARGE_PRESETS,
    dynamics: { hidden: [128, 128, 128], maxEpochs: 50 },
  },
  paper: { methods: PAPER, dynamics: {} },
};

/**
 * Settings that suit a method on a data set.
 *
 * @param size - By default, small for observations of up to 7 numbers and otherwise large.
 * @example
 * const { steps, options } = offlinePresetFor("cql", data);
 * await train(cql(nn, data, { ...options, random }), { steps });
 */
export function offlinePresetFor<Method extends OfflineMethodName>(
  method: Method,
  data: Pick<Dataset, "observationSpace" | "actionSpace">,
  size: PresetSize = data.observationSpace.low.length <= SMALL_WIDTH ? "small" : "large",
): OfflinePreset<Method> {
  if (!Object.hasOwn(SIZES, size))
    throw new InputError(`A preset is small, large or paper, not ${quote(String(size))}.`);
  if (!Object.hasOwn(PAPER, method))
    throw new InputError(`There is no offline method ${quote(method)}.`);
  const { methods, dynamics } = SIZES[size];
  const own = methods[method];
  const changes = size === "small" && data.actionSpace.kind === "box" && SMALL_CONTINUOUS[method];
  const options = { ...own.options, ...changes };
  return structuredClone({
    size,
    steps: own.steps,
    options,
    dynamics: { ...dynamics, ...own.dynamics },
  }) as OfflinePreset<Method>;
}
