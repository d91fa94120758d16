import { InputError } from "../errors.js";
import { quote } from "../format.js";
import type { IdTable } from "../mdp/id-table.js";
import { isMistyped } from "./resemblance.js";

const PLAIN = /^(?:[a-z][a-z\d]*|[1-9]\d*)$/;
const NUMBER = /^(?:\+|(-))?0*(\d+?)(?:(\.\d*[1-9])0*|\.0*)?$/;
/** What comes along with text that is pasted from a web page, Markdown or a terminal. */
const MARKUP = /<\/?(?:b|i|u|em|strong|span|br)>|&nbsp;|^\*\*(?=\w)|(?<=\w)\*\*$|\p{Cc}\[[\d;]*m/gu;

/** What is left of an id without the slips of typing: case, width, accents, spacing, quotation marks, a final full stop, and padding of numbers. */
function spellingOf(id: string): string {
  if (PLAIN.test(id)) return id;
  const folded = id
    .replace(MARKUP, "")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/(?<=[a-z])\p{M}+|\p{Cf}/gu, "")
    .replace(/[‘’]/g, "'")
    .replace(/[‐–—−]/g, "-")
    .replace(/[\s_]+/g, " ")
    .replace(/(?<=\p{L}{2})[ -](?=\p{L}{2})/gu, "")
    .trim();
  // A state that joins several columns is spelt one value at a time.
  return folded.replace(/[^=&]+/g, (part) =>
    part
      .trim()
      .replace(NUMBER, "$1$2$3")
      .replace(/(?<=[\p{L}\p{N}])\.$/u, ""),
  );
}

/** "Broken" beside "broken", or "1.0" beside "1", is far more likely one id typed two ways than two ids. */
export function requireOneSpelling(ids: Iterable<string>, name: string): void {
  const all = [...ids];
  if (all.every((id) => spellingOf(id) === id)) return;
  const first = new Map<string, string>();
  for (const id of all) {
    const twin = first.get(spellingOf(id));
    if (twin !== undefined) throw doubtAbout(twin, id, name);
    first.set(spellingOf(id), id);
  }
}

/** Beyond these, ids are codes that a program made, such as boards or routes, and nobody typed them. */
const [MOST_WORDS, MOST_TYPOS] = [2000, 20];
const WORD = /\p{L}{4,}/gu;

/** For states and actions: besides, no two differ only by a mistyped word, as "repiar" does from "repair". */
export function requireNoTypos({ ids, hasNames }: IdTable, name: string): void {
  if (!hasNames) return;
  requireOneSpelling(ids, name);
  const words = new Set<string>();
  for (const id of ids) {
    if (id.length >= 4) for (const word of id.toLowerCase().match(WORD) ?? []) words.add(word);
    if (words.size > MOST_WORDS) return;
  }
  const typos = [...words]
    .filter((word) => new Set(word).size >= 5)
    .flatMap((word) =>
      [...words].filter((other) => isMistyped(other, word)).map((typo) => [word, typo]),
    );
  if (typos.length === 0 || typos.length > MOST_TYPOS) return;
  const known = new Map(ids.map((id) => [id.toLowerCase(), id]));
  for (const [word, typo] of typos)
    for (const [lower, id] of known) {
      const twin = lower.includes(typo) ? known.get(lower.replace(typo, word)) : undefined;
      if (twin !== undefined) throw doubtAbout(twin, id, name);
    }
}

function doubtAbout(one: string, other: string, name: string): InputError {
  return new InputError(
    `${name} has both ${quote(one)} and ${quote(other)} as ids. If they are the same, spell each one way. If they really differ, add --distinct-ids.`,
  );
}

/** Finds the id that is meant: itself, or else the only one with its spelling. */
export function spellChecker(ids: Iterable<string>): (id: string) => string {
  const known = new Set(ids);
  const meant = new Map<string, string | undefined>();
  for (const id of known) meant.set(spellingOf(id), meant.has(spellingOf(id)) ? undefined : id);
  return (id) => (known.has(id) ? id : (meant.get(spellingOf(id)) ?? id));
}
