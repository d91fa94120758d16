import { type Content, Html, html } from "./html.js";

const STYLE = `
:root { color-scheme: light dark; --ink: #1c2430; --soft: #5b6675; --rule: #dde2e9; --paper: #fff; --card: #f4f6f9; --warn: #b3380f }
@media (prefers-color-scheme: dark) { :root { --ink: #e6eaf0; --soft: #9aa5b4; --rule: #303947; --paper: #141920; --card: #1d242e; --warn: #ff9a73 } }
body { font: 16px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); max-width: 54rem; margin: 0 auto; padding: 2rem 1.25rem; overflow-wrap: break-word }
h1 { font-size: 1.7rem; margin: 0 }
h2 { font-size: 1.2rem; margin: 2.2rem 0 .5rem }
h3 { font-size: 1rem; margin: 1.4rem 0 .2rem }
header p, footer, figcaption, caption, dt, .figure span { color: var(--soft) }
header p { margin: .2rem 0 1.4rem }
footer { margin-top: 2.5rem; font-size: .85rem }
.figures { display: grid; grid-template-columns: repeat(auto-fit, minmax(11rem, 1fr)); gap: .75rem }
.figure { background: var(--card); border-radius: .5rem; padding: .8rem 1rem }
.figure b { display: block; font-size: 1.6rem; font-variant-numeric: tabular-nums }
.figure span { font-size: .88rem }
.warning { border-left: 4px solid var(--warn); background: var(--card); padding: .6rem 1rem }
.guarantee { border: 2px solid #009e73; border-radius: .5rem; padding: 0 1.1rem .8rem; margin-top: 2.2rem }
.guarantee h2 { margin-top: 1rem; color: #009e73 }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); gap: 0 .75rem }
.film { display: grid; grid-template-columns: repeat(auto-fill, minmax(7.5rem, 1fr)); gap: 0 .5rem; font-size: .85rem }
.film svg { display: block; background: var(--card); border-radius: .4rem; fill-opacity: .85 }
.film circle { stroke: var(--card); stroke-width: .8 }
.film text { fill: #fff; fill-opacity: 1; font-size: 7px; text-anchor: middle; dominant-baseline: central }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .3rem 1.5rem }
dd { margin: 0 }
figure { margin: 0 0 1rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; width: 100%; font-size: .93rem; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .3rem .7rem; border-bottom: 1px solid var(--rule) }
caption { caption-side: bottom; text-align: left; padding: .5rem .7rem }
.number { text-align: right }
.legend { display: flex; flex-wrap: wrap; gap: .2rem 1.4rem; font-size: .9rem; margin: .6rem 0 }
.legend i { display: inline-block; width: 1.6rem; margin-right: .4rem; vertical-align: middle; border-top: 3px }
summary { cursor: pointer; color: var(--soft) }
`;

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
