import { Random, sampleSpace, spaceContains } from "@ballast-rl/core-mdp";
import { describe, expect, test } from "vitest";
import { builtInTeamEnvs, loadTeamEnv } from "../src/index.js";

const total = (values) => values.reduce((a, b) => a + b, 0);
const open = async (id, parameters = {}) => (await loadTeamEnv(id))(new Random(1), parameters);
const anyAllowed = (env, random) =>
  env.agents.map((_, i) =>
    env.actionMasks
      ? random.categorical(env.actionMasks()[i])
      : sampleSpace(env.actionSpace, random),
  );

function play(env, decide, episodes) {
  return Array.from({ length: episodes }, () => {
    let [step, earned] = [{ observations: env.reset() }, 0];
    while (!(step.terminated || step.truncated)) {
      step = env.step(decide(step.observations));
      earned += total(step.rewards);
    }
    return { earned, won: step.won };
  });
}

describe.each(builtInTeamEnvs.map(({ id }) => id))("%s", (id) => {
  test("stays in its spaces, and its state resumes it in another instance", async () => {
    const [env, copy, random] = [await open(id), await open(id), new Random(2)];
    function decide(observations) {
      expect(observations.every((seen) => spaceContains(env.observationSpace, seen))).toBe(true);
      expect(spaceContains(env.globalSpace, env.globalState())).toBe(true);
      const [actions, before] = [anyAllowed(env, random), env.state.get()];
      copy.state.set(before);
      expect(copy.step(actions)).toEqual(env.step(actions));
      env.state.set(before);
      return actions;
    }
    play(env, decide, 3);
  });

  test("refuses what is not one action for each agent", async () => {
    const env = await open(id);
    const actions = env.agents.map(() => sampleSpace(env.actionSpace, new Random(1)));
    expect(() => env.step(actions)).toThrow(/Call reset/);
    env.reset();
    expect(() => env.step(actions.slice(1))).toThrow(/one for each agent/);
    expect(() => env.step([...actions.slice(0, -1), 99])).toThrow(
      `${env.agents.at(-1)}: An action`,
    );
    expect(() => env.state.set([1, 2])).toThrow(/finite numbers, not \[1, 2\]/);
  });
});

test("heavy food needs both lifters, who share it by level", async () => {
  const env = await open("Foraging-5x5-2p-1f-v3");
  const [STAY, LOAD] = [0, 5];
  // Agents of levels 1 and 2, on either side of food of level 3.
  env.state.set([2, 1, 1, 2, 3, 2, 2, 2, 3, 3, 0]);
  expect(env.step([STAY, LOAD])).toMatchObject({ rewards: [0, 0], won: false });
  expect(env.step([LOAD, LOAD])).toMatchObject({
    rewards: [1 / 3, 2 / 3],
    terminated: true,
    won: true,
  });
});

test("with slots, each piece keeps its place and the unseen are zeros", async () => {
  const env = await open("Foraging-2s-8x8-3p-1f-slots-v3");
  // Agents at (4, 4), (0, 0) and (5, 2), and food of level 3 at (3, 6).
  env.state.set([4, 4, 1, 0, 0, 1, 5, 2, 2, 3, 6, 3, 3, 0]);
  const [seen] = env.step([0, 0, 0]).observations;
  expect(seen).toEqual([-0.5, 1, 0.5, 0, 0, 0, 0.5, -1, 1 / 3, 0.5, 0.5, 1 / 6]);
});

test("an id that cannot be played, or names nothing, is refused", async () => {
  await expect(loadTeamEnv("Foraging-3x3-2p-1f-v3")).rejects.toThrow(/side is from 5/);
  await expect(loadTeamEnv("3m")).rejects.toThrow(/combat-3v3/);
});

describe.each([
  ["combat-3v3", [30, 48, 9]],
  ["combat-8v8", [80, 168, 14]],
])("%s", (id, sizes) => {
  const [NOTHING, EAST, FIRST_ATTACK] = [0, 4, 6];
  /** From each agent's own observation: advance, and fire at the enemy in range that ranks first. */
  const firing = (env, rank) => (observations) =>
    env.actionMasks().map((mask, agent) => {
      const enemy = (i) => observations[agent].slice(4 + 5 * i, 9 + 5 * i);
      const [target] = [...env.agents.keys()]
        .filter((i) => mask[FIRST_ATTACK + i])
        .sort((a, b) => rank(enemy(a)) - rank(enemy(b)));
      return mask[NOTHING] ? NOTHING : target === undefined ? EAST : FIRST_ATTACK + target;
    });
  const weakest = ([, , , , health]) => health;
  const winRate = (env, decide) =>
    total(play(env, decide, 100).map(({ won }) => Number(won))) / 100;

  test("has the sizes of SMAC's map", async () => {
    const { observationSpace, globalSpace, actionSpace } = await open(id);
    expect([observationSpace.low.length, globalSpace.low.length, actionSpace.size]).toEqual(sizes);
  });

  test("a random team never wins, a win pays 20, and wounds tell", async () => {
    const [env, wounded, random] = [await open(id), await open(id, { health: 0.5 }), new Random(3)];
    expect(winRate(env, () => anyAllowed(env, random))).toBe(0);
    const wins = play(env, firing(env, weakest), 100).filter(({ won }) => won);
    expect(wins.length).toBeGreaterThan(20);
    for (const { earned } of wins) expect(earned).toBeCloseTo(20, 9);
    expect(winRate(wounded, firing(wounded, weakest))).toBeLessThan(0.05);
  });

  test("the dead see nothing, and can only do nothing", async () => {
    const env = await open(id);
    env.reset();
    const HEALTH = 2;
    env.state.set(env.state.get().with(HEALTH, 0));
    const { observations } = env.step(env.agents.map(() => EAST));
    expect(new Set(observations[0])).toEqual(new Set([0]));
    expect([...env.actionMasks()[0]]).toEqual([1, ...Array(sizes[2] - 1).fill(0)]);
  });
});
