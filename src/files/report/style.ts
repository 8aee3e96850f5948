export const STYLE = `
:root { --ink: #1d2622; --faint: #56625c; --rule: #d5dcd8; --green: #1d5b43; --pale: #9cc7b2; --wash: #eef4f0; --amber: #9a5a08; }
* { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
html { font: 15px/1.45 "Segoe UI", "Helvetica Neue", Arial, "Liberation Sans", sans-serif; color: var(--ink); background: white; }
body { max-width: 56rem; margin: 0 auto; padding: 3rem 1.25rem; overflow-wrap: break-word; }
h1, h2, .lead, .tiles strong { font-family: Georgia, "Liberation Serif", serif; font-weight: normal; line-height: 1.2; }
h1 { font-size: 2.4rem; margin: 0.3rem 0 0.7rem; }
h2 { font-size: 1.6rem; color: var(--green); margin: 2.4rem 0 0.8rem; padding-top: 0.7rem; border-top: 2px solid var(--green); }
h3 { font-size: 1rem; margin: 1.4rem 0 0.35rem; }
h2, h3, h2 + p { break-after: avoid; }
p, ul { margin: 0.5rem 0; }
ul { padding-left: 1.2rem; }
li { margin: 0.2rem 0; }
.kicker { color: var(--faint); font-size: 0.85rem; letter-spacing: 0.06em; text-transform: uppercase; }
.about { white-space: pre-line; color: var(--faint); }
.grounds { white-space: pre-line; }
.lead { font-size: 1.7rem; }
.note, figcaption, small { color: var(--faint); font-size: 0.87rem; font-weight: normal; }
.note { break-before: avoid; }
nav { margin-top: 1rem; font-size: 0.9rem; }
nav a { color: var(--green); margin-right: 1rem; white-space: nowrap; display: inline-block; }
aside { background: #fdf6e9; border-left: 3px solid var(--amber); padding: 0.6rem 1rem 0.3rem; margin: 1.2rem 0; break-inside: avoid; }
aside h3 { margin: 0; }
.tiles { display: flex; flex-wrap: wrap; gap: 0.7rem; margin: 1.1rem 0; }
.tiles div { flex: 1 1 11rem; background: var(--wash); padding: 0.8rem 1rem; border-radius: 3px; }
.tiles strong { display: block; font-size: 1.7rem; color: var(--green); }
.tiles span { color: var(--faint); font-size: 0.9rem; }
table { width: 100%; border-collapse: collapse; font-size: 0.92rem; font-variant-numeric: tabular-nums; }
th, td { text-align: left; vertical-align: baseline; padding: 0.28rem 0.6rem; border-bottom: 1px solid var(--rule); }
th { font-weight: normal; color: var(--faint); border-color: var(--faint); vertical-align: bottom; }
td.text, td.name { overflow-wrap: anywhere; }
:is(th, td):first-child { padding-left: 0; }
:is(th, td):last-child { padding-right: 0; }
.name { width: 25%; }
.number { text-align: right; width: 5.8rem; }
td.number { white-space: nowrap; }
.bar { width: 9.5rem; min-width: 8rem; padding-left: 1.2rem; }
.bar:nth-child(2):last-child, .number + .bar:nth-child(3):last-child { width: 38%; }
.swap { display: flex; font-size: 0.87rem; }
.swap i { color: var(--faint); flex: 0 0 2.2rem; font-style: normal; font-size: 0.72rem; line-height: 1.26rem; letter-spacing: 0.05em; text-transform: uppercase; }
.timed i { flex-basis: 3.6rem; }
.meter { display: flex; align-items: baseline; gap: 0.5rem; }
.meter span { min-width: 3.1rem; text-align: right; white-space: nowrap; }
.bar:nth-child(2):last-child .meter span { min-width: 5rem; }
.meter i { flex: 1; }
.meter b { display: block; height: 0.65rem; background: var(--green); }
.meter .against { background: var(--amber); }
tr, figure, .whole { break-inside: avoid; }
figure { margin: 1rem 0; }
figure > svg { display: block; width: 100%; overflow: visible; }
figcaption { margin-top: 0.4rem; }
.panels { display: grid; grid-template-columns: repeat(auto-fill, minmax(20rem, 1fr)); gap: 0 2rem; }
.panels figure, .panels h3 { margin: 0.4rem 0; }
.legend { display: flex; flex-wrap: wrap; gap: 0.1rem 1rem; }
.legend svg { width: 1.8rem; vertical-align: middle; margin-right: 0.3rem; }
.roll { columns: 13rem; column-gap: 1.6rem; padding: 0; font-size: 0.8rem; font-variant-numeric: tabular-nums; }
.roll li { display: flex; justify-content: space-between; gap: 0.6rem; margin: 0; border-bottom: 1px solid var(--wash); break-inside: avoid; }
.roll span { overflow-wrap: anywhere; }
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
@media screen { .table { overflow-x: auto; } }
@page { margin: 17mm 17mm 19mm; @bottom-right { content: counter(page) " / " counter(pages); font: 8pt Arial, sans-serif; color: #56625c; } }
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  nav { display: none; }
}
`;
