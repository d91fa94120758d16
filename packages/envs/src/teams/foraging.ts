/** Level-Based Foraging (Christianos, Schäfer and Albrecht, "Shared Experience Actor-Critic for Multi-Agent Reinforcement Learning"). */

import { box, discrete, InputError, type Marker, type Random } from "@ballast-rl/core-mdp";
import { sum } from "@ballast-rl/core-mdp/statistics";
import { cube } from "../limits.js";
import { defineGame, namesOf, rowsOf, type TeamEnvDefinition } from "./game.js";

type Cell = { row: number; column: number };
/** An agent, or food. Food that is gone has level 0. */
type Piece = Cell & { level: number };
type World = { players: Piece[]; foods: Piece[]; harvest: [{ total: number }] };

interface Layout {
  readonly size: number;
  readonly players: number;
  readonly foods: number;
  readonly sight: number;
  /** Whether all food is as heavy as it can be. */
  readonly cooperative: boolean;
  /** Whether each food and teammate keeps one place in an observation. */
  readonly slots: boolean;
}

const ID = /^Foraging(?:-([1-9]\d*)s)?-(\d+)x\2-(\d+)p-(\d+)f(-coop)?(-slots)?-v3$/;
const [STEPS, TOP_LEVEL, MOST_LIFTERS, MOST_SIZE] = [50, 2, 3, 100];
const PLACING_ATTEMPTS = 1000;
/** Stay, north, south, west, east and load, in rows and columns. */
const MOVES = [
  [0, 0],
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
  [0, 0],
];
const [STAY, LOAD] = [0, 5];
const UNSEEN = [-1, -1, 0];

const stepsBetween = (a: Cell, b: Cell): number =>
  Math.abs(a.row - b.row) + Math.abs(a.column - b.column);
const uneaten = ({ foods }: World): Piece[] => foods.filter(({ level }) => level > 0);
const moved = ({ row, column }: Cell, action: number): Cell => ({
  row: row + MOVES[action][0],
  column: column + MOVES[action][1],
});

/** The task that an id such as Foraging-2s-8x8-2p-2f-coop-v3 spells out, if it is such an id. */
export function foraging(id: string): TeamEnvDefinition | undefined {
  const layout = layoutIn(id);
  if (!layout) return undefined;
  const { size, players, foods } = layout;
  const farthest = (count: number, level: number): Piece[] =>
    rowsOf(count, { row: size - 1, column: size - 1, level });
  const heaviest = TOP_LEVEL * Math.min(players, MOST_LIFTERS);
  const pieces = [...farthest(foods, heaviest), ...farthest(players, TOP_LEVEL)];
  const low = pieces.flatMap(() => UNSEEN);
  const space = box(low, pieces.flatMap(entriesOf));
  const markerOf =
    (kind: Marker["kind"]) =>
    ({ row, column, level }: Piece): Marker => ({
      kind,
      x: (column + 0.5) / size,
      y: (row + 0.5) / size,
      label: String(level),
    });
  return defineGame(id, {
    description: `${players} agents gather food on a grid, and must lift the heavier together`,
    parameters: {},
    steps: STEPS,
    agents: namesOf(players),
    observationSpace: layout.slots ? cube(low.length, 1) : space,
    globalSpace: space,
    actionSpace: discrete(MOVES.length),
    blank: (): World => ({
      players: farthest(players, 0),
      foods: farthest(foods, 0),
      harvest: [{ total: 0 }],
    }),
    start: (world, _parameters, random) => scatter(world, layout, random),
    advance(world, chosen) {
      const actions = chosen.map((action, agent) =>
        allows(world, size, agent, action) ? action : STAY,
      );
      walk(world.players, actions);
      const rewards = lift(world, actions);
      const won = uneaten(world).length === 0;
      return { rewards, terminated: won, won };
    },
    observe: (world, agent) => (layout.slots ? slottedView : view)(world, layout, agent),
    globalState: (world) =>
      [...world.foods, ...world.players].flatMap((piece) =>
        piece.level > 0 ? entriesOf(piece) : UNSEEN,
      ),
    maskOf: (world, agent) =>
      Uint8Array.from(MOVES, (_, action) => Number(allows(world, size, agent, action))),
    markers: (world) => [
      ...uneaten(world).map(markerOf("goal")),
      ...world.players.map(markerOf("agent")),
    ],
  });
}

function layoutIn(id: string): Layout | undefined {
  const match = ID.exec(id);
  if (!match) return undefined;
  const [size, players, foods] = match.slice(2, 5).map(Number);
  const isCountValid = (count: number): boolean => count >= 1 && count <= 2 * size;
  if (size < 5 || size > MOST_SIZE || ![players, foods].every(isCountValid)) {
    throw new InputError(
      `${id} cannot be played. The grid's side is from 5 to ${MOST_SIZE}, and there are from 1 to twice that many agents and foods.`,
    );
  }
  return {
    size,
    players,
    foods,
    sight: Number(match[1] ?? size),
    cooperative: match[5] !== undefined,
    slots: match[6] !== undefined,
  };
}

function entriesOf({ row, column, level }: Piece): number[] {
  return [row, column, level];
}

/** Food keeps off the border, and so far apart that nobody is beside two. What does not fit is left out. */
function scatter(world: World, { size, cooperative }: Layout, random: Random): void {
  const { players, foods } = world;
  const cellWithin = (margin: number): Cell => ({
    row: margin + random.integer(size - 2 * margin),
    column: margin + random.integer(size - 2 * margin),
  });
  for (const [i, player] of players.entries()) {
    do Object.assign(player, cellWithin(0));
    while (players.slice(0, i).some((other) => stepsBetween(player, other) === 0));
    player.level = 1 + random.integer(TOP_LEVEL);
  }
  const levels = players.map(({ level }) => level).sort();
  const heaviest = sum(levels.slice(0, MOST_LIFTERS));
  for (const food of foods) food.level = 0;
  let placed = 0;
  for (let attempt = 0; placed < foods.length && attempt < PLACING_ATTEMPTS; attempt++) {
    const cell = cellWithin(1);
    const isNear = (pieces: Piece[], steps: number): boolean =>
      pieces.some((piece) => stepsBetween(piece, cell) <= steps);
    if (isNear(players, 0) || isNear(uneaten(world), 2)) continue;
    Object.assign(foods[placed++], cell, {
      level: cooperative ? heaviest : 1 + random.integer(heaviest),
    });
  }
  // Observations list food in reading order.
  const ordered = foods
    .map((food) => ({ ...food }))
    .sort((a, b) => a.row - b.row || a.column - b.column);
  for (const [i, food] of foods.entries()) Object.assign(food, ordered[i]);
  world.harvest[0].total = sum(foods.map(({ level }) => level));
}

function allows(world: World, size: number, agent: number, action: number): boolean {
  const cell = moved(world.players[agent], action);
  const hasFoodAt = (steps: number): boolean =>
    world.foods.some((food) => food.level > 0 && stepsBetween(food, cell) === steps);
  if (action === LOAD) return hasFoodAt(1);
  return (
    Math.min(cell.row, cell.column) >= 0 && Math.max(cell.row, cell.column) < size && !hasFoodAt(0)
  );
}

/** Agents that want one cell all stay. Another may still enter the cell that one of them meant to leave. */
function walk(players: Piece[], actions: readonly number[]): void {
  const wanted = players.map((player, i) => moved(player, actions[i]));
  for (const [i, cell] of wanted.entries()) {
    if (wanted.every((other) => other === cell || stepsBetween(other, cell) > 0))
      Object.assign(players[i], cell);
  }
}

/** Lifters share by level, and all the food together pays 1. */
function lift(world: World, actions: readonly number[]): number[] {
  const rewards = world.players.map(() => 0);
  for (const food of uneaten(world)) {
    const efforts = world.players.map((player, i) =>
      actions[i] === LOAD && stepsBetween(player, food) === 1 ? player.level : 0,
    );
    const strength = sum(efforts);
    if (strength < food.level) continue;
    for (const [i, effort] of efforts.entries())
      rewards[i] += (effort * food.level) / (strength * world.harvest[0].total);
    food.level = 0;
  }
  return rewards;
}

/** Food and then agents, itself first, counted from the corner of what it sees. Those in sight come first. */
function view(world: World, { sight }: Layout, agent: number): number[] {
  const self = world.players[agent];
  const [top, left] = [self.row, self.column].map((at) => Math.max(0, at - sight));
  const listed = (pieces: Piece[], slots: number, bottom: number, right: number): number[] => {
    const entries: number[] = [];
    for (const { row, column, level } of pieces) {
      if (level > 0 && row >= top && row <= bottom && column >= left && column <= right)
        entries.push(row - top, column - left, level);
    }
    while (entries.length < UNSEEN.length * slots) entries.push(...UNSEEN);
    return entries;
  };
  const team = [self, ...world.players.filter((player) => player !== self)];
  return [
    ...listed(world.foods, world.foods.length, self.row + sight, self.column + sight),
    // As in the original, the window for agents slides away from the top and left walls rather than shrinking.
    ...listed(team, team.length, top + 2 * sight, left + 2 * sight),
  ];
}

/** Each food, then each teammate, from where it stands; then itself. What it cannot see is zeros. */
function slottedView({ players, foods }: World, { size, sight }: Layout, agent: number): number[] {
  const self = players[agent];
  const heaviest = TOP_LEVEL * MOST_LIFTERS;
  const entries: number[] = [];
  for (const { row, column, level } of [...foods, ...players.filter((player) => player !== self)]) {
    const [down, across] = [row - self.row, column - self.column];
    if (level > 0 && Math.max(Math.abs(down), Math.abs(across)) <= sight)
      entries.push(down / sight, across / sight, level / heaviest);
    else entries.push(0, 0, 0);
  }
  entries.push(self.row / size, self.column / size, self.level / heaviest);
  return entries;
}
