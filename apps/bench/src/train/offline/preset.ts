import {
  type Dataset,
  type OfflineMethodName,
  offlinePresetFor,
  type PresetSize,
} from "@ballast-rl/offline-mbrl";
import type { Options } from "../config.js";
import { OFFLINE_METHODS } from "./methods.js";
import { asModelOptions } from "./model.js";

const SCHEDULES = ["decaySteps", "cloningSteps", "evaluationSteps"];

/** The preset's options, with its schedules stretched to the steps that the user chose. */
export function presetOptions(
  name: OfflineMethodName,
  data: Dataset,
  size: PresetSize | undefined,
  chosen: number | undefined,
): { steps: number; options: Options } {
  const preset = offlinePresetFor(name, data, size);
  const steps = chosen ?? preset.steps;
  const stretch = steps / preset.steps;
  const stretched = Object.entries(preset.options).map(([key, usual]) => {
    if (key === "referenceRate") return [key, Math.min(1, Number(usual) / stretch)];
    return [key, SCHEDULES.includes(key) ? Math.round(Number(usual) * stretch) : usual];
  });
  const model = OFFLINE_METHODS[name].hasModel && asModelOptions(preset.dynamics);
  return {
    steps,
    options: { ...Object.fromEntries(stretched), ...model, preset: preset.size },
  };
}
