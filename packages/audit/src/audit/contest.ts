/** Which attack is the strongest at one size. */
import type { AttackBudget, AttackDefinition } from "@ballast-rl/agents";
import { groupBy } from "@ballast-rl/core-mdp/statistics";
import type { Confirmation } from "../jobs/trace.js";
import type { Entry, Showing } from "../stress/attack.js";
import { rounded } from "../stress/search.js";
import { type Baselines, halvedAt, type Sweep } from "../stress/sweep.js";
import type { Session } from "./session.js";

export interface Contest {
  /** The strongest attempt of each attack. */
  readonly showings: readonly Showing[];
  readonly strongest: (Confirmation & { readonly name: string }) | undefined;
}

/** A little below what the untrained attacks need to halve performance, where a trained one has something to add. */
export function chosenEpsilon(
  sweeps: readonly Sweep[],
  baselines: Baselines,
  spread: number,
): number {
  const levels = sweeps
    .filter(({ norm, per }) => norm === "linf" && per === "step")
    .flatMap((sweep) => halvedAt(sweep, baselines) ?? []);
  return rounded(levels.length > 0 ? 0.7 * Math.min(...levels) : spread / 10, 2);
}

/** Every attack in ℓ∞ at each step meets the same episodes, and fresh ones measure the winner. */
export async function contestAt(
  { client, plan, pilot, attempt, leftOut }: Session,
  epsilon: number,
  attacks: readonly AttackDefinition[],
): Promise<Contest> {
  const { seeds } = plan;
  const effort = plan.effort === "full" ? "full" : "quick";
  const budget: AttackBudget = {
    policy: client.testbed.policy,
    effort,
    episodeLength: pilot.ownLength,
  };
  const rivals = attacks.filter(
    ({ norms, per, skipInAudit }) => norms[0] === "linf" && per === "step" && !skipInAudit,
  );
  const trained = rivals
    .filter(({ trains }) => trains)
    .flatMap(({ name, attempts }): Entry[] => {
      const all = attempts?.(budget) ?? [];
      if (all.length === 0)
        leftOut.push({
          name,
          reason:
            effort === "quick" && attempts?.({ ...budget, effort: "full" }).length
              ? "The attack needs more training, which `effort: full` adds."
              : "Other trained attacks suit this policy better.",
        });
      return all.map((options, index) => ({ name, epsilon, attempt: { index, options } }));
    });
  const untrained = rivals
    .filter(({ name }) => plan.attacks.includes(name))
    .map(({ name }) => ({ name, epsilon }));
  const played = await Promise.all(
    [...trained, ...untrained].map((entry) =>
      attempt(entry.name, client.run("enter", entry, plan.episodes.level, seeds)),
    ),
  );
  const ranked = played
    .flatMap((showing) => showing ?? [])
    .sort((a, b) => a.atEpsilon.meanReturn - b.atEpsilon.meanReturn);
  const showings = groupBy(ranked, ({ name }) => name).map(([, [best]]) => best);
  if (showings.length === 0) return { showings, strongest: undefined };
  const [{ name, confirmation }] = showings;
  const fresh =
    confirmation ?? (await attempt(name, client.run("confirm", seeds, {}, { name, epsilon })));
  return { showings, strongest: fresh && { name, ...fresh } };
}
