import { InputError } from "../../errors.js";
import { quote } from "../../format.js";
import { forEachLine, LineProblem } from "../../text/lines.js";
import type { Text } from "../../text/source.js";
import { parseIndex, wordsOf } from "./explicit.js";
import { requirePlainForm, requireSolvable } from "./unsupported.js";

/** What the first line of a `.tra` or reward file says. Storm's has only the model's type, and its reward files have none. */
export interface Heading {
  /** Whether an entry names a choice after its state. */
  readonly hasChoices: boolean;
  readonly states?: number;
  readonly choices?: number;
  readonly entries?: number;
}

/**
 * Visits the entries of a file in PRISM's or Storm's explicit format.
 *
 * @param given - The heading of a file that has none.
 */
export async function forEachEntry(
  text: Text,
  visit: (words: string[], heading: Heading, line: number) => void,
  given?: Heading,
): Promise<Heading> {
  let heading = given;
  let entries = 0;
  await forEachLine(text, (line, number) => {
    if (line.startsWith("#")) {
      const declared = /^#\s*Transitions \((.*)\)/.exec(line);
      if (declared) requireSolvable(declared[1]);
      return;
    }
    if (entries === 0) requirePlainForm(line);
    if (heading) {
      visit(wordsOf(line), heading, number);
      entries++;
    } else {
      heading = headingOf(line);
    }
  });
  if (heading && (heading.entries ?? entries) === entries) return heading;
  throw new InputError(
    `${text.name} declares ${heading?.entries ?? "no"} entries but has ${entries}. Export it again, or correct the count.`,
  );
}

function headingOf(line: string): Heading {
  if (/^[a-z]+$/i.test(line)) {
    requireSolvable(line);
    return { hasChoices: /mdp/i.test(line) };
  }
  const words = wordsOf(line);
  if (words.length === 4 && words.every((word) => /^\d+$/.test(word))) requireSolvable("POMDP");
  if (!(words.length === 2 || words.length === 3) || words[0] === "0" || /\./.test(line))
    throw new LineProblem(
      `expected two or three counts, as PRISM exports them, or dtmc or mdp, as Storm does, not ${quote(line)}.`,
    );
  const [states, second, third] = words.map((word) => parseIndex(word, "count"));
  return third === undefined
    ? { hasChoices: false, states, entries: second }
    : { hasChoices: true, states, choices: second, entries: third };
}
