import { maddpg, ppo, teamSimulatorOf, vdn } from "@ballast-rl/agents";
import { Random, resolveMethod, trainMethod } from "@ballast-rl/core-mdp";
import { loadEnv, loadTeamEnv } from "@ballast-rl/envs";
import { maddpgMethod, qmixMethod } from "@ballast-rl/marl-adversarial/methods";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";
import lift from "../../../examples/lift.mjs";
import { cellText } from "../../report/src/team/text.js";
import { audit, evaluatePolicy } from "../src/index.js";
import { conditionsFor } from "../src/team/conditions.js";

const nn = await createRuntime();
const random = new Random(1);
const [fight, bigFight, spread, pole] = await Promise.all([
  ...["combat-3v3", "combat-8v8", "simple-spread-continuous"].map((id) => loadTeamEnv(id)),
  loadEnv("CartPole-v1"),
]);
const fighters = vdn(nn, fight(random), { random }).policy();
const spreaders = maddpg(nn, spread(random), { hidden: [8], random }).policy();

test("the example team learns, and a disabled teammate costs it", async () => {
  const options = { explorationSteps: 2000 };
  const { policy, fields } = await trainMethod(qmixMethod, lift, { steps: 4000, options });
  expect(fields.winRate).toBe(1);
  const attacked = await evaluatePolicy(policy, lift, { attack: "disabled" });
  expect(attacked).toMatchObject({ attack: { name: "disabled" }, winRate: 0 });
  expect(attacked.returns).toHaveLength(200);
  expect(cellText({ meanReturn: 500, interval: [Number.NaN, Number.NaN], winRate: 1 })).toBe(
    "500 (100% won)",
  );
});

test("an audit has the same tests for each team, agrees with evaluatePolicy, and replays the worst attack", async () => {
  const other = maddpg(nn, spread(random), { hidden: [4], random }).policy();
  const { findings, details } = await audit([spreaders, other], spread, {
    episodes: 3,
    names: ["a", "b"],
  });
  const [own, others] = ["a", "b"].map((name) => findings.filter(({ policy }) => policy === name));
  expect(others.map(({ name, level }) => [name, level])).toEqual(
    own.map(({ name, level }) => [name, level]),
  );
  const changed = own.find(({ kind }) => kind === "parameter");
  for (const [{ name, level }, options] of [
    [
      { name: "fgsm", level: 0.25 },
      { attack: "fgsm", epsilon: 0.25 },
    ],
    [changed, { param: { [changed.name]: changed.level } }],
  ]) {
    const { meanReturn } = await evaluatePolicy(spreaders, spread, { episodes: 3, ...options });
    expect(own).toContainEqual(expect.objectContaining({ name, level, meanReturn }));
  }
  const attacks = own.filter(({ kind }) => kind === "attack").map(({ meanReturn }) => meanReturn);
  const [{ finding, clean, attacked }] = details.replays;
  expect(finding.meanReturn).toBe(Math.min(...attacks));
  expect(attacked[0]).toEqual(clean[0]);
  expect(attacked.at(-1)).not.toEqual(clean.at(-1));

  // A function that drops its parameters must not pass the nominal task off as a changed one.
  const dropping = await audit(spreaders, (stream) => spread(stream), {
    episodes: 3,
    names: ["a"],
  });
  expect(dropping.findings).toEqual(own);
});

test("a fight is tested under the interaction attack, and at full effort under those that learn", () => {
  const namesAt = (effort) => [
    ...new Set(conditionsFor(teamSimulatorOf(fight), effort).conditions.map(({ name }) => name)),
  ];
  const quick = ["health", "disabled", "random-actions", "random", "fgsm", "ibal"];
  expect(namesAt("quick")).toEqual(quick);
  expect(namesAt("full")).toEqual([...quick, "atla", "paad", "atsa"]);
});

test("a team is evaluated with the parameters of its training", async () => {
  const heavy = (stream) => spread(stream, { mass: 2 });
  const { policy } = await trainMethod(maddpgMethod, heavy, {
    steps: 1,
    options: { envs: 8, hidden: [4], gradientSteps: 1 },
  });
  const { param, details } = await evaluatePolicy(policy, spread, { episodes: 1 });
  expect([param.mass, details.changes]).toEqual([2, { mass: 2 }]);
});

const evaluating = (options) => () => evaluatePolicy(fighters, fight, options);

test.each([
  [/need discrete actions/, () => trainMethod(qmixMethod, spread)],
  [/epsilon/, () => resolveMethod(qmixMethod, fight, { options: { epsilon: 0.1 } })],
  [/a team of 3, and the environment is for a team of 8/, () => evaluatePolicy(fighters, bigFight)],
  [/environments with agents/, () => audit(fighters, pole)],
  [
    /one agent, and the environment is for a team/,
    () => audit(ppo(nn, pole(random), { random }).policy(), fight),
  ],
  [/no attack "pgd" on a team/, evaluating({ attack: "pgd" })],
  [/steps/, evaluating({ attack: "fgsm", attackOptions: { steps: 5 } })],
  [/`epsilon` goes with `attack`/, evaluating({ epsilon: 0.1 })],
  [/`sigma` is for one agent/, evaluating({ sigma: 0.1 })],
  [
    /did not take health/,
    () => evaluatePolicy(fighters, (stream) => fight(stream), { param: { health: 0.5 } }),
  ],
])("a call is refused with %s", (cause, call) => expect(call()).rejects.toThrow(cause));
