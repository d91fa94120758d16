import type { TeamAdversary } from "@ballast-rl/agents";
import type { Declarations } from "@ballast-rl/core-mdp/options";

/** An adversary that an evaluation, an audit or a method can choose by name. */
export interface TeamAdversaryDefinition {
  readonly description: string;
  readonly options: Declarations;
  create(options: object): TeamAdversary;
  /** If it learns, the steps for which it trains against a team before it attacks that team. */
  readonly steps?: number;
}
