// Force-directed graph layout, for the map of projects in the report and on the dashboard.
// It is left out of the index, so that only they load d3.
import {
  forceCollide,
  forceLink,
  forceManyBody,
  forceSimulation,
  forceX,
  forceY,
  type SimulationNodeDatum,
} from "d3-force";
import { groupBy } from "./collections.js";
import { truncate } from "./text.js";

interface Link {
  source: string;
  target: string;
}

export interface Position {
  x: number;
  y: number;
}

type PositionedNode = SimulationNodeDatum & Position & { id: string };

interface LayoutOptions {
  /** The box's width divided by its height. */
  aspect: number;
  /** The collision radius of each node. */
  radius: number;
}

interface Group {
  nodes: PositionedNode[];
  width: number;
  height: number;
}

const LINK_LENGTH = 225;
const GAP = { x: 160, y: 100 };
/** The row widths that are tried, as multiples of the width at which the components would fill the box exactly. */
const ROW_WIDTHS = [0.9, 1, 1.1, 1.2, 1.3, 1.5];

export function linksByNode<T extends Link>(links: T[]): Map<string, T[]> {
  const ends = links.flatMap((link) => [link.source, link.target].map((node) => ({ node, link })));
  return new Map([...groupBy(ends, ({ node }) => node)].map(([node, own]) => [node, own.map(({ link }) => link)]));
}

/** The links among the first `maxNodes` nodes of a breadth-first search from `centre`. */
export function neighbourhood<T extends Link>(byNode: Map<string, T[]>, centre: string, maxNodes: number): T[] {
  const near = new Set([centre]);
  for (const node of near) {
    for (const { source, target } of byNode.get(node) ?? []) {
      if (near.size < maxNodes) near.add(source === node ? target : source);
    }
  }
  return [...near].flatMap((node) =>
    (byNode.get(node) ?? []).filter(({ source, target }) => source === node && near.has(target)),
  );
}

/** One connected component, with its top left corner at the origin. The simulation is seeded, so a map keeps its shape. */
function layOut(links: Link[], radius: number): Group {
  const nodes = [...linksByNode(links).keys()].map((id) => ({ id }) as PositionedNode);
  const springs = links.map(({ source, target }) => ({ source, target }));
  forceSimulation(nodes)
    .force(
      "links",
      forceLink<PositionedNode, (typeof springs)[number]>(springs)
        .id(({ id }) => id)
        .distance(LINK_LENGTH),
    )
    .force("charge", forceManyBody().strength(-900))
    .force("collide", forceCollide(radius))
    .force("x", forceX().strength(0.02))
    // A stronger vertical pull, since labels are wide and so are screens.
    .force("y", forceY().strength(0.2))
    .stop()
    .tick(300);
  const [xs, ys] = [nodes.map(({ x }) => x), nodes.map(({ y }) => y)];
  const [left, top] = [Math.min(...xs), Math.min(...ys)];
  return {
    nodes: nodes.map(({ id, x, y }) => ({ id, x: x - left, y: y - top })),
    width: Math.max(...xs) - left + GAP.x,
    height: Math.max(...ys) - top + GAP.y,
  };
}

/** Lays out each connected component, and packs them in rows to fill a box. */
export function layOutGraph(links: Link[], { aspect, radius }: LayoutOptions): Map<string, Position> {
  const byNode = linksByNode(links);
  const placed = new Set<string>();
  const groups = [...byNode.keys()].flatMap((node) => {
    if (placed.has(node)) return [];
    const group = layOut(neighbourhood(byNode, node, Infinity), radius);
    for (const { id } of group.nodes) placed.add(id);
    return [group];
  });
  groups.sort((one, other) => other.height - one.height);
  const even = Math.sqrt(aspect * groups.reduce((sum, { width, height }) => sum + width * height, 0));
  const span = ({ width, height }: Group): number => Math.max(width, height * aspect);
  const tries = ROW_WIDTHS.map((factor) => inRows(groups, factor * even));
  const tightest = tries.reduce((best, each) => (span(each) < span(best) ? each : best));
  return new Map(tightest.nodes.map(({ id, x, y }) => [id, { x, y }]));
}

function inRows(groups: Group[], rowWidth: number): Group {
  const whole: Group = { nodes: [], width: 0, height: 0 };
  let [left, top] = [0, 0];
  for (const { nodes, width, height } of groups) {
    if (left + width > rowWidth) [left, top] = [0, whole.height];
    whole.nodes.push(...nodes.map(({ id, x, y }) => ({ id, x: left + x, y: top + y })));
    left += width;
    whole.width = Math.max(whole.width, left);
    whole.height = Math.max(whole.height, top + height);
  }
  return whole;
}

/** A label cut to fit, since SVG does not wrap text. */
export function wrapInTwoLines(text: string, width: number): string[] {
  const space = text.length > width ? text.lastIndexOf(" ", width) : -1;
  return space < 4 ? [truncate(text, width)] : [text.slice(0, space), truncate(text.slice(space + 1), width)];
}
