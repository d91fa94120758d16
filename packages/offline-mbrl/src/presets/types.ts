import type { CloningOptions } from "../baselines/cloning.js";
import type { CqlOptions } from "../baselines/cql.js";
import type { EdacOptions } from "../baselines/edac.js";
import type { PmdbOptions } from "../baselines/pmdb.js";
import type { CbopOptions } from "../cbop/options.js";
import type { DoublePessimismCqlOptions } from "../double-pessimism/cql.js";
import type { DynamicsOptions } from "../dynamics/fit.js";
import type { ModelBasedOptions, SampledOptions } from "../model-based/options.js";
import type { MomboOptions } from "../mombo/mombo.js";
import type { MorelOptions } from "../morel/options.js";
import type { PhybOptions } from "../phyb/phyb.js";
import type { FqiOptions, RfqiOptions } from "../rfqi/options.js";
import type { RrpiOptions } from "../rrpi/rrpi.js";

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

/** `small` and `large` are sized for one core. `paper` has the sizes used on D4RL's hopper-medium, and takes days. */
export type PresetSize = "small" | "large" | "paper";

export interface OfflinePreset<Method extends OfflineMethodName = OfflineMethodName> {
  readonly size: PresetSize;
  readonly steps: number;
  readonly options: Omit<OfflineOptionsByMethod[Method], "random" | "dynamics">;
  /** For `fitDynamics`, if the method has a model. */
  readonly dynamics: Omit<DynamicsOptions, "random">;
}

export type Presets = {
  [Method in OfflineMethodName]: Pick<OfflinePreset<Method>, "steps" | "options"> & {
    dynamics?: OfflinePreset["dynamics"];
  };
};
