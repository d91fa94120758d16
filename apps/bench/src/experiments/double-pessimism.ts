import type { Metrics, Random } from "@ballast-rl/core-mdp";
import { garnet } from "@ballast-rl/core-mdp/domains";
import { meanOf } from "@ballast-rl/core-mdp/statistics";
import { evaluateRobust, l1Ball, linfBall, solveRobust } from "@ballast-rl/rmdp-ambiguity";
import {
  type DoublePessimismOptions,
  doublePessimism,
} from "@ballast-rl/rmdp-ambiguity/double-pessimism";
import type { Claim, Experiment, Job } from "./shared/claims.js";
import { ZHANG } from "./shared/papers.js";
import { softmaxLog } from "./shared/softmax-log.js";

const discount = 0.95;
const SIZE = { states: 20, actions: 30, successors: 20 };
const SETTINGS = {
  "Main, 20,000": { ball: l1Ball, ambiguity: "l1", stateSpread: 1, length: 20_000 },
  "Main, 200,000": { ball: l1Ball, ambiguity: "l1", stateSpread: 1, length: 200_000 },
  Literal: { ball: linfBall, ambiguity: "linf", stateSpread: 0, length: 20_000 },
} as const;
type Task = keyof typeof SETTINGS;

const ABLATIONS = {
  Neither: { radius: 0, bonus: 0 },
  "κ only": { bonus: 0 },
  "b only": { radius: 0 },
  Both: {},
};
const POLICIES = ["frozen", "argmax"] as const;
const HALF_SPAN = "Both with the L1 penalty, argmax";
const ARMS: Record<string, DoublePessimismOptions> = Object.fromEntries(
  POLICIES.flatMap((policy) =>
    Object.entries(ABLATIONS).map(([name, off]) => [`${name}, ${policy}`, { ...off, policy }]),
  ),
);

function run({ task, arm }: Job, random: Random): Metrics {
  const { ball, ambiguity, stateSpread, length } = SETTINGS[task as Task];
  const mdp = garnet.model({ ...SIZE, stateSpread, seed: random.bits() });
  const radii = Float64Array.from({ length: mdp.pairCount }, () => random.uniform(0.1, 0.5));
  const log = softmaxLog(mdp, { discount, length, least: 0.03, random });
  const { values, actions } = doublePessimism(log, {
    discount,
    ambiguity,
    radius: (state, action) => radii[Number(state) * SIZE.actions + Number(action)],
    rewardRange: [0, 1],
    ...(arm === HALF_SPAN ? { ambiguity: "l1", policy: "argmax" } : ARMS[arm]),
  });
  const robust = { discount, ambiguity: ball(radii) };
  const earned = evaluateRobust(mdp, { kind: "deterministic", actions }, robust).return;
  return { gap: solveRobust(mdp, robust).return - earned, excess: meanOf(values) - earned };
}

function lowersGap(task: Task, arm: string, rival: string, text: string): Claim {
  return {
    text: `${task}: ${text}`,
    quantity: `the gap of ${rival}, less that of ${arm}`,
    of: (score) => score(task, rival, "gap") - score(task, arm, "gap"),
    above: 0,
  };
}

const claimsAbout = (task: Task, policy: string): Claim[] => [
  lowersGap(task, `Both, ${policy}`, `b only, ${policy}`, `κ lowers the ${policy} policy's gap`),
  lowersGap(task, `Both, ${policy}`, `κ only, ${policy}`, `b lowers the ${policy} policy's gap`),
];

export default {
  title: "Double-pessimism Q-learning",
  source: `${ZHANG}, figures 1 and 6`,
  tasks: {
    "Main, 20,000": Object.keys(ARMS),
    "Main, 200,000": Object.keys(ARMS),
    Literal: [...Object.keys(ARMS), HALF_SPAN],
  },
  seeds: 30,
  metrics: {
    gap: "Robust value lost against the robust optimum",
    excess: "Estimated value less the policy's true robust value",
  },
  run,
  claims: [
    ...POLICIES.flatMap((policy) => claimsAbout("Main, 20,000", policy)),
    ...POLICIES.flatMap((policy) => claimsAbout("Main, 200,000", policy)),
    ...claimsAbout("Literal", "argmax"),
  ],
  deviations: [
    "Only the smallest Garnet is run: 20 states, 30 actions and 20 successors. The classic-control, χ² and neural experiments are left out.",
    "The paper leaves Garnet's distributions unstated. Rows are Dirichlet(1), and each seed draws a new model, radii and log. A log is one walk.",
    "The literal setting has the paper's L∞ ball, independent uniform rewards and 20,000 transitions. The main one is ours: an L1 ball, and rewards scaled by a uniform factor for each state, so that states differ in value.",
    "The paper's table 2 gives the L1 penalty for the L∞ ball. We use the right one, and run the printed one as a further arm.",
    "The paper returns the argmax policy, and we also score the frozen one of its proofs. Both take only actions that were tried.",
  ],
} satisfies Experiment;
