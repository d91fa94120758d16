import { box, discrete, trainMethod } from "@ballast-rl/core-mdp";
import { expect, test } from "vitest";
import { teamSimulatorOf } from "../src/index.js";
import { ppoMethod } from "../src/methods.js";
import { aboutSetting, configureSimulator, simulatorSource } from "../src/seams.js";

test("a team's environment is refused at once by one agent's method, and closed", async () => {
  let open = 0;
  function team(random) {
    open++;
    const space = box([0], [1]);
    const spaces = { observationSpace: space, globalSpace: space, actionSpace: discrete(2) };
    return { ...spaces, agents: ["a", "b"], random, close: () => open-- };
  }
  const refusal = "one agent, and the environment is for a team";
  await expect(trainMethod(ppoMethod, team)).rejects.toThrow(refusal);
  await expect(trainMethod(ppoMethod, teamSimulatorOf(team))).rejects.toThrow(refusal);
  expect(() => configureSimulator(team, { horizon: 5 })).toThrow(refusal);
  expect(open).toBe(0);
});

test.each([
  ["a.mjs", { horizon: 9, param: { g: 2 } }, '{"env":"a.mjs","param":"{\\"g\\":2}","horizon":"9"}'],
  ["a.mjs", { horizon: 0 }, '{"env":"a.mjs","param":"{}"}'],
  [undefined, { horizon: 9, param: { g: 2 } }, '{"horizon":"9"}'],
])(
  "the setting of %s with %j is recorded in the order that checksums cover",
  (env, setting, text) => {
    expect(JSON.stringify(aboutSetting(env, setting))).toBe(text);
  },
);

test("the help of randomize names the list of settings that it takes", () => {
  expect(simulatorSource.options.randomize.help).toContain("JSON list of settings");
});
