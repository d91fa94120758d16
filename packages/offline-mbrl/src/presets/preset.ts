import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { Dataset } from "../data/dataset.js";
import { LARGE, LARGE_DYNAMICS } from "./large.js";
import { PAPER } from "./paper.js";
import { SMALL, SMALL_CONTINUOUS, SMALL_DYNAMICS } from "./small.js";
import type { OfflineMethodName, OfflinePreset, PresetSize, Presets } from "./types.js";

/** Observations of more numbers than this get the large preset. */
const SMALL_WIDTH = 7;
const SIZES: Readonly<
  Record<PresetSize, { methods: Presets; dynamics: OfflinePreset["dynamics"] }>
> = {
  small: { methods: SMALL, dynamics: SMALL_DYNAMICS },
  large: { methods: LARGE, dynamics: LARGE_DYNAMICS },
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
