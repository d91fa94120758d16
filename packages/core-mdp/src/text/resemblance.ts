/** When a heading or an id that nobody knows may still be a known one. */
import type { Column } from "./vocabulary.js";

/** From this length on, one wrong letter seldom makes another word. "dose" is no slip for "done". */
const LONG = 6;
/** Names that are ordinary words too, and say nothing as part of a longer heading. */
const COMMON = new Set(["from", "next", "model", "outcome", "date", "act"]);

export function wordsOf(heading: string): string[] {
  return (
    heading
      .normalize("NFKC")
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu) ?? []
  );
}

/** The one edit that turns `name` into `word`, and where it is. */
export function editOf(word: string, name: string): { kind: Edit; at: number } | undefined {
  if (word === name || Math.abs(word.length - name.length) > 1) return undefined;
  let at = 0;
  while (word[at] === name[at]) at++;
  const [rest, due] = [word.slice(at), name.slice(at)];
  if (due.length > 1 && rest === due[1] + due[0] + due.slice(2)) return { kind: "swapped", at };
  if (rest === "s" && due === "") return { kind: "plural", at };
  if (rest.slice(1) === due) return { kind: rest[0] === word[at - 1] ? "doubled" : "added", at };
  if (rest === due.slice(1)) return { kind: "dropped", at };
  return rest.slice(1) === due.slice(1) ? { kind: "replaced", at } : undefined;
}
type Edit = "swapped" | "plural" | "doubled" | "added" | "dropped" | "replaced";

/** Whether a word is a heading's name, but for one slip of typing or a plural. */
function isSlip(word: string, name: string): boolean {
  const kind = editOf(word, name)?.kind;
  if (word === name || kind === "plural") return name.length > 1;
  if (name.length >= LONG) return kind === "swapped" || (kind !== undefined && word[0] === name[0]);
  return name.length > 3 && (kind === "swapped" || kind === "doubled");
}

const KEYBOARD = "qwertyuiop asdfghjkl zxcvbnm";

/**
 * The same for ids, which are any words. Another first or last letter makes another word too
 * often, as in "atypical" and "charged", and so does a distant key, as in "picking" and "packing".
 */
export function isMistyped(word: string, name: string): boolean {
  const edit = editOf(word, name);
  if (!edit) return false;
  const { kind, at } = edit;
  if (kind === "swapped" || kind === "doubled" || kind === "plural") return true;
  if (at === 0 || at >= Math.max(word.length, name.length) - 1) return false;
  const keys = [word[at] + name[at], name[at] + word[at]];
  return kind !== "replaced" || keys.some((pair) => KEYBOARD.includes(pair));
}

/** Whether a heading is another one mistyped, or its copy as pandas and Excel name them: reward.1, reward (2). */
export function isTypoOf(heading: string, other: string): boolean {
  const name = wordsOf(other).join("");
  if (/\d/.test(name) || name.length < 3) return false;
  return isSlip(wordsOf(heading.replace(/\.\d$/, "")).join(""), name);
}

/** Whether a heading holds a column's name, mistyped or among other words, or is a doubtful word for it. */
export function suggests(heading: string, { names, doubtful = [] }: Column): boolean {
  const words = wordsOf(heading);
  const whole = words.join("");
  const bare = wordsOf(heading.replace(/(?<=\S\s*)[([].*/, ""))
    .filter((word, i) => i > 0 || !/^(is|has)$/.test(word))
    .join("");
  if (doubtful.some((name) => isSlip(bare, wordsOf(name).join("")) || bare === name)) return true;
  return names.some((spelt) => {
    const name = wordsOf(spelt).join("");
    // A plural counts as a slip already, and "accounts" is none for "counts".
    if (name.length < 3 || names.some((own) => `${own}s` === spelt)) return false;
    if (isSlip(whole, name) || whole === `is${name}`) return true;
    if (COMMON.has(name)) return false;
    return (
      words.some((word) => isSlip(word, name)) || (name.length >= LONG && whole.includes(name))
    );
  });
}
