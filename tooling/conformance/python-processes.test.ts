// The bridge's processes: forks that play side by side, and time limits.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openEnv, openTeamEnv } from "@ballast-rl/envs/node";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../testing/command.js";
import { HERE, isRunning, opened, useBridge } from "./bridged.js";

const folder = scratchFolder();
useBridge({ PYTHONPATH: `${folder}:${HERE}` });

/** An environment that keeps its state in globals, and counts its imports in a file. */
function written(
  name,
  { atImport = "", atStart = "pass", step = "pass", noise = "random.random()" },
) {
  writeFileSync(
    join(folder, `${name}.py`),
    `import ctypes, os, random, socket, subprocess, threading, time
from pathlib import Path
import gymnasium, numpy as np
with open("${folder}/${name}.imports", "a") as imports: imports.write(".")
WORLD = []
${atImport}
class Lone(gymnasium.Env):
    observation_space = action_space = gymnasium.spaces.Discrete(1)
    def __init__(self, gain=1.0):
        assert not WORLD, "only one in a process"
        WORLD.extend([0, gain])
        ${atStart}
    def reset(self, *, seed=None, options=None):
        WORLD[0] = 0
        return 0, {}
    def step(self, action):
        ${step}
        WORLD[0] += ${noise} + np.random.normal()
        return 0, WORLD[0] * WORLD[1], False, False, {}
gymnasium.register("Lone-v0", Lone)
`,
  );
  return openEnv(`gym:${name}:Lone-v0`);
}
const importsOf = (name) => readFileSync(join(folder, `${name}.imports`), "utf8").length;

test("instances share one import, and neither their globals nor their generators", async () => {
  const make = await written("plain", {});
  const [alone, twin, other] = [1, 1, 2].map((seed) => opened(make, {}, seed));
  for (const env of [alone, twin, other]) env.reset();
  const expected = [0, 0, 0].map((action) => alone.step(action).reward);
  const interleaved = [0, 0, 0].map((action) =>
    [twin, other].map((env) => env.step(action).reward),
  );
  expect(interleaved.map(([reward]) => reward)).toEqual(expected);
  expect(interleaved[0][1]).not.toBe(expected[0]);
  expect([alone.lanes, importsOf("plain")]).toEqual([16, 1]);

  // It cannot be made again in its process, so a keyword's change takes a new one.
  const varied = opened(make);
  varied.parameters.set({ gain: 2 });
  varied.reset();
  expect(varied.step(0).reward).toBe(2 * expected[0]);
});

test.each([
  ["unseeded", { noise: "np.random.default_rng().random()" }, 1],
  ["connected", { atStart: "self.line = socket.socketpair()" }, 1],
  [
    "threaded",
    { atImport: "threading.Thread(target=time.sleep, args=[99], daemon=True).start()" },
    2,
  ],
  ["wired", { atImport: "LINE = socket.socketpair()" }, 2],
])("one that is %s plays alone", async (name, code, imports) => {
  const env = opened(await written(name, code));
  expect([env.lanes, importsOf(name)]).toEqual([1, imports]);
});

test("a hang in native code is timed out with all its processes, and a slow start is not", async () => {
  vi.stubEnv("BALLAST_PYTHON_TIMEOUT", "1");
  const step = `child = subprocess.Popen(["sleep", "100"], start_new_session=True)
        Path("${folder}/ids").write_text(f"{os.getpid()} {child.pid}")
        ctypes.PyDLL(None).sleep(100)`;
  const env = opened(await written("hung", { atImport: "time.sleep(1.3)", step }));
  env.reset();
  expect(() => env.step(0)).toThrow(
    /timed out.*step had not ended after 1 s, in step \(.*hung.py, line 19\).*BALLAST_PYTHON_TIMEOUT/,
  );
  const ids = readFileSync(join(folder, "ids"), "utf8").split(" ").map(Number);
  await expect.poll(() => ids.map(isRunning), { timeout: 20_000 }).toEqual([false, false]);
});

test("a team's import that hangs is timed out too, and the limit must be a number", async () => {
  writeFileSync(join(folder, "stuck_team.py"), "while True: print('waiting')\n");
  vi.stubEnv("BALLAST_PYTHON_TIMEOUT", "0.3");
  await expect(openTeamEnv("pettingzoo:stuck_team")).rejects.toThrow(/timed out.*after 1.5 s/);
  vi.stubEnv("BALLAST_PYTHON_TIMEOUT", "1 min");
  await expect(openTeamEnv("pettingzoo:stuck_team")).rejects.toThrow("positive number of seconds");
});
