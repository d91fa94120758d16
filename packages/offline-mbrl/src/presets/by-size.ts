import type { Choices, MethodPreset } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import type { Dataset } from "../data/dataset.js";
import type { modelOptions } from "../dynamics/options.js";

/** `small` and `large` are sized for one core. `paper` has the sizes used on D4RL's hopper-medium, and takes days. */
export type PresetSize = "small" | "large" | "paper";

export const presetOption = option(
  is.oneOf(["small", "large", "paper"]),
  undefined,
  "The preset: small, large or paper. By default it is small for observations of up to 7 numbers, and otherwise large.",
);

/** A method's options, and those of its dynamics model under names such as `modelHidden`. */
export type PresetOptions<Options> = Omit<Options, "random" | "dynamics"> &
  OptionsOf<typeof modelOptions>;

export interface PresetsBySize<Options>
  extends Record<PresetSize, { readonly steps: number; readonly options: PresetOptions<Options> }> {
  /** What differs in the small preset where actions are continuous. */
  readonly smallContinuous?: PresetOptions<Options>;
}

const SMALL_WIDTH = 7;
const SCHEDULES = ["decaySteps", "cloningSteps", "evaluationSteps"];

/** An offline method's `preset`. Its schedules stretch to the steps that the user chose. */
export function presetBySize<Options>(
  presets: PresetsBySize<Options>,
): (
  task: { readonly data: Pick<Dataset, "observationSpace" | "actionSpace"> },
  choices?: Choices,
) => MethodPreset {
  return ({ data }, choices = {}) => {
    // Something that is no data set gets its message from the learner.
    const usual = data?.observationSpace?.low.length <= SMALL_WIDTH ? "small" : "large";
    const { preset = usual } = parseOptions(
      { preset: presetOption },
      { preset: choices.options?.preset },
    );
    const changes =
      preset === "small" && data?.actionSpace?.kind === "box" && presets.smallContinuous;
    const { steps = presets[preset].steps } = choices;
    const stretch = steps / presets[preset].steps;
    const options = Object.entries({ ...presets[preset].options, ...changes }).map(
      ([name, value]) => {
        if (name === "referenceRate") return [name, Math.min(1, Number(value) / stretch)];
        return [name, SCHEDULES.includes(name) ? Math.round(Number(value) * stretch) : value];
      },
    );
    return structuredClone({ steps, options: { ...Object.fromEntries(options), preset } });
  };
}

/** A run over which the learning rates decay. */
export function decaying<const Options>(
  steps: number,
  options: Options,
): { steps: number; options: Options & { decaySteps: number } } {
  return { steps, options: { ...options, decaySteps: steps } };
}
