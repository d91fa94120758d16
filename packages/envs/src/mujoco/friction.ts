/**
 * Sets the sliding friction in a geom's contacts. MuJoCo gives a contact the larger friction of its
 * two geoms, or that of the one with priority, so editing one geom's own number may do nothing.
 */
import { InputError } from "@ballast-rl/core-mdp";
import type { Edit, ModelFacts } from "./model-facts.js";

/** Two geoms that can touch. */
export interface Contact {
  readonly geoms: readonly [number, number];
  /** Sliding friction. Undefined if the contact has none. */
  readonly friction: number | undefined;
  /** Its place in the model's own list of pairs, if it has one. */
  readonly pair?: number;
}

/** Every contact that MuJoCo's filters let through. */
export function contactsOf(model: ModelFacts): Contact[] {
  const { geom_bodyid: bodies, geom_contype: types, geom_conaffinity: affinities } = model;
  const contacts = model.pair_geom1.map(
    (first, pair): Contact => ({
      geoms: [first, model.pair_geom2[pair]],
      friction: model.pair_dim[pair] > 1 ? model.pair_friction[5 * pair] : undefined,
      pair,
    }),
  );
  const listed = new Set(contacts.map(({ geoms }) => String([...geoms].sort((a, b) => a - b))));
  const solid = [...bodies.keys()].filter((geom) => types[geom] || affinities[geom]);
  const weldOf = (body: number): number => model.body_weldid[body];
  const isChild = (weld: number, parent: number): boolean =>
    !model.parentsTouch && parent !== 0 && weldOf(model.body_parentid[weld]) === parent;

  for (const [i, a] of solid.entries()) {
    for (const b of solid.slice(i + 1)) {
      const [first, second] = [weldOf(bodies[a]), weldOf(bodies[b])];
      if (
        !(types[a] & affinities[b] || types[b] & affinities[a]) ||
        first === second ||
        isChild(first, second) ||
        isChild(second, first) ||
        model.exclude_signature.includes((bodies[a] << 16) + bodies[b]) ||
        listed.has(String([a, b]))
      )
        continue;
      const { geom_condim, geom_friction } = mixed(model, [a, b]);
      contacts.push({ geoms: [a, b], friction: geom_condim[0] > 1 ? geom_friction[0] : undefined });
    }
  }
  return contacts;
}

/** Those of a contact's geoms that no priority overrules. */
function deciding({ geom_priority: priority }: ModelFacts, geoms: readonly number[]): number[] {
  return geoms.filter((geom) => geoms.every((other) => priority[geom] >= priority[other]));
}

const WIDTHS = { geom_condim: 1, geom_friction: 3, geom_solref: 2, geom_solimp: 5 };
type Mixed = Record<keyof typeof WIDTHS, number[]>;

/** A contact's parameters, by the rules of "Contact parameters" in MuJoCo's manual. */
function mixed(model: ModelFacts, geoms: readonly number[]): Mixed {
  const [a, b = a] = deciding(model, geoms);
  const mean = (x: number, y: number): number => (x + y) / 2;
  const join = (array: keyof Mixed, rule: (x: number, y: number) => number): number[] =>
    Array.from({ length: WIDTHS[array] }, (_, i) =>
      rule(model[array][a * WIDTHS[array] + i], model[array][b * WIDTHS[array] + i]),
    );
  const isDirect = model.geom_solref[2 * a] <= 0 || model.geom_solref[2 * b] <= 0;
  return {
    geom_condim: join("geom_condim", Math.max),
    geom_friction: join("geom_friction", Math.max),
    geom_solref: join("geom_solref", isDirect ? Math.min : mean),
    geom_solimp: join("geom_solimp", mean),
  };
}

/**
 * Edits that give some geoms' contacts a friction each, and change no other contact. Where two of
 * them touch, the smaller holds.
 */
export function frictionEdits(
  model: ModelFacts,
  contacts: readonly Contact[],
  wanted: ReadonlyMap<number, number>,
): Edit[] {
  if (wanted.size === 0) return [];
  const changed = contacts.map((contact): Contact => {
    const asked = contact.geoms.flatMap((geom) => wanted.get(geom) ?? []);
    return asked.length > 0 && contact.friction !== undefined
      ? { ...contact, friction: Math.min(...asked) }
      : contact;
  });
  const ofPairs = changed.flatMap(({ pair, friction }) =>
    pair === undefined || friction === undefined || friction === contacts[pair].friction
      ? []
      : [5 * pair, 5 * pair + 1].map(
          (i): Edit => ["pair_friction", i, model.pair_friction[i], friction],
        ),
  );
  const unlisted = changed.filter(({ pair }) => pair === undefined);
  const edits = [...ofPairs, ...(byLarger(model, unlisted) ?? byPriority(model, unlisted, wanted))];
  return edits.filter(([, , before, after]) => before !== after);
}

/** Gives each geom the most friction that all its contacts allow, which works if anything of the kind does. */
function byLarger(model: ModelFacts, contacts: readonly Contact[]): Edit[] | undefined {
  const own = new Map<number, number>();
  for (const { geoms, friction } of contacts) {
    if (friction === undefined) continue;
    for (const geom of deciding(model, geoms))
      own.set(geom, Math.min(friction, own.get(geom) ?? Infinity));
  }
  const isMet = ({ geoms, friction }: Contact): boolean =>
    friction === undefined || deciding(model, geoms).some((geom) => own.get(geom) === friction);
  if (!contacts.every(isMet)) return undefined;
  return [...own].map(([geom, friction]) => [
    "geom_friction",
    3 * geom,
    model.geom_friction[3 * geom],
    friction,
  ]);
}

/** A geom with priority decides all of a contact's parameters, so its contacts must agree on the rest. */
function byPriority(
  model: ModelFacts,
  contacts: readonly Contact[],
  wanted: ReadonlyMap<number, number>,
): Edit[] {
  const top = Math.max(...model.geom_priority);
  const roughestFirst = [...wanted].sort(([, a], [, b]) => b - a);
  return roughestFirst.flatMap(([geom, friction], rank) => {
    const own = contacts.filter(({ geoms }) => geoms.includes(geom));
    const mixes = own.map(({ geoms }) => {
      const mix = mixed(model, geoms);
      mix.geom_friction[0] = friction;
      return mix;
    });
    const odd = mixes.findIndex((mix) => JSON.stringify(mix) !== JSON.stringify(mixes[0]));
    if (odd >= 0) {
      const partner = (i: number): string => {
        const other = own[i].geoms[0] + own[i].geoms[1] - geom;
        return model.geoms[other] || `geom ${other}`;
      };
      throw new InputError(
        `MuJoCo cannot give ${model.geoms[geom]} a friction of ${friction} without changing other contacts, since those with ${partner(0)} and ${partner(odd)} differ in priority, condim or softness. Vary the friction of the geoms that touch it, or list its contacts as <pair> elements.`,
      );
    }
    const parameters = Object.entries(mixes[0] ?? {}).flatMap(([array, numbers]) =>
      numbers.map((number, i): Edit => {
        const index = geom * numbers.length + i;
        return [array, index, model[array as keyof Mixed][index], number];
      }),
    );
    return [
      ...parameters,
      ["geom_priority", geom, model.geom_priority[geom], top + 1 + rank] as const,
    ];
  });
}
