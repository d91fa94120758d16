import { COLUMNS, simplifyHeading, wordsOf } from "./shared.js";

/** A heading, taken apart: `next_obs_3` has the stem "obs" and the suffix "3". */
export interface HeadingParts {
  readonly heading: string;
  readonly isNext: boolean;
  /** Without the word that makes it a successor. */
  readonly words: readonly string[];
  readonly role?: "state" | "action";
  readonly stem: string;
  readonly suffix: string;
}

const simple = (names: readonly string[]): string[] => names.map(simplifyHeading);
const OBSERVATIONS = ["observation", "observations", "obs", "o", "state_feature", "state_features"];
const STEMS = new Map([
  ...simple([...COLUMNS.state.names, ...OBSERVATIONS]).map((stem) => [stem, "state"] as const),
  ...simple(COLUMNS.action.names).map((stem) => [stem, "action"] as const),
]);
const SUCCESSORS = simple(COLUMNS.next_state.names);

export const isNumber = (suffix: string): boolean => /^\d+$/.test(suffix);
/** Such a word begins many a heading that has nothing to do with its role. */
const isWeak = (word: string): boolean => /^(.{1,2}|from|next|successor)$/.test(word);
/** Whether a heading is such a word alone, which gives way to any plainer one. */
export const isVague = ({ stem, suffix }: HeadingParts): boolean => suffix === "" && isWeak(stem);

export function partsOf(heading: string): HeadingParts {
  const whole = simplifyHeading(heading);
  if (SUCCESSORS.includes(whole))
    return { heading, isNext: true, words: [], role: "state", stem: whole, suffix: "" };
  const all = wordsOf(
    heading
      .normalize("NFKC")
      .replace(/(?<=\S\s*)(\(.*\)|\[\D*\])$/, "")
      .replace(/^next/i, "next "),
  );
  const marker = all.findIndex(
    (word, i) => word === "next" || (i === 0 ? word === "new" || word === "sp" : word === "prime"),
  );
  const words = all.flatMap((word, i) => (i !== marker ? word : word === "sp" ? "s" : []));
  const base = { heading, isNext: marker >= 0, words };
  for (let length = words.length; length > 0; length--) {
    const [stem, suffix] = [words.slice(0, length).join(""), words.slice(length).join("_")];
    const role = STEMS.get(stem);
    if (role && (suffix === "" || isNumber(suffix) || !isWeak(stem)))
      return { ...base, role, stem, suffix: isNumber(suffix) ? `${Number(suffix)}` : suffix };
  }
  return { ...base, stem: words[0] ?? "", suffix: words.slice(1).join("_") };
}
