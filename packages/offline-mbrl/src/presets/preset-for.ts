import type { NeuralLearner } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { OptionsOf } from "@ballast-rl/core-mdp/options";
import type { Dataset } from "../data/dataset.js";
import { type DynamicsOptions, dynamicsOptionsIn, modelOptions } from "../dynamics/options.js";
import type { WorldOptions } from "../dynamics/world.js";
import * as methods from "../methods.js";
import type { PresetSize } from "./by-size.js";

/** The options of each method's plain function, by the method's name. */
export type OfflineOptionsByMethod = {
  [Own in typeof import("../methods.js")[keyof typeof import("../methods.js")] as Own["name"]]: OptionsOf<
    Own["options"]
  > &
    Seeded &
    (ReturnType<Own["create"]> extends NeuralLearner ? unknown : WorldOptions);
};

export type OfflineMethodName = keyof OfflineOptionsByMethod;

export interface OfflinePreset<Method extends OfflineMethodName = OfflineMethodName> {
  readonly size: PresetSize;
  readonly steps: number;
  readonly options: Omit<OfflineOptionsByMethod[Method], "random" | "dynamics">;
  /** For `fitDynamics`, if the method has a model. */
  readonly dynamics: Omit<DynamicsOptions, "random">;
}

/**
 * A method's preset for a data set, with the steps and the dynamics model that it needs.
 *
 * @param size - By default, small for observations of up to 7 numbers and otherwise large.
 * @example
 * const { steps } = offlinePresetFor("cql", data);
 * await train(cql(nn, data, { random }), { steps });
 */
export function offlinePresetFor<Method extends OfflineMethodName>(
  method: Method,
  data: Pick<Dataset, "observationSpace" | "actionSpace">,
  size?: PresetSize,
): OfflinePreset<Method> {
  const found = Object.values(methods).find(({ name }) => name === method);
  // A preset reads nothing of its task but the data's spaces.
  const own = found?.preset?.({ data } as never, { options: { preset: size } });
  if (!own) throw new InputError(`There is no offline method ${quote(method)}.`);
  const { preset, ...all }: { preset?: PresetSize } = own.options;
  const options = Object.fromEntries(
    Object.entries(all).filter(([name]) => !(name in modelOptions)),
  );
  const dynamics = dynamicsOptionsIn(all);
  return { size: preset, steps: own.steps, options, dynamics } as OfflinePreset<Method>;
}
