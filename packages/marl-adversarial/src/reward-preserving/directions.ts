import { type Attack, type AttackDefinition, outputAt } from "@ballast-rl/agents";
import { attackOptions, steepest } from "@ballast-rl/agents/seams";
import {
  is,
  type OptionsOf,
  omitOptions,
  option,
  parseOptions,
} from "@ballast-rl/core-mdp/options";
import type { Tensor } from "@ballast-rl/nn";
import { worthIn } from "../attacks/worth.js";

const DIRECTIONS = ["rua", "fgm-c", "fgm-qac"] as const;

/** At random; one that moves the action; or the one that lowers the action's value fastest. */
export type Direction = (typeof DIRECTIONS)[number];

export const directionOption = option(
  is.oneOf(DIRECTIONS),
  "fgm-qac",
  "Direction of the attack: rua is random, fgm-c changes the action, and fgm-qac lowers the action's value.",
);

const sizeOptions = omitOptions(attackOptions, ["norm"]);
const directedAttackOptions = { ...sizeOptions, direction: directionOption };

export type DirectedAttackOptions = OptionsOf<typeof directedAttackOptions>;

/** A shift of ℓ2 length ε, by Equations 5 to 7 of "Reward-Preserving Attacks". Where a gradient is 0, so is the shift. */
export function directedAttack(options: DirectedAttackOptions): Attack {
  const { direction, ...threat } = parseOptions(directedAttackOptions, options);
  return {
    name: direction,
    norm: "l2",
    per: "step",
    ...threat,
    obstacle({ actor, critic }) {
      if (direction !== "rua" && actor.choices) return "needs continuous actions";
      return direction === "fgm-qac" && critic?.of !== "actions"
        ? "needs a critic of actions, and this policy has none"
        : undefined;
    },
    perturb(scene, random) {
      const { actor, critic } = scene.policy;
      const { nn } = actor;
      const { shape } = scene.observations;
      const uniformLike = (like: readonly number[]): Tensor =>
        nn.uniform(like, random).mul(2).sub(1);
      const none = nn.zeros(shape);

      function harm(): Tensor {
        const output = outputAt(scene, none);
        if (direction === "fgm-qac") return worthIn(scene, critic, "soft")(output).sum().neg();
        // Equation 6's gradient is Jᵀu for a tiny random u, and only its direction counts.
        const action = actor.greedy(output);
        return action.mul(uniformLike(action.shape)).sum();
      }

      const heading = direction === "rua" ? uniformLike(shape) : nn.grad(harm, none);
      return { shift: steepest(heading, "l2").mul(scene.radii) };
    },
  };
}

const DESCRIPTIONS: Record<Direction, string> = {
  rua: "A random direction, at the full length",
  "fgm-c": "A direction that moves a continuous action",
  "fgm-qac": "The direction that lowers a continuous action's value fastest",
};

export const directedDefinitions = DIRECTIONS.map(
  (direction): AttackDefinition => ({
    name: direction,
    description: DESCRIPTIONS[direction],
    norms: ["l2"],
    per: "step",
    options: sizeOptions,
    create: (options) => directedAttack({ direction, ...options }),
  }),
);
