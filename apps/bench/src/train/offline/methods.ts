import type { NeuralLearner } from "@ballast-rl/agents";
import type { Declarations } from "@ballast-rl/core-mdp/options";
import type { Runtime } from "@ballast-rl/nn";
import * as offline from "@ballast-rl/offline-mbrl";
import * as entries from "@ballast-rl/offline-mbrl/internal";

export interface OfflineMethod {
  readonly description: string;
  readonly entries: Declarations;
  /** Whether it learns in a dynamics model. */
  readonly hasModel: boolean;
  /** Checks its own options. */
  create(nn: Runtime, data: offline.Dataset, options: never): NeuralLearner;
}

const methodWith =
  (hasModel: boolean) =>
  (create: OfflineMethod["create"], entries: Declarations, description: string): OfflineMethod => ({
    create,
    entries,
    description: `${description} (offline)`,
    hasModel,
  });
const [modelFree, modelBased] = [false, true].map(methodWith);

export const OFFLINE_METHODS: Readonly<Record<offline.OfflineMethodName, OfflineMethod>> = {
  bc: modelFree(
    offline.bc,
    entries.cloningEntries,
    "Behaviour cloning, which repeats the logged actions",
  ),
  cql: modelFree(offline.cql, entries.cqlEntries, "Conservative Q-learning, for any actions"),
  "double-pessimism-cql": modelFree(
    offline.doublePessimismCql,
    entries.doublePessimismEntries,
    "CQL with a second penalty, against changed dynamics",
  ),
  edac: modelFree(offline.edac, entries.edacEntries, "SAC with the least of many diverse critics"),
  fqi: modelFree(
    offline.fqi,
    entries.fqiEntries,
    "Fitted Q iteration over actions like the logged ones",
  ),
  rfqi: modelFree(
    offline.rfqi,
    entries.rfqiEntries,
    "Fitted Q iteration against a change in total variation",
  ),
  mopo: modelBased(
    offline.mopo,
    entries.mopoEntries,
    "SAC in a learned model, less its predicted noise",
  ),
  mobile: modelBased(
    offline.mobile,
    entries.mobileEntries,
    "SAC in learned models, less the spread of their values",
  ),
  micro: modelBased(
    offline.micro,
    entries.microEntries,
    "SAC in learned models, toward the worst of their values",
  ),
  mombo: modelBased(
    offline.mombo,
    entries.momboEntries,
    "SAC in learned models, with moments in place of draws",
  ),
  morel: modelBased(
    offline.morel,
    entries.morelEntries,
    "Natural policy gradient in a model that halts where it is unsure",
  ),
  cbop: modelBased(
    offline.cbop,
    entries.cbopEntries,
    "A lower bound from model rollouts, each horizon weighted by its precision",
  ),
  rrpi: modelBased(
    offline.rrpi,
    entries.rrpiEntries,
    "KL-regularised policy iteration against the worst model",
  ),
  pmdb: modelBased(
    offline.pmdb,
    entries.pmdbEntries,
    "KL-regularised policy iteration against the k-th worst model",
  ),
  phyb: modelBased(
    offline.phyb,
    entries.phybEntries,
    "KL-regularised policy iteration against a blend of the worst models",
  ),
};
