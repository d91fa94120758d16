import { evaluateNominal, type Mdp, mdpFromRows, type Transition } from "@ballast-rl/core-mdp";
import { alphaRvi } from "@ballast-rl/marl-adversarial/reward-preserving";
import type { Claim, Experiment } from "./shared/claims.js";
import { onEach } from "./shared/claims.js";

const RADII = Object.fromEntries(
  [0.4, 0.48, 0.5, 0.52, 0.6, 1].map((radius) => [`Radius ${radius}`, radius]),
);
/** From S to G, across the pits. */
const MAP = ["G....", ".....", "###.#", "###.#", ".....", ".....", "S...."];
const MOVES = { up: [-1, 0], down: [1, 0], left: [0, -1], right: [0, 1] };
const PAY: Readonly<Record<string, number>> = { G: 1, "#": -1 };
const [discount, entropy] = [0.999, 0.1];
const ARMS = {
  "Value iteration": "nominal",
  RVI: "worst",
  "α-RVI": "exact",
  "α-RVI as printed": "two-timescale",
} as const;

const CELLS = MAP.flatMap((line, row) => [...line].map((mark, column) => ({ row, column, mark })));
const cellsMarked = (wanted: string): number[] =>
  [...CELLS.keys()].filter((cell) => CELLS[cell].mark === wanted);

/** Moves are certain, but every cell is listed, so that the adversary may send the agent anywhere. */
function bridge(): Mdp {
  const rows = CELLS.flatMap(({ row, column, mark }, state): Transition[] =>
    Object.entries(mark in PAY ? {} : MOVES).flatMap(([action, [down, right]]) => {
      const reached = CELLS.findIndex(
        (cell) => cell.row === row + down && cell.column === column + right,
      );
      return CELLS.map((cell, nextState) => ({
        state,
        action,
        nextState,
        probability: Number(nextState === (reached < 0 ? state : reached)),
        reward: PAY[cell.mark] ?? 0,
      }));
    }),
  );
  return mdpFromRows(rows, { initial: cellsMarked("S")[0] });
}

function cost(from: string, to: string): number {
  const [a, b] = [CELLS[Number(from)], CELLS[Number(to)]];
  return (a.row - b.row) ** 2 + (a.column - b.column) ** 2;
}

export default {
  title: "α-RVI on a bridge",
  source:
    'Schott and others, "Reward-Preserving Attacks for Robust Reinforcement Learning", Figure 1',
  tasks: onEach(Object.keys(RADII), Object.keys(ARMS)),
  curve: { label: "The largest magnitude", at: RADII },
  seeds: 1,
  exact: Object.keys(ARMS),
  metrics: {
    arrives: "Chance of reaching the goal, undisturbed",
    value: "The start's value, as the method sees it",
  },
  run({ task, arm }) {
    const mdp = bridge();
    const way = ARMS[arm as keyof typeof ARMS];
    const isLevel = way === "nominal" || way === "worst";
    const planner = alphaRvi(mdp, {
      discount,
      radius: RADII[task],
      attack: { cost, entropy },
      ...(!isLevel && { method: way }),
    });
    if (!isLevel) planner.advanceTo(20_000);
    const values = isLevel ? planner.levels[way] : planner.actionValues();
    const [start] = cellsMarked("S");
    return {
      arrives: evaluateNominal(mdp, planner.table(values), { target: cellsMarked("G") }).return,
      value: Math.max(...values.subarray(mdp.pairStart[start], mdp.pairStart[start + 1])),
    };
  },
  claims: [
    ...["α-RVI", "α-RVI as printed"].map(
      (arm): Claim => ({
        text: `At some radius, robust value iteration gives up on the goal and ${arm} reaches it`,
        quantity: "the radii at which that is so",
        of: (score) =>
          Object.keys(RADII).filter(
            (task) => score(task, arm, "arrives") > score(task, "RVI", "arrives"),
          ).length,
        above: 0,
      }),
    ),
    {
      text: "With α = 0.3 the agent reaches the goal at every radius",
      quantity: "its least chance of arriving",
      of: (score) => Math.min(...Object.keys(RADII).map((task) => score(task, "α-RVI", "arrives"))),
      above: 0.5,
    },
  ],
  deviations: [
    "The paper gives no layout, radius or entropy. Ours is 7 by 5 with a bridge two cells long, at entropy 0.1 and α = 0.3. The radii were placed around the one at which robust value iteration gives up.",
    "α-RVI solves for the fixed point exactly. As printed, it has 20,000 sweeps of Algorithm 2, in which a loop at discount 0.999 keeps an early overshoot.",
    "The last claim is our reading of the paper's aim, to keep a task solvable. It fails once a crossing is worth less than −α / (1 − α) of the goal in the worst case, since standing still is worth 0.",
    "The adversary is the closed form of Equation 10. The printed Sinkhorn iteration ignores the magnitude.",
  ],
} satisfies Experiment;
