/** A battle as a task, in the layout of Samvelyan and others, "The StarCraft Multi-Agent Challenge". */

import { discrete, type Marker } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { positive } from "../../definition.js";
import { cube } from "../../limits.js";
import { defineGame, namesOf, rowsOf, type TeamEnvDefinition } from "../game.js";
import { distance } from "../plane.js";
import {
  type Battle,
  canTake,
  deploy,
  FIELD,
  FIRST_ATTACK,
  FIRST_MOVE,
  fight,
  isAlive,
  MARINE,
  type Unit,
  within,
} from "./battle.js";

/** Beside a point for each point of damage. All are scaled so that a win pays `most`. */
const POINTS = { kill: 10, win: 200, most: 20 };
const ENTRIES_PER_UNIT = 5;

const healthOf = ({ health }: Unit): number => health / MARINE.health;
const placeOf = ({ x, y }: Unit): number[] => [x / FIELD - 0.5, y / FIELD - 0.5];
const pointsLeft = (enemies: readonly Unit[]): number =>
  sum(enemies.filter(isAlive).map(({ health }) => health + POINTS.kill));

/** Its free moves; each enemy, then each ally; its health. The dead and the unseen are zeros. */
function observe({ allies, enemies }: Battle, agent: number): number[] {
  const self = allies[agent];
  const entries: number[] = [];
  function describe(other: Unit, flag: boolean): void {
    const { sight } = MARINE;
    if (!within(sight, self, other)) entries.push(0, 0, 0, 0, 0);
    else
      entries.push(
        Number(flag),
        distance(self, other) / sight,
        (other.x - self.x) / sight,
        (other.y - self.y) / sight,
        healthOf(other),
      );
  }
  for (let move = FIRST_MOVE; move < FIRST_ATTACK; move++)
    entries.push(Number(canTake(self, enemies, move)));
  for (const enemy of enemies) describe(enemy, within(MARINE.range, self, enemy));
  for (const ally of allies) if (ally !== self) describe(ally, true);
  entries.push(healthOf(self));
  return entries;
}

function globalState({ allies, enemies }: Battle): number[] {
  const ifAlive = (unit: Unit, entries: number[]): number[] =>
    isAlive(unit) ? entries : entries.fill(0);
  const actions = Array.from({ length: FIRST_ATTACK + enemies.length }, (_, action) => action);
  return [
    ...allies.flatMap((ally) =>
      ifAlive(ally, [healthOf(ally), ally.cooldown / MARINE.cooldown, ...placeOf(ally)]),
    ),
    ...enemies.flatMap((enemy) => ifAlive(enemy, [healthOf(enemy), ...placeOf(enemy)])),
    ...allies.flatMap(({ order }) => actions.map((action) => Number(action === order))),
  ];
}

/** The middle of the field, where the squads meet, with each unit's hits left to take. */
const markersOf = (kind: Marker["kind"], units: readonly Unit[]): Marker[] =>
  units.filter(isAlive).map((unit) => {
    const [x, y] = placeOf(unit);
    return {
      kind,
      x: 0.5 + 2 * x,
      y: 0.5 - 2 * y,
      label: String(Math.ceil(unit.health / MARINE.damage)),
    };
  });

function combat(squad: number, steps: number): TeamEnvDefinition {
  const actions = FIRST_ATTACK + squad;
  const scale = POINTS.most / (squad * (MARINE.health + POINTS.kill) + POINTS.win);
  const line = (): Unit[] => rowsOf(squad, { x: 0, y: 0, health: 0, cooldown: 0, order: 0 });
  return defineGame(`combat-${squad}v${squad}`, {
    description: `A stand-in for StarCraft: ${squad} marines fight as many scripted ones`,
    parameters: {
      health: positive(1, [0.5, 1], "The share of full health that allies start with"),
    },
    steps,
    agents: namesOf(squad),
    observationSpace: cube(FIRST_ATTACK - FIRST_MOVE + ENTRIES_PER_UNIT * (2 * squad - 1) + 1, 1),
    globalSpace: cube(squad * (4 + 3 + actions), 1),
    actionSpace: discrete(actions),
    blank: (): Battle => ({ allies: line(), enemies: line() }),
    start: (battle, { health }, random) => deploy(battle, health, random),
    advance(battle, orders) {
      const before = pointsLeft(battle.enemies);
      fight(battle, orders);
      const [standing, facing] = [battle.allies, battle.enemies].map((side) => side.some(isAlive));
      const won = standing && !facing;
      const earned = scale * (before - pointsLeft(battle.enemies) + (won ? POINTS.win : 0));
      return { rewards: orders.map(() => earned / squad), terminated: !(standing && facing), won };
    },
    observe,
    globalState,
    markers: ({ allies, enemies }) => [...markersOf("agent", allies), ...markersOf("foe", enemies)],
    maskOf: ({ allies, enemies }, agent) =>
      new Uint8Array(actions).map((_, action) => Number(canTake(allies[agent], enemies, action))),
  });
}

export const COMBATS = [combat(3, 60), combat(8, 120)];
