/** The CSS of every report. */
export const STYLE = `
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
.figure { min-width: 0; background: var(--card); border-radius: .5rem; padding: .8rem 1rem }
.figure b { display: block; font-size: 1.6rem; font-variant-numeric: tabular-nums }
.figure span { font-size: .88rem }
.warning { border-left: 4px solid var(--warn); background: var(--card); padding: .6rem 1rem }
.decision { border-left: 6px solid var(--soft); background: var(--card); padding: .9rem 1.1rem; font-size: 1.2rem; font-weight: 600 }
.decision.better { border-color: #009e73 }
.decision.worse { border-color: var(--warn) }
.guarantee { border: 2px solid #009e73; border-radius: .5rem; padding: 0 1.1rem .8rem; margin-top: 2.2rem }
.guarantee h2 { margin-top: 1rem; color: #009e73 }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(16rem, 1fr)); gap: 0 .75rem }
.pairs { grid-template-columns: repeat(auto-fit, minmax(max(16rem, 40%), 1fr)); max-width: 44rem }
pre { background: var(--card); padding: .7rem 1rem; white-space: pre-wrap; overflow-wrap: anywhere }
.film { display: grid; grid-template-columns: repeat(auto-fill, minmax(8rem, 1fr)); gap: 0 .5rem; font-size: .85rem }
.film svg { display: block; background: var(--card); border-radius: .4rem; fill-opacity: .85 }
.film circle { stroke: var(--card); stroke-width: .8 }
.film text { fill: #fff; fill-opacity: 1; font-size: 8px; text-anchor: middle; dominant-baseline: central }
dl { display: grid; grid-template-columns: fit-content(40%) minmax(0, 1fr); gap: .3rem 1.5rem }
dt { overflow-wrap: anywhere }
dd { margin: 0 }
figure { margin: 0 0 1rem }
figure svg { width: 100% }
.narrow { display: none; max-width: 28rem }
.x-title, .y-title { font-size: .85rem; line-height: 1.3 }
.x-title { text-align: center }
.y-title { margin-top: .5rem }
.scroll { overflow-x: auto; background: linear-gradient(to left, var(--paper) 50%, transparent) right / 2.5rem 100% no-repeat local, linear-gradient(to left, #8888, transparent) right / .8rem 100% no-repeat }
table { border-collapse: collapse; width: 100%; font-size: .93rem; font-variant-numeric: tabular-nums }
th, td { text-align: left; padding: .3rem .7rem; border-bottom: 1px solid var(--rule) }
caption { caption-side: bottom; text-align: left; padding: .5rem .7rem }
.number { text-align: right }
td { max-width: 16rem }
td.number[data-heading], .flag { white-space: nowrap }
.heat { border-collapse: separate; font-size: .85rem }
.heat th, .heat td { border: 0; padding: .55rem .1rem; text-align: center; font-weight: normal; white-space: nowrap }
.heat tbody td { width: 12% }
.heat tbody th { width: 1%; padding-right: .3rem; text-align: right }
.legend { display: flex; flex-wrap: wrap; gap: .2rem 1.4rem; font-size: .9rem; margin: .6rem 0 }
.legend span { display: flex; align-items: center; overflow-wrap: anywhere }
.legend i { flex: none; width: 1.6rem; margin-right: .4rem; border-top: 3px }
details { margin: .5rem 0 }
summary { cursor: pointer; color: var(--soft) }
@media screen and (max-width: 48rem) {
  .wide { display: none }
  .narrow { display: block }
}
@media screen and (max-width: 34rem) {
  body { padding: 1.25rem 1rem }
  h1 { font-size: 1.4rem }
  ul { padding-left: 1.2rem }
  .figures { grid-template-columns: repeat(auto-fit, minmax(9.5rem, 1fr)); gap: .5rem }
  .figure { padding: .6rem .7rem }
  .figure b { font-size: 1.25rem }
  .guarantee { padding: 0 .6rem .6rem }
  dl { display: block }
  dd { margin-bottom: .5rem }
  table { font-size: .82rem }
  th, td, caption { padding: .3rem .35rem }
  .heat { font-size: .7rem; border-spacing: 1px }
  .stacked thead { display: none }
  .stacked, .stacked tbody, .stacked caption { display: block }
  .stacked tr { display: block; padding: .5rem 0; border-bottom: 1px solid var(--rule) }
  .stacked td { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .7rem; max-width: none; padding: .05rem 0; border: 0; text-align: left }
  .stacked td::before { content: attr(data-heading); color: var(--soft) }
  .stacked td:first-child { display: block; font-weight: bold }
  .stacked td:first-child::before { font-weight: normal; margin-right: .4rem }
  .stacked td[data-heading=""]::before, .stacked td:empty { display: none }
}
`;
