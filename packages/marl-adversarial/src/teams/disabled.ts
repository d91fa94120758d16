import type { TeamAdversary } from "@ballast-rl/agents";
import { InputError } from "@ballast-rl/core-mdp";
import { is, type OptionsOf, option, parseOptions } from "@ballast-rl/core-mdp/options";
import { where } from "@ballast-rl/nn";
import { groupOf } from "./groups.js";

export const disabledOptions = {
  count: option(is.wholeFromZero, 1, "Number of agents that are disabled in each episode."),
};

export type DisabledOptions = OptionsOf<typeof disabledOptions>;

/**
 * Freezes some agents, drawn anew for each episode. They take their first available action, or 0 in
 * the network's units: in every built-in task, that is to do nothing.
 */
export function disabledTeammates(options: DisabledOptions = {}): TeamAdversary {
  const { count } = parseOptions(disabledOptions, options);
  return {
    name: "disabled",
    face({ nn }, { agents: { length: agents }, actionSpace }) {
      if (count > agents)
        throw new InputError(`A team of ${agents} has no ${count} agents to disable.`);
      return {
        begin(lanes, random) {
          const groups = Array.from({ length: lanes }, () => groupOf(count, agents, random));
          return {
            actions({ masks }, chosen) {
              const frozen = nn.tensor(groups);
              const flags = actionSpace.kind === "box" ? frozen.unsqueeze(-1) : frozen;
              return where(flags, masks?.argmax() ?? 0, chosen);
            },
          };
        },
      };
    },
  };
}
