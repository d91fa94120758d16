import { execFileSync } from "node:child_process";
import { expect } from "vitest";

/** Runs a program that has `nn`, `library`, `Random` and `gc`, and returns the JSON that it prints. */
export function runWithGc(options, program) {
  const source = `import * as library from "@ballast-rl/nn"; import { Random } from "@ballast-rl/core-mdp";
    const nn = await library.createRuntime(${JSON.stringify(options)}); ${program}`;
  const flags = ["--expose-gc", "--input-type=module", "-e", source];
  return JSON.parse(execFileSync(process.execPath, flags, { cwd: import.meta.dirname }));
}

/** Trains on batches of changing size, and compares the memory after a fifth of the steps and after all. */
export function expectFlatMemory(options, steps) {
  const [early, late] = runWithGc(
    options,
    `const random = new Random(1);
    const network = library.mlp(nn, { inputs: 2, hidden: [4], outputs: 1, random });
    const adam = new library.Adam(network.parameters);
    const batch = () => nn.normal([1 + random.integer(8), 2], random);
    function after(steps) {
      while (adam.steps < steps) adam.minimize(() => network.forward(batch()).square().sum());
      gc();
      return { ...nn.memory, ...process.memoryUsage() };
    }
    console.log(JSON.stringify([after(${steps / 5}), after(${steps})]));`,
  );
  expect([late.used, late.reserved]).toEqual([early.used, early.reserved]);
  // Less than a pointer a step.
  expect(late.heapUsed - early.heapUsed).toBeLessThan(4 * steps);
  expect(late.rss - early.rss).toBeLessThan(20e6);
}
