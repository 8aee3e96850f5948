import { scaleLinear } from "d3-scale";
import { wrapInTwoLines, linksByNode, type Position, layOutGraph } from "../../../utils/graph-layout.js";
import { type EdgeType, type Network, type NetworkEdge, networkOf } from "../../../portfolio/index.js";
import { formatDifference, formatNumber, groupBy, indexById, lookup, pluralise, sum } from "../../../utils/index.js";
import { amount, points } from "../format.js";
import { type Content, svg, figure, legend, markup, paragraph, table } from "../markup.js";
import type { ReportData } from "../report-data.js";

const WIDTH = 700;
const MOST_NODES = 60;
const ROWS_SHOWN = 20;

/** Told apart by their dashes too, for a page printed in black and white. */
const LINES: Record<EdgeType, { style: string; label: string }> = {
  cost: { style: "costs", label: "Change each other's cost" },
  performance: { style: "values", label: "Change each other's value" },
  value: { style: "values", label: "Change each other's value" },
  requires: { style: "needs", label: "Needs (arrow to the one needed)" },
  exclusive: { style: "excludes", label: "Exclude each other" },
  mandatory: { style: "counts", label: "Share a minimum or a maximum" },
  limit: { style: "counts", label: "Share a minimum or a maximum" },
};

export function interdependenciesSection(data: ReportData): Content {
  const { theCase, portfolio, prices, money } = data;
  const network = networkOf(theCase);
  const applying = (portfolio.breakdown?.byInteraction ?? []).toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const priced = new Map(
    prices?.rules.filter(({ condition }) => condition.kind === "rule").map((price) => [price.condition.id, price]),
  );
  const costOf = (rule: string): number => priced.get(rule)?.loss ?? -1;
  const rules = (portfolio.breakdown?.rules ?? []).toSorted((a, b) => costOf(b.rule) - costOf(a.rule));
  const titled = (title: string, all: unknown[]): string =>
    all.length > ROWS_SHOWN ? `${title}: ${ROWS_SHOWN} of ${formatNumber(all.length)}` : title;
  const named = new Set(theCase.interactions.filter(({ name }) => name).map(({ id }) => id));
  const interactions = indexById(theCase.interactions);
  const costChangeOf = ({ interaction }: { interaction: string }): number =>
    sum(interactions.get(interaction)?.effects.map(({ cost }) => lookup(cost, money.id) ?? 0) ?? []);
  return [
    network.edges.length === 0
      ? paragraph("No interaction or rule ties particular projects together.")
      : map(data, network),
    table(titled("Interactions that apply to this portfolio", applying), applying.slice(0, ROWS_SHOWN), [
      { heading: "Projects", cell: ({ projects }) => data.formatNames(projects) },
      named.size > 0 && { heading: "Interaction", cell: ({ interaction, name }) => named.has(interaction) && name },
      applying.some((each) => costChangeOf(each) !== 0) && {
        heading: data.ofMoney("Change in cost"),
        kind: "number",
        cell: (interaction) => amount(costChangeOf(interaction), money),
      },
      { heading: "Points added", kind: "number", cell: (interaction) => points(interaction.value) },
    ]),
    table(titled("Rules", rules), rules.slice(0, ROWS_SHOWN), [
      { heading: "Rule", cell: ({ description }) => description },
      prices !== undefined && {
        heading: "Points that it costs",
        kind: "number",
        cell: ({ rule }) => {
          const price = priced.get(rule);
          if (price?.without.status !== "optimal") return price?.binds ? `at least ${points(price.loss)}` : "not known";
          return price.binds ? formatDifference(price.loss, portfolio.value) : "none";
        },
      },
    ]),
  ];
}

/** A large graph is unreadable, so it is cut down to the neighbourhoods of its most connected projects. */
function excerpt({ nodes, edges }: Network): Network {
  if (nodes.length <= MOST_NODES) return { nodes, edges };
  const kept = new Set<string>();
  for (const [, links] of [...linksByNode(edges)].sort(([, a], [, b]) => b.length - a.length)) {
    if (kept.size > MOST_NODES - 20) break;
    for (const { source, target } of links.slice(0, 12)) kept.add(source).add(target);
  }
  const inside = edges.filter(({ source, target }) => kept.has(source) && kept.has(target)).slice(0, 5 * MOST_NODES);
  const linked = linksByNode(inside);
  return { nodes: nodes.filter(({ id }) => linked.has(id)), edges: inside };
}

/** The graph layout, scaled to fill the drawing with margins for the labels. */
function nodePositions({ edges }: Network, height: number): Map<string, Position> {
  const positions = [...layOutGraph(edges, { aspect: WIDTH / height, radius: 125 })];
  const fit = (axis: keyof Position, range: [number, number]): ((at: number) => number) => {
    const all = positions.map(([, position]) => position[axis]);
    return scaleLinear([Math.min(...all) - 20, Math.max(...all) + 20], range);
  };
  const [across, down] = [fit("x", [40, WIDTH - 40]), fit("y", [4, height - 30])];
  return new Map(positions.map(([id, { x, y }]) => [id, { x: across(x), y: down(y) }]));
}

function map({ portfolio }: ReportData, whole: Network): Content {
  const network = excerpt(whole);
  const height = Math.min(560, 90 + 16 * network.nodes.length);
  const positions = nodePositions(network, height);
  const at = (id: string): Position => positions.get(id) ?? { x: 0, y: 0 };
  const chosen = new Set(portfolio.selected);
  const pairs = groupBy(network.edges, ({ source, target }) => JSON.stringify([source, target].sort()));
  const lines = [...pairs.values()].flatMap((edges) => {
    const distinct = [...new Map(edges.map((edge) => [LINES[edge.type].style, edge])).values()];
    return distinct.map((edge, index) =>
      line(
        edge,
        at(edge.source),
        at(edge.target),
        (index - (distinct.length - 1) / 2) * (edge.source < edge.target ? 16 : -16),
      ),
    );
  });
  const dots = network.nodes.map(({ id, name, junction }) => {
    const { x, y } = at(id);
    if (junction)
      return markup`<rect class="junction" x="${x - 3}" y="${y - 3}" width="6" height="6"><title>${name}</title></rect>`;
    return markup`<g><title>${name}</title><circle class="${chosen.has(id) ? "mark" : "hollow"}" cx="${x}" cy="${y}" r="7"/>
      ${wrapInTwoLines(name, 17).map((text, row) => markup`<text class="middle halo small" x="${x}" y="${y + 18 + 10.5 * row}">${text}</text>`)}</g>`;
  });
  const arrow = markup`<marker id="arrow" viewBox="0 0 8 8" refX="15" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>`;
  const key = (shape: Content, label: string): [Content, string] => [shape, label];
  const kinds = new Map(network.edges.map(({ type }) => [LINES[type].style, LINES[type].label]));
  const count = ({ nodes }: Network): number => nodes.filter(({ junction }) => !junction).length;
  return figure(svg(WIDTH, height, "The map of interdependencies", [arrow, lines, dots]), [
    legend([
      ...(chosen.size > 0
        ? [
            key(markup`<circle class="mark" cx="13" cy="7" r="6"/>`, "Funded"),
            key(markup`<circle class="hollow" cx="13" cy="7" r="6"/>`, "Not funded"),
          ]
        : []),
      ...(network.nodes.some(({ junction }) => junction)
        ? [key(markup`<rect class="junction" x="10" y="4" width="6" height="6"/>`, "Links three or more")]
        : []),
      ...[...kinds].map(([style, label]) => key(markup`<path class="tie ${style}" d="M0 7H26"/>`, label)),
    ]),
    network.edges.length < whole.edges.length &&
      `Shown: ${count(network)} of the ${pluralise(count(whole), "linked project")}, around the most connected.`,
  ]);
}

function line({ type, label }: NetworkEdge, from: Position, to: Position, bend: number): Content {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const [x, y] = [from.x + dx / 2 - (bend * dy) / length, from.y + dy / 2 + (bend * dx) / length];
  return markup`<path class="tie ${LINES[type].style}" d="M${from.x} ${from.y}Q${x} ${y} ${to.x} ${to.y}"${type === "requires" && markup` marker-end="url(#arrow)"`}><title>${label}</title></path>`;
}
