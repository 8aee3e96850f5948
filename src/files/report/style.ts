export const STYLE = `
:root { color-scheme: only light; --ink: #1d2622; --faint: #56625c; --rule: #d5dcd8; --green: #1d5b43; --pale: #9cc7b2; --wash: #eef4f0; --amber: #9a5a08; --cream: #fdf6e9; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 15px/1.4 "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; color: var(--ink); background: white; }
body { max-width: 56rem; margin: 0 auto; padding: 2.5rem 1.25rem; overflow-wrap: break-word; counter-reset: section part; }
h1, h2, .lead, .part, .tiles strong { font-family: Georgia, "Liberation Serif", serif; font-weight: normal; line-height: 1.2; }
h1 { font-size: 1.5rem; margin: 0.2rem 0 0.3rem; }
header { border-bottom: 2px solid var(--green); padding-bottom: 0.4rem; }
h2 { font-size: 1.7rem; color: var(--green); margin: 2.4rem 0 0.7rem; padding-top: 0.6rem; border-top: 2px solid var(--green); }
h2:not(.headline, #appendix h2)::before { counter-increment: section; content: counter(section); margin-right: 0.7rem; color: var(--faint); }
.headline { font-size: 2.3rem; margin: 0.9rem 0 0.3rem; padding: 0; border: 0; }
h3 { font-size: 1.05rem; margin: 1.2rem 0 0.25rem; color: var(--green); }
h4, #appendix .table h3 { font-size: 1rem; margin: 1rem 0 0.25rem; color: var(--ink); }
.part { font-size: 1.35rem; margin: 1.8rem 0 0.4rem; }
.part::before { counter-increment: part; content: "A" counter(part); margin-right: 0.6rem; color: var(--faint); }
h2 + section .part { margin-top: 0.6rem; }
h2, h3, h4, .lead, .introduction, .part + p, h3 + p, thead, tbody tr:first-child:not(:last-child) { break-after: avoid; }
p, ul { margin: 0.45rem 0; }
p, li { break-inside: avoid; }
ul, ol { padding-left: 1.2rem; }
li { margin: 0.2rem 0; }
.kicker { color: var(--faint); font-size: 0.8rem; letter-spacing: 0.06em; text-transform: uppercase; margin: 0; }
.about, .grounds, blockquote p { white-space: pre-line; break-inside: auto; }
.lead { font-size: 1.3rem; }
.note, figcaption, small, .references { color: var(--faint); font-size: 0.87rem; font-weight: normal; }
.table + .note, .cards + .note { break-before: avoid; }
.outcome { white-space: nowrap; }
.references { list-style: none; counter-reset: work; padding-left: 1.8rem; }
.references li::before { counter-increment: work; content: "[" counter(work) "]"; float: left; margin-left: -1.8rem; }
nav { font-size: 0.9rem; }
nav a { color: var(--green); margin: 0.3rem 1rem 0.3rem 0; white-space: nowrap; display: inline-block; }
.caution, .box { background: var(--cream); border-left: 3px solid var(--amber); padding: 0.35rem 0.8rem; margin: 0.6rem 0; break-inside: avoid; }
.box h3 { margin: 0.15rem 0; color: var(--ink); }
dl { display: grid; grid-template-columns: fit-content(35%) minmax(0, 1fr); gap: 0.1rem 0.8rem; margin: 0.2rem 0; }
dt { color: var(--faint); }
dd { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 0.5rem; margin: 0.4rem 0; break-inside: avoid; }
.tiles div { flex: 1 1 auto; min-width: 7rem; background: var(--wash); padding: 0.5rem 0.8rem; border-radius: 3px; }
.tiles strong { display: block; font-size: 1.55rem; color: var(--green); }
.tiles span { color: var(--faint); font-size: 0.9rem; }
.sum i { align-self: center; font-style: normal; font-size: 1.4rem; color: var(--faint); }
table { width: 100%; border-collapse: collapse; font-size: 0.92rem; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: baseline; padding: 0.22rem 0.6rem; border-bottom: 1px solid var(--rule); }
th { font-weight: normal; color: var(--faint); }
thead th { border-color: var(--faint); vertical-align: bottom; }
td.text, td.name { overflow-wrap: anywhere; }
:is(th, td):first-child { padding-left: 0; }
:is(th, td):last-child { padding-right: 0; }
.name { width: 27%; }
.index { width: 1.6rem; color: var(--faint); padding-right: 0; }
.word { width: 6rem; }
td.word { white-space: nowrap; }
.number, .compared { text-align: right; width: 5.6rem; }
.compared { width: 10.5rem; }
.compared small { display: inline-block; min-width: 4.4rem; margin-left: 0.2rem; text-align: left; }
th.compared { text-align: center; }
td.number, td.compared { white-space: nowrap; }
.number + .text { padding-left: 1.1rem; }
.totals { break-inside: avoid; break-before: avoid; }
.totals :is(th, td) { border: 0; padding-top: 0.25rem; padding-bottom: 0; text-align: right; }
.totals tr:last-child > * { font-weight: bold; color: var(--ink); }
.bar { width: 9.5rem; min-width: 8rem; padding-left: 1.2rem; }
.bar:nth-child(2):last-child, .number + .bar:nth-child(3):last-child { width: 38%; }
.swap { display: flex; font-size: 0.87rem; }
.swap i { color: var(--faint); flex: 0 0 2.2rem; font-style: normal; font-size: 0.72rem; line-height: 1.22rem; letter-spacing: 0.05em; text-transform: uppercase; }
.swap span { min-width: 0; }
.timed i { flex-basis: 4rem; }
.meter { display: flex; align-items: baseline; gap: 0.5rem; }
.meter span { min-width: 2.7rem; text-align: right; white-space: nowrap; }
.bar:nth-child(2):last-child .meter span { min-width: 5rem; }
.meter i { flex: 1; }
.meter b { display: block; height: 0.65rem; background: var(--green); }
.meter .against { background: var(--amber); }
.roll { columns: 15rem; column-gap: 1.4rem; padding: 0; font-size: 0.82rem; font-variant-numeric: tabular-nums; }
.roll li { display: flex; justify-content: space-between; gap: 0.6rem; margin: 0; border-bottom: 1px solid var(--rule); }
.roll span:first-child { overflow-wrap: anywhere; }
.roll span:last-child { flex: none; max-width: 50%; text-align: right; }
.cards { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 0.7rem; margin-right: 1px; }
article { border: 1px solid var(--rule); border-radius: 3px; padding: 0.6rem 0.8rem; font-size: 0.92rem; }
article .kicker { font-size: 0.7rem; }
article h4 { margin: 0.1rem 0 0.4rem; }
blockquote { margin: 0.55rem 0 0.2rem; padding-left: 0.7rem; border-left: 2px solid var(--pale); }
blockquote p { margin: 0; }
blockquote footer { color: var(--faint); font-size: 0.8rem; }
.split { display: flex; gap: 2px; font-size: 0.8rem; font-weight: bold; }
.split span { padding: 0 0.4rem; white-space: nowrap; flex-basis: 0; }
.first { background: var(--green); color: white; }
.tied { background: var(--wash); text-align: center; }
.second { background: var(--pale); text-align: right; }
.sides { display: flex; justify-content: space-between; gap: 1rem; color: var(--faint); font-size: 0.8rem; }
.sides span { min-width: 0; }
.sides span + span { text-align: right; }
.tally { list-style: none; padding: 0; margin: 0; }
.tally li { margin: 0; }
.tally b { color: var(--green); margin-right: 0.3rem; }
tr, figure, article, .whole, h4 + ul:not(.roll) { break-inside: avoid; }
.flowing h3 + p { break-after: auto; }
tbody tr:last-child { break-before: avoid; }
#summary :is(th, td) { padding-block: 0.17rem; }
#summary h3 { margin-top: 1rem; }
#summary .box h3 { margin-top: 0.15rem; }
figure { margin: 0.5rem 0; }
figure > svg { display: block; width: 100%; overflow: visible; }
figcaption { margin-top: 0.3rem; }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(20rem, 100%), 1fr)); gap: 0 2rem; }
.panels figure, .panels h4 { margin: 0.4rem 0; }
.legend { display: flex; flex-wrap: wrap; gap: 0.1rem 1rem; }
.legend svg { width: 1.8rem; vertical-align: middle; margin-right: 0.3rem; }
svg text { font-size: 11px; fill: var(--ink); }
svg .small { font-size: 9.5px; }
svg .faint { fill: var(--faint); }
svg .accent { fill: var(--amber); }
svg .strong { font-weight: bold; }
svg .middle { text-anchor: middle; }
svg .end { text-anchor: end; }
.halo { paint-order: stroke; stroke: white; stroke-width: 3px; stroke-linejoin: round; }
.grid { stroke: var(--rule); stroke-width: 0.7; }
.axis, .branch { stroke: #8b968f; fill: none; }
.line { stroke: var(--green); stroke-width: 1.6; fill: none; }
.limit { stroke: var(--amber); stroke-dasharray: 4 3; }
.mark, .root rect { fill: var(--green); }
.pale { fill: var(--pale); }
.hollow { fill: white; stroke: var(--faint); stroke-width: 1.4; }
.junction, marker path { fill: var(--ink); }
.root text { fill: white; }
.area rect { fill: #d9e9e0; }
.leaf rect { fill: white; stroke: var(--pale); }
.tie { fill: none; stroke-width: 1.5; }
.values { stroke: #3f9470; }
.costs { stroke: #2d68a8; stroke-dasharray: 9 3; }
.needs { stroke: var(--ink); stroke-width: 1; }
.excludes { stroke: #b23a2e; stroke-dasharray: 4 4; }
.counts { stroke: var(--faint); stroke-dasharray: 1.5 3; }
.stopped { fill: var(--amber); }
.numbered circle { stroke: white; stroke-width: 1; }
.numbered text { fill: white; }
@media screen and (max-width: 40rem) {
  html { font-size: 13px; }
  body { padding: 1rem 0.7rem; }
  th, td { padding-inline: 0.25rem; }
  .bar, .number, .compared, .word { width: auto; min-width: 0; }
  .meter i { display: none; }
  td.text, td.name { overflow-wrap: break-word; }
  .table { overflow-x: auto; }
  .compared small { display: block; min-width: 0; margin: 0; text-align: right; }
}
@page { size: A4; margin: 15mm 17mm 18mm; @bottom-right { content: counter(page) " / " counter(pages); font: 7.5pt Arial, sans-serif; color: #56625c; } }
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  nav { display: none; }
  #summary + section, #appendix { break-before: page; }
  :is(#summary + section, #appendix) > h2 { margin-top: 0; }
}
`;

/** The title is users' text, so every character but letters, digits and spaces is written as a CSS escape. */
export function pageFooterStyle(title: string): string {
  const text = title.replace(/[^a-z0-9 ]/giu, (character) => `\\${character.codePointAt(0)?.toString(16)} `);
  return `@page { @bottom-left { content: "${text}"; font: 7.5pt Arial, sans-serif; color: #56625c; } }\n`;
}
