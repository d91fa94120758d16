import type { ParameterValues } from "@ballast-rl/core-mdp";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { actionRadii } from "../audit/action-radius.js";
import { type SweepSettings, TEST_KINDS } from "../stress/kinds.js";
import type { Sweep, TestKindName } from "../stress/sweep.js";
import { pilot } from "./pilot.js";
import type { Player } from "./player.js";

/** All the work that plays episodes. Each job takes and gives plain data, so that it can run on any thread. */
export const JOBS = {
  pilot,
  actionRadii,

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
  ): readonly number[] {
    const noise = { sigma, units: player.testbed.units };
    return player.play(episodes, { noise }, player.random.split("certificate").split(part)).returns;
  },
};
