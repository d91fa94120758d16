import { Random } from "@ballast-rl/core-mdp";
import { loadEnv } from "@ballast-rl/envs";
import { openEnv } from "@ballast-rl/envs/node";
import { expect, test } from "vitest";
import { ballast, scratchFolder } from "../testing/command.js";
import { opened, start, useBridge } from "./bridged.js";

useBridge();
const folder = scratchFolder();
const idOf = (kind) => `gym:varied_envs:${kind}-v0`;

function firstStep(env) {
  env.reset();
  return env.step([1]);
}

test("CartPole's derived quantities follow its attributes, as in our own", async () => {
  const bridged = await start("gym:CartPole-v1", { length: 0.8 });
  expect(bridged.parameters.get(["masspole"])).toEqual({ length: 0.8, masspole: 0.1 });
  // A derived attribute that is at its nominal value must go on following.
  bridged.parameters.set({ ...bridged.parameters.get(["total_mass"]), masspole: 0.7, gravity: 5 });
  const ours = (await loadEnv("CartPole-v1"))(new Random(1), {
    poleLength: 0.8,
    poleMass: 0.7,
    gravity: 5,
  });
  let observation = bridged.reset();
  for (let t = 0; t < 8; t++) {
    ours.state.set([...observation, t]);
    observation = bridged.step(t % 2).observation;
    expect([...observation]).toEqual(
      [...ours.step(t % 2).observation].map((x) => expect.closeTo(x, 6)),
    );
  }
});

test.each([
  ["Renamed", "m"],
  ["Derived", "mass"],
  ["OfClass", "mass"],
  ["Reset", "mass"],
  ["Cached", "mass"],
  ["Linked", "links.0.mass"],
  ["Table", "table.mass"],
  ["Swallowing", "kilos"],
])("%s follows %s in full, and comes back", async (kind, name) => {
  const env = await start(idOf(kind), kind === "Swallowing" ? { kilos: 1 } : {});
  const nominal = env.parameters.get([name]);
  expect([nominal, firstStep(env).reward]).toEqual([{ [name]: 1 }, 21]);
  env.parameters.set({ [name]: 2.5 });
  expect([firstStep(env).reward, firstStep(env).reward]).toEqual([52.5, 52.5]);
  env.parameters.set(nominal);
  expect(firstStep(env).reward).toBe(21);
});

test("a keyword from which nothing is derived is set without making the environment again", async () => {
  const env = await start(idOf("Counted"));
  env.parameters.set({ heft: 2 });
  expect(firstStep(env)).toMatchObject({ reward: 42, cost: 1 });
});

test.each([
  ["Renamed", { mass: /copy of m,/, mas: /keywords are: m\. Its attributes are: mass, inertia\./ }],
  ["Derived", { colour: /never read it/, elapsed: /keeps changing it/ }],
  ["Drawn", { mass: /keeps changing it/, weight: /unused, or overwritten/ }],
  ["Shared", { "settings.mass": /shared by all instances/, mass: /copy of MASS/ }],
  ["Swallowing", { kilo: /no keyword or attribute "kilo"/, m: /no keyword or attribute "m"/ }],
])("%s refuses what would do nothing, or half", async (kind, refusals) => {
  const make = await openEnv(idOf(kind));
  const env = opened(make);
  for (const [name, message] of Object.entries(refusals))
    expect(() => env.parameters.get([name])).toThrow(message);
  const [name, message] = Object.entries(refusals)[0];
  expect(() => make(new Random(1), { [name]: 2 })).toThrow(message);
});

test("keywords keep their types, and a refused value changes nothing", async () => {
  const make = await openEnv(idOf("Typed"));
  const env = opened(make, { doubled: "True", unit: "g" });
  env.parameters.set({ links: 3, heft: 1.5 });
  expect(() => env.parameters.set({ links: 2.5 })).toThrow("only whole numbers");
  expect(() => env.parameters.set({ heft: -1 })).toThrow("it must weigh something");
  expect(() => env.parameters.set({ size: 2 })).toThrow("its spaces change");
  expect(() => env.parameters.get(["unit"])).toThrow("only numbers can be varied");
  expect([env.parameters.get(), firstStep(env).reward]).toEqual([{ links: 3, heft: 1.5 }, 9000]);
  expect(() => make(new Random(1), { doubled: "no" })).toThrow("must be true or false");
});

test("a policy remembers its keywords, but not one that could name a file or code", () => {
  const run = (args) => {
    const { json, stderr } = ballast(`${args} --env ${idOf("Typed")} --json`, folder);
    return json ?? stderr;
  };
  const train = "train ppo --steps 16 --option rolloutSteps=16 --param doubled=true";
  expect(run(`${train} --param unit=si/g --vary heft=1:2 --out path`)).toMatchObject({
    finalReturn: 20_000,
  });
  expect(run("evaluate path --episodes 2")).toMatch(/unit = "si\/g".*give it yourself/s);
  expect(run("evaluate path --episodes 2 --param unit=kg")).toMatchObject({ meanReturn: 20 });
});

test.each(["attribute", "closure", "module"])(
  "a generator in a %s follows the episode's seed, although the environment is made again",
  async (source) => {
    const env = await start(idOf("Seeded"), { source });
    const stream = env.random.state;
    const luckAt = (mass) => {
      env.parameters.set({ mass });
      return (firstStep(env).reward - 2 * mass).toFixed(9);
    };
    const luck = [2, 3, 4, 5].map(luckAt);
    expect(new Set(luck).size).toBe(4);
    env.random.state = stream;
    expect([6, 7, 8, 9].map(luckAt)).toEqual(luck);
  },
);
