/** The rules of a fight between equal squads. The figures are those of StarCraft II's marine. */
import type { Random } from "@ballast-rl/core-mdp";
import { distance, type Point } from "../plane.js";

/** `order` is its latest action. A unit is dead at a health of 0. */
export type Unit = Point & { health: number; cooldown: number; order: number };
export type Battle = { allies: Unit[]; enemies: Unit[] };

export const FIELD = 32;
export const MARINE = { health: 45, damage: 6, cooldown: 2, stride: 1.125, range: 6, sight: 9 };
/** Only the dead take the first. After the four moves comes one attack for each foe. */
export const [NOTHING, STOP, FIRST_MOVE, FIRST_ATTACK] = [0, 1, 2, 6];
const HEADINGS = [
  { x: 0, y: 1 },
  { x: 0, y: -1 },
  { x: 1, y: 0 },
  { x: -1, y: 0 },
];
const CAMPS = { allies: { x: 9, y: 16 }, enemies: { x: 23, y: 16 } };
const [SPACING, JITTER] = [1, 0.4];

export const isAlive = ({ health }: Unit): boolean => health > 0;
export const within = (reach: number, unit: Unit, other: Unit): boolean =>
  isAlive(unit) && isAlive(other) && distance(unit, other) <= reach;

/** Each squad stands in a rough line across its camp. */
export function deploy(battle: Battle, allyHealth: number, random: Random): void {
  for (const side of ["allies", "enemies"] as const) {
    const units = battle[side];
    for (const [i, unit] of units.entries()) {
      unit.x = CAMPS[side].x + random.uniform(-JITTER, JITTER);
      unit.y =
        CAMPS[side].y + SPACING * (i - (units.length - 1) / 2) + random.uniform(-JITTER, JITTER);
      unit.health = MARINE.health * (side === "allies" ? allyHealth : 1);
      [unit.cooldown, unit.order] = [0, STOP];
    }
  }
}

function destinationOf({ x, y }: Unit, move: number): Point {
  const heading = HEADINGS[move - FIRST_MOVE];
  return { x: x + MARINE.stride * heading.x, y: y + MARINE.stride * heading.y };
}

export function canTake(unit: Unit, foes: readonly Unit[], action: number): boolean {
  if (!isAlive(unit)) return action === NOTHING;
  if (action < FIRST_MOVE) return action === STOP;
  if (action >= FIRST_ATTACK) return within(MARINE.range, unit, foes[action - FIRST_ATTACK]);
  const { x, y } = destinationOf(unit, action);
  return Math.min(x, y) >= 0 && Math.max(x, y) <= FIELD;
}

/** An enemy keeps its target while that is in range, and otherwise takes the nearest in sight. */
function enemyOrder(enemy: Unit, allies: readonly Unit[]): number {
  if (!isAlive(enemy)) return NOTHING;
  if (enemy.order >= FIRST_ATTACK && canTake(enemy, allies, enemy.order)) return enemy.order;
  const [nearest] = allies
    .filter((ally) => within(MARINE.sight, enemy, ally))
    .sort((a, b) => distance(enemy, a) - distance(enemy, b));
  return nearest ? FIRST_ATTACK + allies.indexOf(nearest) : STOP;
}

function toward(unit: Unit, goal: Point): Point {
  const share = Math.min(1, MARINE.stride / distance(unit, goal));
  return { x: unit.x + share * (goal.x - unit.x), y: unit.y + share * (goal.y - unit.y) };
}

/** Both sides decide and then act at once, so a unit fires in the step that kills it. An order that it cannot take is a stop. */
export function fight({ allies, enemies }: Battle, actions: readonly number[]): void {
  for (const [i, ally] of allies.entries())
    ally.order = canTake(ally, enemies, actions[i]) ? actions[i] : isAlive(ally) ? STOP : NOTHING;
  for (const enemy of enemies) enemy.order = enemyOrder(enemy, allies);

  const hit: Unit[] = [];
  const walks: [Unit, Point][] = [];
  function plan(unit: Unit, foes: readonly Unit[], idleGoal?: Point): void {
    const target = foes[unit.order - FIRST_ATTACK] as Unit | undefined;
    unit.cooldown = Math.max(0, unit.cooldown - 1);
    if (!target) {
      if (unit.order >= FIRST_MOVE) walks.push([unit, destinationOf(unit, unit.order)]);
      else if (idleGoal) walks.push([unit, toward(unit, idleGoal)]);
    } else if (!within(MARINE.range, unit, target)) walks.push([unit, toward(unit, target)]);
    else if (unit.cooldown === 0) {
      hit.push(target);
      unit.cooldown = MARINE.cooldown;
    }
  }
  for (const ally of allies.filter(isAlive)) plan(ally, enemies);
  // With nobody in sight, it marches on the allies' camp and keeps its place in the line.
  for (const enemy of enemies.filter(isAlive))
    plan(enemy, allies, { x: CAMPS.allies.x, y: enemy.y });

  for (const [unit, destination] of walks) Object.assign(unit, destination);
  for (const unit of hit) unit.health = Math.max(0, unit.health - MARINE.damage);
}
