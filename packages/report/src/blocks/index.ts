export {
  decision,
  facts,
  folded,
  guarantee,
  keyFigures,
  list,
  panels,
  paragraph,
  section,
  subheading,
  table,
  warning,
} from "./blocks.js";
export { type Content, Html, html } from "./html.js";
export { code, joined, Markdown, markdown, markdownTable } from "./markdown.js";
export { type Page, page } from "./page.js";
