import {
  choicesOf,
  type Env,
  InputError,
  isContinuous,
  type Part,
  type Space,
  type TeamEnv,
} from "@ballast-rl/core-mdp";
import type { NeuralPolicy } from "./policy.js";
import { ownObservations } from "./spec.js";

/** Checks that a policy can act in an environment. */
export function requireFit(
  { actor: { spec }, about }: NeuralPolicy,
  env: Pick<Env, "observationSpace" | "actionSpace"> & Partial<Pick<TeamEnv, "agents">>,
): void {
  const team = env.agents?.length;
  if (spec.team !== team) {
    const [own, other] = [spec.team, team].map((size) =>
      size ? `a team of ${size}` : "one agent",
    );
    throw new InputError(`The policy is for ${own}, and the environment is for ${other}.`);
  }
  const seen = [ownObservations(spec), env.observationSpace];
  // Where either is a plain vector, as after Gymnasium's FlattenObservation, only the widths can be compared.
  const parts = seen.flatMap((space) => (space.kind === "box" && space.parts ? [space.parts] : []));
  requireSame("observations", parts.length === 2 ? parts.map(describeParts) : seen.map(describe));
  requireSame("actions", [spec.actionSpace, env.actionSpace].map(describeActions));
  const [own, other] = [spec.actionSpace, env.actionSpace];
  if (!isContinuous(own) || !isContinuous(other)) return;
  // A log seldom states its bounds, and the range of its actions only comes near them.
  if (about.actionBounds === "estimated") return;
  // Bounds that came from a file are float32, and a policy with none leaves clipping to the caller.
  const differs = (a: number, b: number): boolean =>
    Number.isFinite(a) && Math.fround(a) !== Math.fround(b);
  const i = own.low.findIndex(
    (low, i) => differs(low, other.low[i]) || differs(own.high[i], other.high[i]),
  );
  if (i < 0) return;
  throw new InputError(
    `The policy does not fit the environment: its action ${i} is from ${own.low[i]} to ${own.high[i]}, and the environment's is from ${other.low[i]} to ${other.high[i]}.`,
  );
}

function requireSame(name: string, [own, other]: string[]): void {
  if (own === other) return;
  throw new InputError(
    `The policy does not fit the environment: its ${name} are ${own}, and the environment's are ${other}.`,
  );
}

function describe(space: Space): string {
  return space.kind === "discrete" ? `one of ${space.size}` : `vectors of ${space.low.length}`;
}

function describeActions(space: Space): string {
  return space.kind === "box" && space.integer
    ? `choices among ${choicesOf(space)?.join(" × ")}`
    : describe(space);
}

/** "goal [1] then state [2]". */
function describeParts(parts: readonly Part[]): string {
  return parts
    .map(({ name, shape, categories }) =>
      `${name} ${categories ? `(one of ${categories.join(" × ")})` : `[${shape.join(", ")}]`}`.trim(),
    )
    .join(" then ");
}
