/** Which heading plays which role: by the vocabulary, or as the user says. */
import * as v from "valibot";
import { InputError } from "../errors.js";
import { quote, quoteSome } from "../format.js";
import { isTypoOf, suggests } from "./resemblance.js";
import type { Column } from "./vocabulary.js";

/** A file's own heading for each role. Some roles join several, and "" says that a role has none. */
export type ColumnMap<Role extends string = string> = Readonly<
  Partial<Record<Role, string | readonly string[]>>
>;

/** Flags that are the opposite of `terminated`. */
const OPPOSITE = /^((not|non)[\W_]*(done|term)|continue|masks?$|discounts?$|(is[\W_]*)?alive)/i;

export const columnsCheck = v.record(
  v.string(),
  v.union([v.string(), v.array(v.string())], "a heading, or a list of them"),
  "headings by role",
);

function withoutPunctuation(heading: string): string {
  return heading
    .normalize("NFKC")
    .toLowerCase()
    .replace(/(?<=^s)['′’]$/, "prime")
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** A heading without its case, its punctuation and a unit in brackets. A prime is kept, as in s′. */
export function simplifyHeading(heading: string): string {
  return withoutPunctuation(heading.normalize("NFKC").replace(/(?<=\S\s*)(\(.*\)|\[\D*\])$/, ""));
}

/** The heading that is meant. What is in brackets counts only if both have some, as "BP (sys)" and "BP (dia)" do. */
export function findHeading(headings: readonly string[], wanted: string): string | undefined {
  const [full, simple] = [withoutPunctuation(wanted), simplifyHeading(wanted)];
  return (
    headings.find((own) => withoutPunctuation(own) === full) ??
    headings.find(
      (own) =>
        simplifyHeading(own) === simple && (full === simple || withoutPunctuation(own) === simple),
    )
  );
}

/**
 * Checks what the user said of the columns.
 *
 * @param joinable - The roles that may take several headings.
 */
export function headingsByRole<Role extends string>(
  given: ColumnMap,
  roles: readonly Role[],
  joinable: readonly Role[] = [],
): Map<Role, readonly string[]> {
  const mapped = new Map<Role, readonly string[]>();
  for (const [name, value = ""] of Object.entries(given)) {
    const role = roles.find((known) => simplifyHeading(known) === simplifyHeading(name));
    if (!role)
      throw new InputError(
        `--columns has no role ${quote(name)}. Write ROLE=HEADING, where the roles are: ${roles.join(", ")}.`,
      );
    const headings = [value].flat().filter((heading) => heading !== "");
    if (headings.length > 1 && !joinable.includes(role))
      throw new InputError(`--columns takes one heading for the ${role}, not several.`);
    mapped.set(role, headings);
  }
  // Leaving the time unused leaves the date unused too.
  const [time, date] = ["time", "date"] as Role[];
  if (mapped.get(time)?.length === 0 && !mapped.has(date)) mapped.set(date, []);
  return mapped;
}

/** The flag that gives a role a heading, quoted where a shell would need it. */
export function columnsFlag(role: string, heading: string): string {
  const assignment = `${role}=${heading}`;
  return `--columns ${/^[\w./+-]*$/.test(heading) ? assignment : JSON.stringify(assignment)}`;
}

/**
 * The columns to look for, once the user has had their say. The second and later headings of a
 * role have the keys that `keyOf` gives.
 */
export function withHeadings<Role extends string>(
  roles: Readonly<Record<Role, Column>>,
  mapped: ReadonlyMap<Role, readonly string[]>,
): Record<Role, Column> {
  const given = [...mapped.values()].flat();
  const taken = given.map(simplifyHeading);
  const spelt = given.map(withoutPunctuation);
  const twice = given.find((_, i) => spelt.indexOf(spelt[i]) < i);
  if (twice !== undefined)
    throw new InputError(`--columns gives the heading ${quote(twice)} two roles.`);
  const columns: Record<string, Column> = {};
  for (const [role, column] of Object.entries(roles) as [Role, Column][]) {
    const headings = mapped.get(role);
    const numeric = column.numeric ?? false;
    if (headings?.length === 0 && !column.optional)
      throw new InputError(`--columns needs a heading for the ${role}.`);
    // To name a cost is to say that the rewards are not wanted, and so on.
    const displaced = mapped.get(column.rival as Role)?.length;
    columns[role] =
      headings || displaced
        ? { names: [], optional: true, chosen: true }
        : { ...column, names: column.names.filter((own) => !taken.includes(simplifyHeading(own))) };
    for (const [i, heading] of headings?.entries() ?? [])
      columns[keyOf(role, i)] = { names: [heading], numeric, chosen: true };
  }
  return columns;
}

export function keyOf(role: string, index: number): string {
  return index === 0 ? role : `${role}${index}`;
}

/** Finds the key of the column that a heading names. */
export function columnFinder<Key extends string>(
  columns: Readonly<Record<Key, Column>>,
): (heading: string) => Key | undefined {
  const keys = new Map(
    (Object.keys(columns) as Key[]).flatMap((key) => columns[key].names.map((name) => [name, key])),
  );
  const candidates = new Map<string, string[]>();
  for (const name of keys.keys()) {
    const simple = simplifyHeading(name);
    candidates.set(simple, [...(candidates.get(simple) ?? []), name]);
  }
  return (heading) =>
    keys.get(findHeading(candidates.get(simplifyHeading(heading)) ?? [], heading) ?? "");
}

/**
 * Each column's position among the headings, or −1. No heading that resembles a column's is left over.
 *
 * @param mappable - Whether the reader takes `--columns`.
 * @throws InputError that goes on from the name of the file.
 */
export function positionsOf<Key extends string>(
  headings: readonly string[],
  columns: Readonly<Record<Key, Column>>,
  mappable: boolean,
): Record<Key, number> {
  const keys = Object.keys(columns) as Key[];
  const found = headings.map(columnFinder(columns));
  // A heading of one letter, such as "r", gives way to a whole word of the same meaning.
  for (const [position, key] of found.entries())
    if (
      headings[position].length === 1 &&
      found.some((own, at) => own === key && headings[at].length > 1)
    )
      found[position] = undefined;
  // The user's "reward (net)" or "reward" is that very heading, if the file has it.
  const spelt = headings.map(withoutPunctuation);
  for (const [position, key] of found.entries()) {
    if (!key || !columns[key].chosen) continue;
    const meant = withoutPunctuation(columns[key].names[0]);
    if (spelt[position] !== meant && spelt.includes(meant)) found[position] = undefined;
  }
  const spare = headings.filter((heading, position) => heading !== "" && !found[position]);
  const has = (key: string): boolean => found.includes(key as Key);

  const missing = keys.filter((key) => !columns[key].optional && !has(key));
  if (missing.length > 0) {
    const [key] = missing;
    const like = spare.find((heading) => suggests(heading, columns[key]));
    const remedy =
      mappable && !columns[key].chosen
        ? `Say which column is which, as in ${columnsFlag(key, like ?? "HEADING")}.`
        : "Add or rename a column.";
    throw new InputError(
      `the header lacks ${quoteSome(missing.map((own) => columns[own].names[0] ?? own))}. It has ${quoteSome(headings, 12)}. ${remedy}`,
    );
  }

  for (const key of keys) {
    const column = columns[key];
    const own = headings[found.indexOf(key)];
    const twin =
      headings.find((_, position) => found[position] === key && found.indexOf(key) < position) ??
      (has(key) && !column.chosen ? spare.find((other) => isTypoOf(other, own)) : undefined);
    if (twin !== undefined) {
      const settles = mappable && withoutPunctuation(twin) !== withoutPunctuation(own);
      throw new InputError(
        `the columns ${quote(own)} and ${quote(twin)} may mean the same. Remove or rename one${settles ? `, or choose with ${columnsFlag(key, own)}` : ""}.`,
      );
    }
    const { names, chosen, coveredBy, needs, rival } = column;
    if (has(key) || chosen || coveredBy?.some(has) || (needs && !has(needs))) continue;
    const like = spare.find((heading) =>
      suggests(heading, rival && has(rival) ? { names } : column),
    );
    if (like === undefined) continue;
    const use = OPPOSITE.test(like)
      ? `If it is true while an episode goes on, save its opposite as "terminated"`
      : `If that is what it holds, ${mappable ? `add ${columnsFlag(key, like)}` : "give it that heading"}`;
    const remedy = `${use}. If not, ${mappable ? `add ${columnsFlag(key, "")} to leave it out` : "remove it"}`;
    throw new InputError(
      `the column ${quote(like)} resembles ${quote(column.names[0] ?? key)}, which would change the result. ${remedy}.`,
    );
  }
  return Object.fromEntries(keys.map((key) => [key, found.indexOf(key)])) as Record<Key, number>;
}
