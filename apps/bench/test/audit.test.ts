import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { root, scratchProject } from "../../../tooling/testing/command.js";
import { climb, MOST_POINTS, span } from "../src/probes/search.js";

const { folder, run, read } = scratchProject();
const POLE = `${join(root, "examples/pole.onnx")} --env CartPole-v0`;

describe("a search", () => {
  const yardstick = { nominal: -100, randomReturn: -500 };
  const cliffAt = (edge) => (level) => ({ level, meanReturn: level < edge ? -100 : -500 });
  const firstHarmful = (points) => points.find(({ meanReturn }) => meanReturn < -300).level;

  test.each([0.007, 0.13, 8])("brackets a cliff at %d, on either side of its start", (edge) => {
    const points = climb(cliffAt(edge), yardstick, 0.1);
    expect(firstHarmful(points) / edge).toBeGreaterThanOrEqual(1);
    expect(firstHarmful(points) / edge).toBeLessThan(1.3);
    expect(points.length).toBeLessThanOrEqual(MOST_POINTS.ladder);
  });

  test("of a narrow range far from 0 keeps its levels apart, and inside it", () => {
    const levels = span(cliffAt(1000.6), yardstick, 1000, [1000, 1001]).map(({ level }) => level);
    expect(levels).toEqual([1000.25, 1000.5, 1000.5625, 1000.625, 1000.75, 1001]);
  });
});

describe("an audit", () => {
  let result = {};
  beforeAll(() => {
    result = run(`audit ${POLE} --episodes 3 --seed 4 --json`).json;
  }, 100_000);

  test("tests every kind of change, and names what it left out", () => {
    const [{ halved, leftOut, heatMap }] = result.policies;
    expect(result).toMatchObject({
      nominal: 200,
      units: "raw",
      report: join("runs", "audit-CartPole-v0", "report.html"),
    });
    expect(halved.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        "sensor",
        "random-actions",
        "pgd",
        "mad",
        "budgeted-apgd",
        "gravity",
      ]),
    );
    expect(leftOut.map(({ name }) => name)).toEqual(expect.arrayContaining(["critic", "learned"]));
    expect(heatMap.meanReturns.flat()).toHaveLength(49);
    expect(read(result.report)).toMatch(
      /Measured\..*CVaR.*Guaranteed\..*no guarantee.*class="guarantee".*Left out/s,
    );
  });

  test.each([
    ["pgd", "--attack pgd --epsilon"],
    ["sensor", "--sigma"],
  ])("has a finding for %s that evaluate repeats", (name, flags) => {
    const { level } = result.policies[0].halved.find((sweep) => sweep.name === name);
    const { meanReturn } = result.findings.find(
      (finding) => finding.name === name && finding.level === level,
    );
    expect(meanReturn).toBeLessThan(115);
    expect(
      run(`evaluate ${POLE} --episodes 3 --seed 4 ${flags} ${level} --json`).json.meanReturn,
    ).toBe(meanReturn);
  });

  test("has a certificate that an attack does not beat", () => {
    const { sigma, certified, meanReturn } = result.policies[0].certificate;
    const { budget, return: least } = certified[5];
    const attacked = run(
      `evaluate ${POLE} --attack budgeted-apgd --epsilon ${budget} --sigma ${sigma} --episodes 50 --json`,
    ).json;
    expect(least).toBeGreaterThan(50);
    expect(least).toBeLessThan(meanReturn);
    expect(attacked.interval[1]).toBeGreaterThan(least);
  });
});

/** Costs the distance from the action to a target that it shows, in thousands, beside padding. Too much `drift` breaks it. */
writeFileSync(
  join(folder, "aim.mjs"),
  `export default (random, given) => {
     const values = { drift: 0, ...given };
     let [target, steps] = [0, 0];
     const next = () => [1000 * (target = random.uniform(-1, 1)), 0, 0];
     return {
       observationSpace: { kind: "box", low: [-1000, 0, 0], high: [1000, 0, 0] },
       actionSpace: { kind: "box", low: [-1], high: [1] },
       random,
       parameters: { get: () => ({ ...values }), set: (changes) => void Object.assign(values, changes) },
       parameterRanges: { drift: [0, 2] },
       reset: () => ((steps = 0), next()),
       step([action]) {
         if (values.drift === 1.5) throw new Error("It drifted off.");
         const reward = -Math.abs(action + values.drift - target);
         return { observation: next(), reward, terminated: ++steps === 4, truncated: false };
       },
     };
   };`,
);

describe("in a user's own environment, with negative returns and no range", () => {
  const TRAIN =
    "--env aim.mjs --steps 4000 --option rolloutSteps=200 --option hidden=8 --option learningRate=0.01 --option discount=0";
  beforeAll(() => {
    run(`train ppo ${TRAIN} --out <b>plain`);
    run(`train atla ${TRAIN} --option epsilon=0.3 --out tough`);
  }, 100_000);

  test("two policies are compared in one unit, and a test that breaks the simulator loses no other", () => {
    const { json } = run("audit <b>plain tough --env aim.mjs --episodes 10 --out both --json");
    expect(json.scale[0]).toBeCloseTo(1000 / Math.sqrt(3), -2);
    for (const { halved, leftOut, certificate } of json.policies) {
      expect(halved.find(({ name }) => name === "pgd").level).toBeLessThan(2);
      expect(leftOut).toContainEqual({
        name: "drift",
        reason: expect.stringMatching(
          /^It failed: aim\.mjs threw Error: It drifted off\. \(.*aim\.mjs, line 13\)$/,
        ),
      });
      expect(certificate).toEqual({
        certified: [],
        reason: expect.stringContaining("--return-range"),
      });
    }
    expect(read("both/report.html")).toMatch(/Halved by: pgd/);
    expect(read("both/report.html")).not.toContain("<b>plain");
  });

  test("certify needs a range, and then stays below the mean", () => {
    const certify = "certify tough --env aim.mjs --episodes 1000";
    expect(run(certify)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("Not certified"),
    });
    const { meanReturn, certified, sigma } = run(
      `${certify} --return-range -8,0 --budgets 0,0.1,100 --json`,
    ).json;
    expect(sigma).toBeGreaterThan(0);
    expect(certified[0].return).toBeLessThan(meanReturn);
    expect(certified[1].return).toBeLessThan(certified[0].return);
    expect(certified[2]).toEqual({ budget: 100, return: -8 });
  });
});

test.each([
  [`evaluate ${POLE} --attack pdg --epsilon 1`, /no attack "pdg".*pgd/],
  [`evaluate ${POLE} --attack pgd`, /needs an --epsilon/],
  [`evaluate ${POLE} --epsilon 1`, /goes with --attack/],
  [`evaluate ${POLE} --attack critic --epsilon 1`, /needs a critic/],
  [`evaluate ${POLE} --attack rua --epsilon 1 --norm linf`, /norm is l2/],
  [`certify ${POLE} --sigma 0`, /sigma must be a positive number/],
  [`certify ${POLE} --sigma 0.01 --episodes 5 --return-range 0,100`, /returned 200, outside/],
  [`audit ${POLE} --return-range 5`, /returnRange must be two finite numbers/],
  ["train reward-preserving --env cliff", /alpha-rvi/],
])("%s is refused", (args, message) => {
  expect(run(args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});
