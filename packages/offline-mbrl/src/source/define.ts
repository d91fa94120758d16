/** Defines the package's methods from their plain functions. Each keeps its name in its type, for `offlinePresetFor`. */
import type { NeuralLearner } from "@ballast-rl/agents";
import type { Seeded } from "@ballast-rl/agents/seams";
import { defineMethod, type Method } from "@ballast-rl/core-mdp";
import type { Declarations, SettingsOf } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import type { Dataset } from "../data/dataset.js";
import type { WorldOptions } from "../dynamics/world.js";
import { type ModelBasedTypes, modelBasedSource } from "./model-based-source.js";
import { type DataTypes, dataSource } from "./source.js";

interface Definition<Name, Declared extends Declarations, Given>
  extends Omit<Method<DataTypes, Declared>, "name" | "learnsFrom" | "create" | "specialize"> {
  readonly name: Name;
  readonly learner: (
    nn: Runtime,
    data: Dataset,
    options: SettingsOf<Declared> & Given,
  ) => NeuralLearner;
}

export function modelFreeMethod<Name extends string, Declared extends Declarations>(
  definition: Definition<Name, Declared, Seeded>,
): Method<DataTypes, Declared> & { readonly name: Name } {
  const { name, learner, ...members } = definition;
  const method = defineMethod({
    name,
    supports: "Discrete or bounded continuous actions",
    ...members,
    learnsFrom: dataSource,
    create: ({ nn, data, random }, settings) => learner(nn, data, { ...settings, random }),
  });
  return { ...method, name };
}

export function modelBasedMethod<Name extends string, Declared extends Declarations>(
  definition: Definition<Name, Declared, Seeded & WorldOptions>,
): Method<ModelBasedTypes, Declared> & { readonly name: Name } {
  const { name, learner, ...members } = definition;
  const method = defineMethod({
    name,
    supports: "Bounded continuous actions",
    ...members,
    learnsFrom: modelBasedSource,
    create:
      ({ nn, data, random }, settings) =>
      (model) =>
        learner(nn, data, { ...settings, ...model, random }),
  });
  return { ...method, name };
}
