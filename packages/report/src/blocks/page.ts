import { type Content, Html, html } from "./html.js";
import { STYLE } from "./style.js";

export interface Page {
  readonly title: string;
  readonly subtitle: string;
  readonly body: Content;
  readonly footer: Content;
}

/** A whole report in one file, with no scripts and nothing to fetch. */
export function page({ title, subtitle, body, footer }: Page): string {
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
