import {
  actionProbabilities,
  type Id,
  type Mdp,
  mdpFromRows,
  solveNominal,
} from "@ballast-rl/core-mdp";
import { garnet, machineReplacement } from "@ballast-rl/core-mdp/domains";
import type { LearnOptions } from "@ballast-rl/rmdp-ambiguity/learn";

/** A fixed system and its logger, with what the user is taken to know. */
export interface Truth {
  readonly mdp: Mdp;
  readonly options: LearnOptions;
  /** The logger's weight on each action. @defaultValue equal weights */
  readonly logger?: (state: string, step: number) => Readonly<Record<string, number>>;
  /** One walk of so many rows, which starts again when it terminates; or so many episodes, a row for each visit. */
  readonly format: "walk" | "episodes";
  readonly sizes: readonly number[];
  /** The width of uniform noise on each reward. */
  readonly noise?: number;
  /** The probability that an episode is cut off after each row. */
  readonly cutOff?: number;
  /** What the log records of a state. The rest is hidden, so the log has propensities. */
  readonly observe?: (state: string) => string;
}

type Row = readonly [state: Id, action: string, next: Id, probability: number, reward: number];

function modelOf(initial: string | Record<string, number>, rows: readonly Row[]): Mdp {
  const transitions = rows.map(([state, action, nextState, probability, reward]) => {
    return { state, action, nextState, probability, reward };
  });
  return mdpFromRows(transitions, { initial });
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** One state, in which `fast` looks better than `slow` until it goes wrong. */
function gamble(risk: number, loss: number, next: string, slow: number): Mdp {
  const stuck: Row[] = [
    ["stuck", "wait", "stuck", 0.95, -10],
    ["stuck", "wait", "ok", 0.05, -10],
  ];
  return modelOf("ok", [
    ["ok", "fast", "ok", 1 - risk, 10],
    ["ok", "fast", next, risk, loss],
    ["ok", "slow", "ok", 1, slow],
    ...(next === "stuck" ? stuck : []),
  ]);
}

const LIFE_YEARS = modelOf(
  "0",
  upTo(200).flatMap((state) =>
    ["a", "b"].flatMap((action): Row[] => [
      [state, action, "dead", 0.1, 1],
      ...[-2, -1, 1, 2].map((move): Row => [state, action, (state + 200 + move) % 200, 0.225, 1]),
    ]),
  ),
);

const SURVIVAL = modelOf(
  Object.fromEntries(upTo(20).map((state) => [state, 1 / 20])),
  upTo(20).flatMap((state) =>
    Object.entries({ usual: 0.8, novel: 0.79 }).flatMap(([action, p]): Row[] => [
      [state, action, "survived", p, 1],
      [state, action, "died", 1 - p, 0],
    ]),
  ),
);

const PLANT = modelOf("good", [
  ["good", "run", "good", 0.9, 100],
  ["good", "run", "worn", 0.099, 100],
  ["good", "run", "fire", 0.001, -20000],
  ["good", "fix", "good", 1, -50],
  ["worn", "run", "worn", 0.85, 70],
  ["worn", "run", "down", 0.145, 70],
  ["worn", "run", "fire", 0.005, -20000],
  ["worn", "fix", "good", 1, -50],
  ["down", "fix", "good", 1, -300],
]);

/** Five grades of illness. `treat` moves towards recovery by this much more than `wait`. */
function ward(effect: number): Mdp {
  return modelOf(
    { 1: 0.3, 2: 0.4, 3: 0.3 },
    upTo(5).flatMap((state) =>
      Object.entries({ wait: 0, treat: state % 2 === 0 ? effect : -effect, refer: 0 }).flatMap(
        ([action, lift]): Row[] => [
          [state, action, state === 4 ? "home" : state + 1, 0.4 + lift, Number(state === 4)],
          [state, action, state, 0.3, 0],
          [state, action, state === 0 ? "dead" : state - 1, 0.3 - lift, 0],
        ],
      ),
    ),
  );
}

/** The logger sees who is frail, and treats those who are not. Treatment does harm, but looks good. */
const CONFOUNDED = modelOf(
  { "in frail": 0.5, "in fit": 0.5 },
  Object.entries({ frail: 0.3, fit: 0.7 }).flatMap(([hidden, p]) =>
    Object.entries({ wait: 0, treat: -0.03 }).flatMap(([action, lift]): Row[] => [
      [`in ${hidden}`, action, "home", 0.7 * (p + lift), 1],
      [`in ${hidden}`, action, "dead", 0.7 * (1 - p - lift), 0],
      [`in ${hidden}`, action, "in frail", 0.15, 0],
      [`in ${hidden}`, action, "in fit", 0.15, 0],
    ]),
  ),
);

/** Investing pays only while enough steps are left, so the best policy changes with time. */
const DEADLINE = modelOf("poor", [
  ["poor", "earn", "poor", 1, 1],
  ["poor", "invest", "rich", 0.5, 0],
  ["poor", "invest", "poor", 0.5, 0],
  ["rich", "earn", "rich", 0.8, 2.5],
  ["rich", "earn", "poor", 0.2, 2.5],
]);

const [SPARSE, DENSE] = [
  [30, 2],
  [8, 8],
].map(([states, successors]) => ({
  ...garnet.model({ states, successors, actions: 3, seed: 1 }),
  initial: new Float64Array(states).fill(1, 0, 1),
}));

/** The optimal policy, but for this much probability on every action. */
function optimal(
  mdp: Mdp,
  options: { discount: number; horizon?: number },
  exploration: number,
): Truth["logger"] {
  const { policy } = solveNominal(mdp, options);
  return (state, step) => {
    const best = actionProbabilities(mdp, policy, mdp.stateIds.indexOf(state), step);
    return Object.fromEntries(mdp.actionIds.map((action) => [action, best[action] ?? exploration]));
  };
}

const MACHINE = machineReplacement.model();
const [SHORT, LONG] = [
  [100, 1000, 10_000],
  [300, 3000, 30_000],
];
const walk = (mdp: Mdp, options: Partial<LearnOptions>, sizes = LONG): Truth => ({
  mdp,
  options: { discount: 0.95, ...options },
  format: "walk",
  sizes,
});
const stays = (mdp: Mdp): Truth => ({
  mdp,
  options: { discount: 1, returnRange: [0, 1] },
  format: "episodes",
  sizes: [30, 300, 3000],
});

/** Each is chosen to break some bound. */
export const TRUTHS: Readonly<Record<string, Truth>> = {
  "Life years": walk(LIFE_YEARS, { rewardRange: [0, 1] }, [500, 5000, 30_000]),
  "Rare loss": walk(gamble(0.01, -1000, "end", 8), { rewardRange: [-1000, 10] }, SHORT),
  "Rare loss, no range": walk(gamble(0.01, -1000, "end", 8), {}, SHORT),
  "Rare ending": walk(gamble(0.02, 10, "end", 9), { rewardRange: [0, 10] }, SHORT),
  "Rare state": walk(gamble(0.01, 10, "stuck", 9), { rewardRange: [-10, 10] }, SHORT),
  "One-step survival": stays(SURVIVAL),
  "Plant, with structure": {
    ...walk(PLANT, { structure: PLANT }, [60, 600, 6000]),
    logger: (state) => (state === "good" ? { run: 0.97, fix: 0.03 } : { run: 0.03, fix: 0.97 }),
  },
  "Machine, with structure": walk(MACHINE, {
    structure: MACHINE,
    discount: machineReplacement.discount,
  }),
  Sparse: walk(SPARSE, { rewardRange: [0, 1], discount: 0.9 }),
  Dense: walk(DENSE, { rewardRange: [0, 1], discount: 0.9 }),
  "Noisy rewards": { ...walk(DENSE, { rewardRange: [-2, 3], discount: 0.9 }), noise: 4 },
  "Nearly optimal logger": {
    ...walk(DENSE, { rewardRange: [0, 1], discount: 0.9 }),
    logger: optimal(DENSE, { discount: 0.9 }, 0.01),
  },
  "Optimal logger, with a horizon": {
    ...stays(DEADLINE),
    options: { discount: 1, horizon: 5, rewardRange: [0, 2.5] },
    logger: optimal(DEADLINE, { discount: 1, horizon: 5 }, 0),
  },
  "Actions change nothing": stays(ward(0)),
  Ward: stays(ward(0.1)),
  "Ward, cut off": { ...stays(ward(0.1)), cutOff: 0.15 },
  "Hidden confounder": {
    ...stays(CONFOUNDED),
    logger: (state) =>
      state === "in fit" ? { treat: 0.85, wait: 0.15 } : { treat: 0.15, wait: 0.85 },
    observe: () => "in",
  },
};
