import type { ParameterRanges, ParameterValues } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { actionRadii } from "../audit/action-radius.js";
import { attackOf, type Entry, enter } from "../stress/attack.js";
import { type SweepSettings, TEST_KINDS } from "../stress/kinds.js";
import type { Sweep, TestKindName } from "../stress/sweep.js";
import { pilot } from "./pilot.js";
import type { Case, Condition, Player } from "./player.js";
import { confirm } from "./trace.js";

/** All the work that plays episodes. Each job takes and gives plain data, so that it can run on any thread. */
export const JOBS = {
  pilot,
  actionRadii,
  enter,

  returns: (player: Player, cases: readonly Case[], condition: Condition, purpose: string) =>
    player.playCases(cases, condition, purpose),

  async confirm(player: Player, seeds: readonly number[], condition: Condition, entry?: Entry) {
    const attack = entry && (await attackOf(player, entry.name, entry.epsilon));
    return confirm(player, seeds, { ...condition, attack });
  },

  nominal: (player: Player, episodes: number) => player.play(episodes, {}),

  async sweep(
    player: Player,
    kind: TestKindName,
    name: string,
    settings: SweepSettings,
  ): Promise<Sweep> {
    return { kind, name, ...(await TEST_KINDS[kind].run(player, name, settings)) };
  },

  meanReturns: (player: Player, settings: readonly ParameterValues[], episodes: number) =>
    settings.map((parameters) => meanOf(player.play(episodes, { parameters }).returns)),

  /** Fresh episodes under noise, which nothing else has seen. Each `part` has others. */
  smoothedReturns(
    player: Player,
    sigma: number,
    episodes: number,
    part: number,
    vary?: ParameterRanges,
  ): readonly number[] {
    const noise = { sigma, units: player.testbed.units };
    return player.play(episodes, { noise, vary }, player.random.split("certificate").split(part))
      .returns;
  },
};
