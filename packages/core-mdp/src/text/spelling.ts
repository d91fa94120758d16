import { InputError, quote } from "../errors.js";

const PLAIN = /^(?:[a-z][a-z\d]*|[1-9]\d*)$/;
const NUMBER = /^(?:\+|(-))?0*(\d+?)(?:(\.\d*[1-9])0*|\.0*)?$/;

/** What is left of an id without the slips of typing: case, width, spacing, a final full stop, and padding of numbers. */
function spellingOf(id: string): string {
  if (PLAIN.test(id)) return id;
  const folded = id
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s_]+/g, " ")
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
    if (twin !== undefined)
      throw new InputError(
        `${name} has both ${quote(twin)} and ${quote(id)} as ids. If they are the same, spell each one way. If they really differ, add --distinct-ids.`,
      );
    first.set(spellingOf(id), id);
  }
}

/** Finds the id that is meant: itself, or else the only one with its spelling. */
export function spellChecker(ids: Iterable<string>): (id: string) => string {
  const known = new Set(ids);
  const meant = new Map<string, string | undefined>();
  for (const id of known) meant.set(spellingOf(id), meant.has(spellingOf(id)) ? undefined : id);
  return (id) => (known.has(id) ? id : (meant.get(spellingOf(id)) ?? id));
}
