/** When a heading that nobody knows may still be a known one. */
import type { Column } from "./vocabulary.js";

/** From this length on, one wrong letter seldom makes another word. "dose" is no slip for "done". */
const LONG = 6;
/** Names that are ordinary words too, and say nothing as part of a longer heading. */
const COMMON = new Set(["from", "next", "model", "outcome", "date", "act"]);

function wordsOf(heading: string): string[] {
  return (
    heading
      .normalize("NFKC")
      .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
      .toLowerCase()
      .match(/\p{L}+|\p{N}+/gu) ?? []
  );
}

/** Whether one slip of typing, or a plural, turns `name` into `word`. */
function isSlip(word: string, name: string): boolean {
  if (word === name || word === `${name}s`) return name.length > 1;
  let start = 0;
  while (start < word.length && word[start] === name[start]) start++;
  const [rest, due] = [word.slice(start), name.slice(start)];
  const swapped = due.length > 1 && rest === due[1] + due[0] + due.slice(2);
  const doubled = rest.slice(1) === due && rest[0] === word[start - 1];
  if (name.length < LONG) return name.length > 3 && (swapped || doubled);
  return (
    swapped || rest.slice(1) === due || rest === due.slice(1) || rest.slice(1) === due.slice(1)
  );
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
    if (name.length < 3) return false;
    if (isSlip(whole, name) || whole === `is${name}`) return true;
    if (COMMON.has(name)) return false;
    return (
      words.some((word) => isSlip(word, name)) || (name.length >= LONG && whole.includes(name))
    );
  });
}
