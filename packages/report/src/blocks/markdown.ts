/** Markdown in which users' text stays text. */

/** Markup that is safe as it is. A plain string is escaped wherever it goes. */
export class Markdown {
  constructor(readonly markup: string) {}
}

type Inline = Markdown | string;

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** A template tag that escapes its values. */
export function markdown(parts: TemplateStringsArray, ...values: readonly Inline[]): Markdown {
  return new Markdown(parts.reduce((markup, part, i) => markup + markupOf(values[i - 1]) + part));
}

export function joined(items: readonly Inline[], separator: string): Markdown {
  return new Markdown(items.map(markupOf).join(separator));
}

/** A code span, whose fence is longer than any run of backticks in it. */
export function code(text: string): Markdown {
  const longest = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
  const [fence, pad] = ["`".repeat(longest + 1), longest > 0 ? " " : ""];
  return new Markdown(fence + pad + oneLine(text) + pad + fence);
}

export function markdownTable(
  headings: readonly Inline[],
  rows: readonly (readonly Inline[])[],
): Markdown {
  const line = (cells: readonly Inline[]): string =>
    `| ${cells.map((cell) => (cell instanceof Markdown ? cell.markup : inline(cell))).join(" | ")} |`;
  return new Markdown([headings, headings.map(() => "---"), ...rows].map(line).join("\n"));
}

/** Outside a table, text may also begin a list or a rule. */
function markupOf(content: Inline): string {
  if (content instanceof Markdown) return content.markup;
  return inline(content)
    .replace(/^[-+]/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

function inline(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]|~$#]/g, "\\$&")
    .replace(/[&<>]/g, (character) => ENTITIES[character]);
}

function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}
