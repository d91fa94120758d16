import { InputError } from "@ballast-rl/core-mdp";
import { quote } from "@ballast-rl/core-mdp/format";
import type { CloningOptions } from "../baselines/bc/cloning.js";
import type { CqlOptions } from "../baselines/cql/cql.js";
import type { EdacOptions } from "../baselines/edac/edac.js";
import type { PmdbOptions } from "../baselines/pmdb/pmdb.js";
import type { CbopOptions } from "../cbop/options.js";
import type { Dataset } from "../data/dataset.js";
import type { DoublePessimismCqlOptions } from "../double-pessimism/cql.js";
import { type DynamicsOptions, dynamicsOptionsIn, modelOptions } from "../dynamics/options.js";
import * as methods from "../methods.js";
import type { ModelBasedOptions, SampledOptions } from "../model-based/options.js";
import type { MomboOptions } from "../mombo/mombo.js";
import type { MorelOptions } from "../morel/options.js";
import type { PhybOptions } from "../phyb/phyb.js";
import type { FqiOptions, RfqiOptions } from "../rfqi/options.js";
import type { RrpiOptions } from "../rrpi/rrpi.js";
import type { PresetSize } from "./by-size.js";

export interface OfflineOptionsByMethod {
  bc: CloningOptions;
  cbop: CbopOptions;
  cql: CqlOptions;
  "double-pessimism-cql": DoublePessimismCqlOptions;
  edac: EdacOptions;
  fqi: FqiOptions;
  micro: SampledOptions;
  mobile: SampledOptions;
  mombo: MomboOptions;
  mopo: ModelBasedOptions;
  morel: MorelOptions;
  phyb: PhybOptions;
  pmdb: PmdbOptions;
  rfqi: RfqiOptions;
  rrpi: RrpiOptions;
}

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
  return {
    size: preset,
    steps: own.steps,
    options,
    dynamics: dynamicsOptionsIn(all),
  } as OfflinePreset<Method>;
}
