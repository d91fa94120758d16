import { type Attack, type AttackDefinition, outputAt, type Scene } from "@ballast-rl/agents";
import { deficitsOf, rowsOf, unitsOption, unstacked } from "@ballast-rl/agents/seams";
import { is, type OptionsOf, option, parseOptions, required } from "@ballast-rl/core-mdp/options";
import { apgdSearch, pgdSearch, type Search, type SearchSettings } from "./searches.js";

const budgetedAttackOptions = {
  epsilon: required(
    is.nonNegative,
    "Budget τ: the ℓ2 length of all of an episode's perturbations, laid end to end.",
  ),
  stepSize: option(
    is.positive,
    undefined,
    "Length of each gradient step. By default it is 0.01 for PGD, and starts at 0.05 τ for APGD.",
  ),
  leastGap: option(
    is.nonNegative,
    0,
    "No budget is spent on an action whose value is less than this below the best.",
  ),
  units: unitsOption,
};

export type BudgetedAttackOptions = OptionsOf<typeof budgetedAttackOptions>;

/** A search may take steps that add up to this many times the budget that is left. */
const REACH = 2;

/**
 * Algorithm 2 of "CAMP in the Odyssey": at each step it makes the policy take the worst action that
 * the rest of the budget can buy, and pays only for a success.
 */
export function budgetedPgdAttack(options: BudgetedAttackOptions): Attack {
  return budgetedAttack("budgeted-pgd", options, pgdSearch, () => 0.01);
}

/** As `budgetedPgdAttack`, with momentum and a step that halves. */
export function budgetedApgdAttack(options: BudgetedAttackOptions): Attack {
  return budgetedAttack("budgeted-apgd", options, apgdSearch, (budget) => 0.05 * budget);
}

function budgetedAttack(
  name: string,
  options: BudgetedAttackOptions,
  searchOf: (settings: SearchSettings) => Search,
  usualStep: (budget: number) => number,
): Attack {
  const settings = parseOptions(budgetedAttackOptions, options);
  const { epsilon, units, leastGap } = settings;
  return {
    name,
    norm: "l2",
    per: "episode",
    epsilon,
    units,
    obstacle: ({ actor }) =>
      actor.spec.actionSpace.kind === "box" ? "needs one discrete choice. Use pgd" : undefined,
    perturb(scene) {
      const { nn } = scene.policy.actor;
      const [batch, width] = scene.observations.shape;
      // At an episode's first step, what is left is the whole budget.
      const budgets = scene.notes ?? scene.radii;
      const stepSize = settings.stepSize ?? usualStep(budgets.max().item());
      const radii = scene.radii.toArray();
      const shifts = new Float32Array(batch * width);
      const targets = targetsOf(scene, leastGap);
      let failing = [...radii.keys()];
      for (let rank = 0; failing.length > 0; rank++) {
        const attempts = failing.flatMap((row): Attempt[] => {
          const iterations = Math.floor((REACH * radii[row]) / stepSize);
          if (!(iterations > 1 && rank < targets[row].length)) return [];
          const search = searchOf({ width, radius: radii[row], stepSize, iterations });
          return [{ row, target: targets[row][rank], search, iterations }];
        });
        const won = successesOf(scene, attempts);
        for (const { row, search } of won) shifts.set(search.shift, row * width);
        failing = attempts.filter((attempt) => !won.has(attempt)).map(({ row }) => row);
      }
      return { shift: nn.tensor(shifts, [batch, width]), notes: budgets };
    },
  };
}

interface Attempt {
  readonly row: number;
  readonly target: number;
  readonly search: Search;
  readonly iterations: number;
}

/** Each row's other available actions, the least valued first, so that the first success is the best. */
function targetsOf(scene: Scene, leastGap: number): number[][] {
  const output = outputAt(scene);
  const taken = scene.policy.actor.greedy(output, scene.masks).toArray();
  const masks = scene.masks && unstacked(scene.masks);
  return unstacked(output).map((values, row) =>
    [...values.keys()]
      .filter((action) => action !== taken[row] && masks?.[row][action] !== 0)
      .filter((action) => values[taken[row]] - values[action] >= leastGap)
      .sort((a, b) => values[a] - values[b]),
  );
}

function successesOf(scene: Scene, attempts: readonly Attempt[]): Set<Attempt> {
  const { actor } = scene.policy;
  const { nn } = actor;
  const won = new Set<Attempt>();
  for (let iteration = 1, open = attempts; open.length > 0; iteration++) {
    open = nn.scope(() => {
      const rows = open.map(({ row }) => row);
      const targets = open.map(({ target }) => target);
      const part = rowsOf(scene, rows);
      const shift = nn.tensor(open.map(({ search }) => search.shift));
      const { value, gradient } = nn.valueAndGrad(() => {
        const output = outputAt(part, shift);
        const deficits = deficitsOf(output, nn.oneHot(targets, output.shape[1]), part.masks);
        return { loss: deficits.sum(), deficits, actions: actor.greedy(output, part.masks) };
      }, shift);
      const [deficits, actions] = [value.deficits.toArray(), value.actions.toArray()];
      const gradients = unstacked(gradient);
      return open.filter((attempt, i) => {
        if (actions[i] === attempt.target) won.add(attempt);
        if (won.has(attempt) || iteration === attempt.iterations) return false;
        attempt.search.advance(deficits[i], Float64Array.from(gradients[i]));
        return true;
      });
    });
  }
  return won;
}

export const budgetedPgdDefinition: AttackDefinition = {
  name: "budgeted-pgd",
  description: "Spends one budget over an episode on the worst discrete actions",
  norms: ["l2"],
  per: "episode",
  options: budgetedAttackOptions,
  skipInAudit: true,
  create: budgetedPgdAttack,
};

export const budgetedApgdDefinition: AttackDefinition = {
  name: "budgeted-apgd",
  description: "As budgeted-pgd, with momentum and a step that adapts",
  norms: ["l2"],
  per: "episode",
  options: budgetedAttackOptions,
  create: budgetedApgdAttack,
};
