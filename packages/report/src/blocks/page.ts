import type { Fact } from "@ballast-rl/core-mdp/format";
import type { ReportOptions } from "../options.js";
import { facts, list } from "./blocks.js";
import { type Content, Html, html } from "./html.js";
import { STYLE } from "./style.js";

/** A whole report in one file, with no scripts and nothing to fetch. The options may replace its title. */
export function page(
  heading: string,
  subtitle: string,
  options: ReportOptions,
  body: Content,
): string {
  const { title = heading, footer } = options;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${new Html(STYLE)}</style>
</head>
<body>
<header><h1>${title}</h1><p>${subtitle}</p></header>
<main>${body}</main>
<footer>${footer}</footer>
</body>
</html>
`.markup;
}

/** A result's own facts and notes, each followed by the caller's. */
export function runFacts(
  own: readonly Fact[],
  options: ReportOptions,
  ownNotes: readonly string[] = [],
): Content {
  const entries = [...own, ...(options.about ?? [])];
  const notes = [...ownNotes, ...(options.notes ?? [])];
  return [entries.length > 0 && facts(entries), notes.length > 0 && list(notes)];
}
