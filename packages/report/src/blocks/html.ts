/** Markup that is safe to put in a page. Everything else is escaped on the way in. */
export class Html {
  constructor(readonly markup: string) {}
}

/** What a template takes. `false` and `undefined` leave nothing, for optional parts. */
export type Content = Html | string | number | false | undefined | readonly Content[];

/** A template tag that escapes its values, so users' text stays text. */
export function html(parts: TemplateStringsArray, ...values: readonly Content[]): Html {
  return new Html(parts.reduce((markup, part, i) => markup + markupOf(values[i - 1]) + part));
}

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (Array.isArray(content)) return content.map(markupOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
