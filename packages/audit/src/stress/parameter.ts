import type { TestKind } from "./kinds.js";
import { MOST_POINTS, searchRange } from "./search.js";

export const parameterTests: TestKind = {
  points: MOST_POINTS.range,

  async plan({ simulator: { param, parameterRanges = {} } }) {
    const ranged = Object.entries(parameterRanges).filter(
      ([name, [low, high]]) => low < high && param?.[name] !== undefined,
    );
    return ranged.length > 0
      ? ranged.map(([name]) => ({ name, priority: 2 }))
      : [{ name: "parameters", reason: "The environment has none with a range to test." }];
  },

  async run(player, name, settings) {
    const { param = {}, parameterRanges = {} } = player.testbed.simulator;
    const points = searchRange(
      (level) => player.point(level, settings.episodes, { parameters: { [name]: level } }),
      settings,
      param[name],
      parameterRanges[name],
    );
    return { usual: param[name], points };
  },
};
