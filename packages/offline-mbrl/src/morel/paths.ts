import type { Actor } from "@ballast-rl/agents";
import type { Random } from "@ballast-rl/core-mdp";
import type { Runtime, Tensor } from "@ballast-rl/nn";
import { rowOf } from "../data/dataset.js";
import { byMember, type WorldModel } from "../dynamics/world.js";
import { disagreement } from "./detector.js";

/** An episode of the pessimistic MDP. */
export interface Path {
  /** One more than its steps. */
  readonly observations: Float32Array[];
  /** As drawn, before they were clipped. */
  readonly actions: Float32Array[];
  readonly rewards: number[];
  ending: "terminated" | "halted" | "cut";
}

/** Follows each start in one member's means, until the task ends, a pair is unknown, or the horizon. */
export function imaginePaths(
  actor: Actor,
  world: WorldModel,
  starts: Tensor,
  { horizon, threshold }: { readonly horizon: number; readonly threshold: number },
  random: Random,
): Path[] {
  const { nn } = actor;
  const [count, width] = starts.shape;
  const firsts = starts.toArray();
  const paths = Array.from(
    { length: count },
    (_, i): Path => ({
      observations: [rowOf(firsts, width, i)],
      actions: [],
      rewards: [],
      ending: "cut",
    }),
  );
  let alive = [...paths.keys()];
  for (let step = 0; step < horizon && alive.length > 0; step++) {
    nn.scope(() => {
      const latest = alive.map((i) => paths[i].observations[step]);
      const observations = stacked(nn, latest);
      const actions = actor
        .distribution(actor.network.forward(actor.features(observations)).output)
        .sample(random);
      const { mean } = world.predict(observations, actions);
      const members = alive.map((i) => i % world.members);
      const outcome = world.outcomeOf(byMember(mean, members));
      const [drawn, next, rewards, continues, gaps] = [
        actions,
        outcome.nextObservations,
        outcome.rewards,
        outcome.continues,
        disagreement(world, mean),
      ].map((part) => part.toArray());
      for (const [row, i] of alive.entries()) {
        const path = paths[i];
        path.observations.push(rowOf(next, width, row));
        path.actions.push(rowOf(drawn, actions.shape[1], row));
        path.rewards.push(rewards[row]);
        if (gaps[row] > threshold) path.ending = "halted";
        else if (!continues[row]) path.ending = "terminated";
      }
    });
    alive = alive.filter((i) => paths[i].ending === "cut");
  }
  return paths;
}

export function stacked(nn: Runtime, rows: readonly Float32Array[]): Tensor {
  const width = rows[0].length;
  const values = new Float32Array(rows.length * width);
  for (const [i, row] of rows.entries()) values.set(row, i * width);
  return nn.tensor(values, [rows.length, width]);
}
