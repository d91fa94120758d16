import type { Change } from "../jobs/player.js";
import type { Testbed } from "../testbed.js";
import type { TestKind } from "./kinds.js";
import { MOST_POINTS, searchLadder } from "./search.js";

interface Noise {
  appliesTo(simulator: Testbed["simulator"]): boolean;
  /** The first level to try, given the observations' spread. */
  start(spread: number): number;
  readonly most: number;
  change(level: number, testbed: Testbed): Change;
}

const NOISES: Readonly<Record<string, Noise>> = {
  sensor: {
    appliesTo: ({ observationSpace }) => observationSpace.kind === "box",
    start: (spread) => spread / 10,
    most: Infinity,
    change: (sigma, { units }) => ({ noise: { sigma, units, added: true } }),
  },
  action: {
    appliesTo: ({ actionSpace }) => actionSpace.kind === "box",
    start: () => 0.1,
    most: 5,
    change: (actionNoise) => ({ actionNoise }),
  },
  "random-actions": {
    appliesTo: () => true,
    start: () => 0.05,
    most: 1,
    change: (randomActions) => ({ randomActions }),
  },
};

export const noiseTests: TestKind = {
  points: MOST_POINTS.ladder,
  plan: async ({ simulator }) =>
    Object.keys(NOISES)
      .filter((name) => NOISES[name].appliesTo(simulator))
      .map((name) => ({ name, priority: 0 })),
  async run(player, name, settings) {
    const { start, most, change } = NOISES[name];
    const points = searchLadder(
      (level) => player.point(level, settings.episodes, change(level, player.testbed)),
      settings,
      start(settings.spread),
      most,
    );
    return { usual: 0, points };
  },
};
