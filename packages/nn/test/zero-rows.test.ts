import { Random } from "@ballast-rl/core-mdp";
import { createRuntime } from "@ballast-rl/nn";
import { expect, test } from "vitest";

test.each(["wasm", "auto"])(
  "on %s, a gradient with rows of zeros has the bits of the whole product",
  async (backend) => {
    const [nn, random] = [await createRuntime({ backend }), new Random(1)];
    for (const share of [0, 0.1, 0.5, 1]) {
      const [x, weight] = [nn.normal([3, 37, 131], random), nn.normal([3, 131, 150], random)];
      const kept = nn.uniform([3, 37, 1], random).less(share);
      const upstream = nn.normal([3, 37, 150], random).relu();
      const gradientUnder = (pull) => nn.grad(() => x.matmul(weight).mul(pull).sum(), x);
      expect(
        gradientUnder(upstream.mul(kept)).sub(gradientUnder(upstream).mul(kept)).abs().max().item(),
      ).toBe(0);
    }
  },
);
