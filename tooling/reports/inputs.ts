import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../testing/command.js";

/** Names that a browser or a spreadsheet would run, and one too long for a phone. None has a space. */
export const SCRIPT = "<script>alert(1)";
export const FORMULA = "=cmd()";
const LONG = `${"a_very_long_name_".repeat(4)}end`;

const SIMULATOR = `export default (random, given) => {
  const values = { "${SCRIPT}": 0, "${LONG}": 0.00125, ...given };
  let [target, steps] = [0, 0];
  const next = () => [(target = random.uniform(-1, 1)), 0];
  return {
    observationSpace: { kind: "box", low: [-1, 0], high: [1, 0] },
    actionSpace: { kind: "box", low: [-1], high: [1] },
    random,
    parameters: { get: () => ({ ...values }), set: (changes) => void Object.assign(values, changes) },
    parameterRanges: { "${SCRIPT}": [0, 2], "${LONG}": [0.00125, 0.00375] },
    returnRange: [-4000, 0],
    reset: () => ((steps = 0), next()),
    step([action]) {
      const miss = action + values["${SCRIPT}"] + 100 * values["${LONG}"] - target;
      const reward = -1000 * Math.min(1, Math.abs(miss));
      return { observation: next(), reward, terminated: ++steps === 4, truncated: false };
    },
  };
};`;

const EXPERIMENT = `const arms = ${JSON.stringify([SCRIPT, FORMULA, LONG])};
const sizes = [1, 10, 100, 1000, 2000, 5000, 10000, 100000];
export default {
  title: "${SCRIPT}", source: "${FORMULA}", seeds: 3, deviations: ["${SCRIPT}"],
  tasks: Object.fromEntries([arms[0], ...sizes].map((task) => [task, arms])),
  curve: { label: "${LONG}", at: Object.fromEntries(sizes.map((size) => [size, size])) },
  metrics: { score: "A score with a name that is a good deal longer than a phone is wide" },
  run: ({ arm }, random) => ({ score: -1e6 * random.normal(arms.indexOf(arm)) }),
  claims: [{
    text: "The first arm scores more than the second does, by a margin that anyone would notice",
    quantity: "its lead", above: 0,
    of: (score) => score(arms[0], arms[0], "score") - score(arms[0], arms[1], "score"),
  }],
};`;

const SWEEP = {
  title: SCRIPT,
  methods: [SCRIPT, FORMULA, LONG].map((name, i) => ({
    method: "q-learning",
    name,
    steps: 30 ** i,
  })),
  envs: [{ env: "pump.csv", name: FORMULA }, "pump-in-sand.csv"],
  seeds: 2,
  tests: { radius: 0.2 },
};

/** Writes the files that the table of commands names: the pump with those names, two modules, a config and a sweep. */
export function writeInputs(folder) {
  symlinkSync(join(root, "examples"), join(folder, "examples"));
  symlinkSync(join(root, "apps/bench/results"), join(folder, "published"));
  for (const name of ["pump", "pump-in-sand", "pump-log", "pump-structure"]) {
    const renamed = readFileSync(join(root, `examples/${name}.csv`), "utf8")
      .replace(/\bnew\b/g, SCRIPT)
      .replace(/\bworn\b/g, FORMULA)
      .replace(/\brattling\b/g, LONG)
      .replaceAll("run hard", FORMULA)
      .replaceAll("run gently", SCRIPT);
    writeFileSync(join(folder, `${name}.csv`), renamed);
  }
  writeFileSync(join(folder, "rarely.json"), '{ "every": 200 }');
  writeFileSync(join(folder, "sweep.json"), JSON.stringify(SWEEP));
  writeFileSync(join(folder, "aim.mjs"), SIMULATOR);
  writeFileSync(join(folder, "arms.mjs"), EXPERIMENT);
}
