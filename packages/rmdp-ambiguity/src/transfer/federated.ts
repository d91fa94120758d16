import type { Mdp } from "@ballast-rl/core-mdp";
import { type OptionsOf, parseOptions } from "@ballast-rl/core-mdp/options";
import {
  federate,
  federationOptions,
  PLAIN_MERGES,
  type SourceLearner,
  type TransferEstimate,
} from "./federation.js";
import { SourceOperator } from "./operator.js";
import { sourcesOption } from "./sources.js";

const federatedOptions = { ...federationOptions, sources: sourcesOption };
export type FederatedOptions = OptionsOf<typeof federatedOptions>;

/**
 * Algorithm 1 with exact backups: each source updates its own table, and now and then the tables are
 * merged. Sources without an ambiguity set make it algorithm 2, the paper's baseline.
 *
 * @param mdp - Numbers the result and gives the start, as the sources' `meanModel` does.
 * @example
 * federatedTransfer(mdp, { sources, aggregate: "avg", discount: 0.95, syncEvery: 10 });
 */
export function federatedTransfer(mdp: Mdp, options: FederatedOptions): TransferEstimate {
  const settings = parseOptions(federatedOptions, options);
  const { discount, aggregate } = settings;
  const members = options.sources.map((source, k): SourceLearner => {
    const operator = new SourceOperator(mdp, source, k, discount);
    return {
      read: (values) => operator.read(values),
      backup: (state, pair) =>
        operator.actionValue(state, pair) + discount * operator.row.values[state],
    };
  });
  return federate(mdp, members, PLAIN_MERGES[aggregate], settings);
}
