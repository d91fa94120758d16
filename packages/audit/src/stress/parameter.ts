import { rangesOf } from "../ranges.js";
import type { TestKind } from "./kinds.js";
import { MOST_POINTS, searchRange } from "./search.js";

export const parameterTests: TestKind = {
  points: MOST_POINTS.range,

  async plan({ simulator }) {
    const names = Object.keys(rangesOf(simulator));
    return names.length > 0
      ? names.map((name) => ({ name, priority: 2 }))
      : [{ name: "parameters", reason: "None has a range to test. Give some as `vary`." }];
  },

  async run(player, name, settings) {
    const { param = {}, parameterRanges = {}, whole } = player.testbed.simulator;
    const settled = (level: number): number => (whole?.includes(name) ? Math.round(level) : level);
    const points = searchRange(
      (level) =>
        player.point(settled(level), settings.episodes, { parameters: { [name]: settled(level) } }),
      settings,
      param[name],
      parameterRanges[name],
    );
    return { usual: param[name], points };
  },
};
