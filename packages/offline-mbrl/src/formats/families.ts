/** Which headings make up an observation, its successor or an action, as `obs_0`, `obs_1` and so on do. */

import { InputError } from "@ballast-rl/core-mdp";
import { quote, quoteSome } from "@ballast-rl/core-mdp/format";
import { type HeadingParts, isNumber, isVague, partsOf } from "./heading-parts.js";
import { columnsFlag, editOf, findHeading, simplifyHeading } from "./shared.js";

export const VECTOR_ROLES = ["state", "next_state", "action"] as const;
export type VectorRole = (typeof VECTOR_ROLES)[number];
export type Layout = Record<VectorRole, readonly string[]>;

/** What a logger writes about an action, beside the action. */
const DESCRIPTION = /^(log_?)?(p|probs?|probabilit(y|ies)|logits?|dist|masks?|names?|labels?)(_|$)/;
/** What may be about a vector, or part of it. */
const METADATA = /^(id|idx|index|timestamp|date|datetime|cost|reward|source|type|valid|ok)$/;
const NOUNS = { state: "observation", action: "action" };

const headingsOf = (parts: readonly HeadingParts[]): string[] => parts.map((own) => own.heading);

function flagFor(role: VectorRole, members: readonly HeadingParts[]): string {
  const [{ heading, suffix }] = members;
  const value =
    members.length > 1 && isNumber(suffix)
      ? heading.replace(/[\W_]*\d+\D*$/, "")
      : headingsOf(members).join("+");
  return columnsFlag(role, value);
}

/** Numbered columns go by their numbers, wherever they stand: obs_10 follows obs_9. */
const byNumber = (a: HeadingParts, b: HeadingParts): number => Number(a.suffix) - Number(b.suffix);

/** The user's headings, of which each may stand for a numbered family. */
function chosenMembers(all: readonly HeadingParts[], names: readonly string[]): HeadingParts[] {
  const headings = headingsOf(all);
  return names.flatMap((name) => {
    const wanted = simplifyHeading(name);
    const meant = findHeading(headings, name);
    const exact = all.find(({ heading }) => heading === meant);
    if (exact) return exact;
    const numberOf = ({ heading }: HeadingParts): number =>
      simplifyHeading(heading).startsWith(wanted)
        ? Number(/^\d+$/.exec(simplifyHeading(heading).slice(wanted.length))?.[0])
        : Number.NaN;
    const family = all.filter((member) => numberOf(member) >= 0);
    if (family.length > 0) return family.sort((a, b) => numberOf(a) - numberOf(b));
    throw new InputError(`It has no column ${quote(name)}. It has ${quoteSome(headings, 12)}.`);
  });
}

/** The one family that the headings hold for a role. Any rival, gap or mistyped member is refused. */
function familyOf(role: "state" | "action", free: readonly HeadingParts[]): HeadingParts[] {
  let found = free.filter(
    (own) =>
      own.role === role && !own.isNext && !(role === "action" && DESCRIPTION.test(own.suffix)),
  );
  const strong = found.filter((own) => !isVague(own));
  if (strong.length > 0)
    found = found.filter((own) => strong.some(({ stem }) => stem === own.stem));
  if (found.length === 0) return found;

  const kindOf = ({ stem, suffix }: HeadingParts): string =>
    `${stem} ${suffix && isNumber(suffix)}`;
  const family = found.filter((own) => kindOf(own) === kindOf(found[0]));
  const core = family.filter(({ suffix }) => !METADATA.test(suffix));
  const [first] = core.length > 0 ? core : family;
  const choose = `Say which columns hold the ${NOUNS[role]}, as in ${flagFor(role, core.length > 0 ? core : family)}, and join more with +.`;
  const numbered = isNumber(first.suffix);
  const isMistyped = (own: HeadingParts): boolean =>
    !own.role &&
    first.suffix !== "" &&
    own.suffix !== "" &&
    first.stem.length > 2 &&
    editOf(own.stem, first.stem) !== undefined &&
    (numbered
      ? isNumber(own.suffix) && !family.some(({ suffix }) => suffix === own.suffix)
      : [...own.stem].every((letter) => first.stem.includes(letter)));
  const rival =
    found.find(
      (own) => !family.includes(own) || (family.length > 1 && METADATA.test(own.suffix)),
    ) ?? free.find((own) => !own.isNext && isMistyped(own));
  if (rival)
    throw new InputError(
      `Its column ${quote(rival.heading)} may or may not belong with ${quote(first.heading)}. ${choose}`,
    );
  if (!numbered) return family;

  family.sort(byNumber);
  const start = Math.min(1, Number(family[0].suffix));
  const gap = family.findIndex(({ suffix }, i) => Number(suffix) > start + i);
  if (gap >= 0)
    throw new InputError(
      `It has the column ${quote(family[gap].heading)}, but none with the number ${start + gap}. Add that one. If it is left out on purpose, add ${flagFor(role, family)}.`,
    );
  return family;
}

function successorsOf(
  state: readonly HeadingParts[],
  free: readonly HeadingParts[],
): HeadingParts[] {
  const later = free.filter(({ isNext }) => isNext).sort((a, b) => +isVague(a) - +isVague(b));
  const keyOf = ({ role, suffix, words }: HeadingParts): string =>
    role === "state" ? suffix : `:${words.join("")}`;
  const found = state.map((own) => later.find((next) => keyOf(next) === keyOf(own)));
  const matched = found.filter((next) => next !== undefined);
  const lacking = headingsOf(state.filter((_, i) => !found[i]));
  if (matched.length > 0 && lacking.length > 0)
    throw new InputError(
      `It has some columns of next observations, but none for ${quoteSome(lacking)}.`,
    );
  if (matched.length > 0) {
    // next_obs_2 without obs_2 shows that a column of the observation is lost or misnamed.
    const stray = later.find(
      (next) =>
        next.role === "state" &&
        !matched.includes(next) &&
        !isVague(next) &&
        !free.some((own) => !own.isNext && !state.includes(own) && keyOf(own) === keyOf(next)),
    );
    if (!stray) return matched;
    throw new InputError(
      `Its column ${quote(stray.heading)} may or may not belong with ${quote(matched[0].heading)}. Say which columns hold the next observation, as in ${flagFor("next_state", matched)}.`,
    );
  }
  const [{ stem, suffix }] = state;
  const like = free.find((own) =>
    own.isNext
      ? (own.role === "state" && !isVague(own)) || editOf(own.stem, stem)
      : own.words.includes(stem) &&
        own.words.some((word) => editOf(word, "next") || (word === "2" && suffix === "")),
  );
  if (!like) return [];
  throw new InputError(
    `Its column ${quote(like.heading)} resembles a next observation, but does not match the observation's ${quoteSome(headingsOf(state))}. Name those columns with --columns next_state=HEADING, or leave them out with --columns next_state=.`,
  );
}

/**
 * @param headings - Those that no other role has taken.
 * @param chosen - What the user said of them.
 */
export function layoutOf(
  headings: readonly string[],
  chosen: ReadonlyMap<string, readonly string[]>,
): Layout {
  const all = headings.map(partsOf);
  const [state, next, action] = VECTOR_ROLES.map((role) => {
    const names = chosen.get(role);
    return names && chosenMembers(all, names);
  });
  const taken = [state, next, action].flat();
  const twice = taken.find((own, i) => own && taken.indexOf(own) < i);
  if (twice) throw new InputError(`--columns gives the heading ${quote(twice.heading)} two roles.`);
  const free = all.filter((own) => !taken.includes(own));
  const observed = state ?? familyOf("state", free);
  const acted = action ?? familyOf("action", free);

  // In s1, a, r, s2 the second is the successor, and in s1, s2, a, r it is an entry.
  const [first, between, last] = [observed[0], acted[0], observed[1]].map((own) =>
    all.indexOf(own),
  );
  const isNumberedPair = observed.length === 2 && isNumber(observed[0].suffix);
  if (!state && isNumberedPair && first < between && between < last)
    throw new InputError(
      `Its column ${quote(observed[1].heading)} may be part of the observation, or the next one. Add --columns state=${observed[0].heading}+${observed[1].heading}, or --columns state=${observed[0].heading},next_state=${observed[1].heading}.`,
    );
  const later = next ?? (observed.length > 0 ? successorsOf(observed, free) : []);
  return { state: headingsOf(observed), next_state: headingsOf(later), action: headingsOf(acted) };
}

/** The names of a vector's entries, where nothing but the file's order of columns places them. */
export function entryNames(headings: readonly string[]): string[] | undefined {
  const members = headings.map(partsOf);
  return headings.length < 2 || members.every(({ suffix }) => isNumber(suffix))
    ? undefined
    : members.map(({ role, suffix, words }) => (role ? suffix : words.join("_")));
}
