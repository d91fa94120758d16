// Runs in a Python environment that hangs, or is edited.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pythonSources } from "@ballast-rl/envs/node";
import { expect, test, vi } from "vitest";
import { scratchFolder, started } from "../testing/command.js";
import { isRunning } from "./bridged.js";
import { python } from "./resources.js";

const folder = scratchFolder();
const at = (name) => join(folder, name);
const variables = { BALLAST_PYTHON: python, PYTHONPATH: folder };

writeFileSync(at("pay.txt"), "1");
writeFileSync(
  at("plant.py"),
  `from pathlib import Path
import gymnasium
from valve import turn

HERE = Path(__file__).parent
(HERE / "log.txt").write_text("started")
(HERE / "log.txt").read_text()

class Plant(gymnasium.Env):
    observation_space = action_space = gymnasium.spaces.Discrete(2)

    def reset(self, *, seed=None, options=None):
        self.pay = float((HERE / "pay.txt").read_text())
        return 0, {}

    def step(self, action):
        turn()
        return 1, self.pay, True, False, {}

gymnasium.register("Plant-v0", Plant)
`,
);
// It hangs in native code that keeps the interpreter's lock, with a child of its own.
writeFileSync(
  at("valve.py"),
  `import ctypes, os, subprocess
from pathlib import Path

def turn():
    if Path("run/checkpoint.safetensors").exists():
        child = subprocess.Popen(["sleep", "100"])
        Path("ids").write_text(f"{os.getpid()} {child.pid}")
        Path("ids").rename("stuck")
        ctypes.PyDLL(None).sleep(100)
`,
);

test("an environment's sources are its own modules, and the files that it only reads", () => {
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  const names = pythonSources("gym:plant:Plant-v0").map((path) => basename(path));
  expect(names).toEqual(["pay.txt", "plant.py", "valve.py"]);
});

test("a second Ctrl-C ends a hang with all its processes, and the edit that mends it is noticed", async () => {
  const train = (flags) => started(`train ppo ${flags}`, folder, { variables });
  const hung = train("--env gym:plant:Plant-v0 --steps 3 --out run");
  hung.interrupt("SIGINT", () => existsSync(at("stuck")));
  await expect.poll(() => existsSync(at("stuck")), { timeout: 100_000 }).toBe(true);
  const ids = readFileSync(at("stuck"), "utf8").split(" ").map(Number);
  expect(ids.map(isRunning)).toEqual([true, true]);
  const again = setInterval(() => hung.interrupt("SIGINT", () => true), 200);
  const { status, stderr } = await hung.ended.finally(() => clearInterval(again));
  expect([status, stderr]).toEqual(["SIGINT", expect.not.stringContaining("without saving")]);
  await expect.poll(() => ids.map(isRunning), { timeout: 20_000 }).toEqual([false, false]);

  writeFileSync(at("valve.py"), "def turn(): pass\n");
  expect(await train("--resume run").ended).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/code has changed.*see valve.py/),
  });
  expect((await train("--resume run --accept-changed-code").ended).status).toBe(0);
});
