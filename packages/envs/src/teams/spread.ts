/** MPE's simple spread (Lowe and others, "Multi-Agent Actor-Critic for Mixed Cooperative-Competitive Environments"). */

import { box, discrete, type Marker, type Member, type Space } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { notNegative, type ParameterValues, positive } from "../definition.js";
import { cube } from "../limits.js";
import { defineGame, namesOf, rowsOf, type TeamEnvDefinition } from "./game.js";
import { distance, type Point } from "./plane.js";

type Disc = Point & { vx: number; vy: number };
type World = { discs: Disc[]; landmarks: Point[] };

const [AGENTS, STEPS, SECONDS_PER_STEP] = [3, 25, 0.1];
const CONTACT = { distance: 0.3, stiffness: 100, softness: 1e-3 };
/** Of a reward that is the agent's own collisions, rather than the team's coverage. */
const OWN_SHARE = 0.5;
/** Nothing, left, right, down and up. */
const THRUSTERS = 5;
/** Each other agent has two entries for its speech, and none speaks. */
const SILENCE: number[] = Array(2 * (AGENTS - 1)).fill(0);
const OBSERVED = 4 + 2 * AGENTS + 2 * (AGENTS - 1) + SILENCE.length;

const PARAMETERS = {
  mass: positive(1, [0.5, 2], "Each agent's mass"),
  thrust: notNegative(5, [2.5, 10], "The force of a full push"),
  damping: notNegative(0.25, [0.1, 0.5], "The share of an agent's speed lost at each step"),
};

function pushOf(action: Member<Space>, thrust: number): Point {
  const power = (thruster: number): number =>
    typeof action === "number"
      ? Number(action === thruster)
      : Math.min(Math.max(action[thruster], 0), 1);
  return { x: thrust * (power(2) - power(1)), y: thrust * (power(4) - power(3)) };
}

/** A spring on the overlap, smoothed by a softplus. Discs at one point have no direction to part in. */
function repel(force: Point, disc: Disc, other: Disc): void {
  const gap = distance(disc, other);
  if (gap === 0) return;
  const z = (CONTACT.distance - gap) / CONTACT.softness;
  const overlap = CONTACT.softness * (Math.max(z, 0) + Math.log1p(Math.exp(-Math.abs(z))));
  force.x += (CONTACT.stiffness * overlap * (disc.x - other.x)) / gap;
  force.y += (CONTACT.stiffness * overlap * (disc.y - other.y)) / gap;
}

function move(
  discs: Disc[],
  actions: readonly Member<Space>[],
  { mass, thrust, damping }: ParameterValues<keyof typeof PARAMETERS>,
): void {
  const forces = actions.map((action) => pushOf(action, thrust));
  for (const [i, disc] of discs.entries()) for (const other of discs) repel(forces[i], disc, other);
  for (const [i, disc] of discs.entries()) {
    disc.x += disc.vx * SECONDS_PER_STEP;
    disc.y += disc.vy * SECONDS_PER_STEP;
    disc.vx = disc.vx * (1 - damping) + (forces[i].x / mass) * SECONDS_PER_STEP;
    disc.vy = disc.vy * (1 - damping) + (forces[i].y / mass) * SECONDS_PER_STEP;
  }
}

function rewardsOf({ discs, landmarks }: World): number[] {
  const uncovered = sum(
    landmarks.map((landmark) => Math.min(...discs.map((disc) => distance(disc, landmark)))),
  );
  return discs.map((disc) => {
    const touching = discs.filter(
      (other) => other !== disc && distance(disc, other) < CONTACT.distance,
    );
    return -(1 - OWN_SHARE) * uncovered - OWN_SHARE * touching.length;
  });
}

function observe({ discs, landmarks }: World, agent: number): number[] {
  const self = discs[agent];
  const others = [...landmarks, ...discs.filter((disc) => disc !== self)];
  return [
    self.vx,
    self.vy,
    self.x,
    self.y,
    ...others.flatMap(({ x, y }) => [x - self.x, y - self.y]),
    ...SILENCE,
  ];
}

/** The sketch reaches half as far again as the starts do. */
const markerAt = (kind: Marker["kind"], { x, y }: Point): Marker => ({
  kind,
  x: 0.5 + x / 3,
  y: 0.5 - y / 3,
});

function spread(id: string, actionSpace: Space): TeamEnvDefinition {
  return defineGame(id, {
    description: `${AGENTS} agents cover as many landmarks without colliding`,
    parameters: PARAMETERS,
    steps: STEPS,
    agents: namesOf(AGENTS),
    observationSpace: cube(OBSERVED, Infinity),
    globalSpace: cube(AGENTS * OBSERVED, Infinity),
    actionSpace,
    blank: (): World => ({
      discs: rowsOf(AGENTS, { x: 0, y: 0, vx: 0, vy: 0 }),
      landmarks: rowsOf(AGENTS, { x: 0, y: 0 }),
    }),
    start({ discs, landmarks }, _parameters, random) {
      for (const point of [...discs, ...landmarks])
        [point.x, point.y] = [random.uniform(-1, 1), random.uniform(-1, 1)];
      for (const disc of discs) [disc.vx, disc.vy] = [0, 0];
    },
    advance(world, actions, parameters) {
      move(world.discs, actions, parameters);
      return { rewards: rewardsOf(world), terminated: false };
    },
    observe,
    globalState: (world) => world.discs.flatMap((_, agent) => observe(world, agent)),
    markers: ({ discs, landmarks }) => [
      ...landmarks.map((landmark) => markerAt("goal", landmark)),
      ...discs.map((disc) => markerAt("agent", disc)),
    ],
  });
}

export const SPREADS = [
  spread("simple-spread", discrete(THRUSTERS)),
  spread("simple-spread-continuous", box(Array(THRUSTERS).fill(0), Array(THRUSTERS).fill(1))),
];
