import { ppoMethod, sacMethod } from "@ballast-rl/agents/methods";
import { audit, evaluatePolicy } from "@ballast-rl/audit";
import type { ParameterRanges, ParameterValues } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { type Claim, type Experiment, onEach } from "./shared/claims.js";
import { type Recipe, trainedPolicy } from "./shared/training.js";

const TASKS: Readonly<Record<string, Recipe & { readonly vary: ParameterRanges }>> = {
  "Pendulum-v1": {
    method: sacMethod,
    vary: { gravity: [8, 13], mass: [0.8, 1.4], length: [0.8, 1.2] },
  },
  "CartPole-v1": {
    method: ppoMethod,
    vary: { poleLength: [0.1, 1.5], force: [5, 30], poleMass: [0.05, 1] },
  },
};
const ARM = "The audit's search";
const SIDE = 7;
const EPISODES = { each: 10, fresh: 500 };

function gridOf(ranges: ParameterRanges): ParameterValues[] {
  const entries = Object.entries(ranges);
  return Array.from({ length: SIDE ** entries.length }, (_, index) =>
    Object.fromEntries(
      entries.map(([name, [low, high]], axis) => {
        const step = Math.floor(index / SIDE ** axis) % SIDE;
        return [name, low + ((high - low) * step) / (SIDE - 1)];
      }),
    ),
  );
}

export default {
  title: "An audit's search for the worst setting",
  source: `Our own test against a grid of ${SIDE}³ settings with ${EPISODES.each} episodes each`,
  tasks: onEach(Object.keys(TASKS), [ARM]),
  seeds: 10,
  metrics: {
    search: "Return at the search's setting",
    grid: "Return at the grid's worst setting",
    gap: "The search's return above the grid's, as a share of that",
    cost: "The episodes that informed the search, as a share of the grid's",
  },
  rates: ["gap", "cost"],
  async run({ task, seed }, random) {
    const { method, vary } = TASKS[task];
    const [policy, makeEnv] = [await trainedPolicy(method, task, random), await loadEnv(task)];
    const meanAt = async (
      param: ParameterValues | undefined,
      episodes: number,
      from: number,
    ): Promise<number> =>
      (await evaluatePolicy(policy, makeEnv, { param, episodes, seed: from })).meanReturn;
    const afresh = (param: ParameterValues | undefined): Promise<number> =>
      meanAt(param, EPISODES.fresh, -seed);

    const settings = gridOf(vary);
    const means: number[] = [];
    for (const param of settings) means.push(await meanAt(param, EPISODES.each, 1000 + seed));
    const grid = await afresh(settings[means.indexOf(Math.min(...means))]);

    const { policies } = await audit(policy, makeEnv, {
      vary,
      seed,
      episodes: EPISODES.each,
      effort: "minimal",
    });
    const [{ stresses, guarantee }] = policies;
    const [{ parameters, searched = 0 }] = stresses;
    const search = await afresh(parameters);
    return {
      search,
      grid,
      gap: (search - grid) / Math.abs(grid),
      cost: (searched + (guarantee?.returns.length ?? 0)) / (settings.length * EPISODES.each),
    };
  },
  claims: Object.keys(TASKS).flatMap((task): Claim[] => [
    {
      text: `On ${task}, the search comes within 5% of the grid's worst return`,
      quantity: "the mean gap",
      of: (score) => score(task, ARM, "gap"),
      below: 0.05,
    },
    {
      text: `On ${task}, it takes at most a fifth of the grid's episodes`,
      quantity: "its share",
      of: (score) => score(task, ARM, "cost"),
      below: 0.2,
    },
  ]),
  deviations: [],
} satisfies Experiment;
