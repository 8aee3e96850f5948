import { sum, truncate } from "../../../utils/index.js";
import { percent } from "../format.js";
import { type Content, svg, figure, markup } from "../markup.js";
import type { ReportData } from "../report-data.js";

const WIDTH = 700;
const ROW_HEIGHT = 28;
const LEAF_WIDTH = 270;

interface Node {
  name: string;
  weight: number;
  children: Node[];
  isConcern?: boolean;
}

export function valueTreeSection(data: ReportData): Content {
  const { areas, concerns } = data.theCase;
  const { weights } = data;
  if (areas.length === 0) return false;
  const branch = (name: string, id?: string): Node => {
    const children = [
      ...areas
        .filter(({ parent }) => parent === id)
        .map((area) => branch(area.name, area.id))
        .filter((node) => node.children.length > 0),
      ...concerns
        .filter(({ area }) => area === id)
        .map((concern) => ({
          name: concern.name,
          weight: weights.get(concern.id) ?? 0,
          children: [],
          isConcern: true,
        })),
    ];
    return { name, weight: sum(children.map(({ weight }) => weight)), children };
  };
  const root = branch("Overall value");
  const depthOf = ({ children }: Node): number => (children.length === 0 ? 0 : 1 + Math.max(...children.map(depthOf)));
  const rootWidth = 125;
  const step = Math.min(260, (WIDTH - LEAF_WIDTH - rootWidth) / Math.max(1, depthOf(root) - 1));
  const leftOf = (depth: number): number => (depth === 0 ? 0 : rootWidth + (depth - 1) * step);
  const leaves = leftOf(depthOf(root));
  const shapes: Content[] = [];
  let rows = 0;

  const drawNode = (node: Node, depth: number): { x: number; y: number } => {
    const x = node.isConcern ? leaves : leftOf(depth);
    const width = (node.isConcern ? Math.min(400, WIDTH - x) : leftOf(depth + 1) - x - 24) - 1;
    const ends = node.children.map((child) => drawNode(child, depth + 1));
    const y = node.isConcern ? ROW_HEIGHT * (rows++ + 0.5) : ((ends[0]?.y ?? 0) + (ends.at(-1)?.y ?? 0)) / 2;
    shapes.push(
      ends.map((end) => markup`<path class="branch" d="M${x + width} ${y}h12V${end.y}H${end.x}"/>`),
      markup`<g class="${node.isConcern ? "leaf" : depth === 0 ? "root" : "area"}"><title>${node.name}</title>
        <rect x="${x + 0.5}" y="${y - 11}" width="${Math.max(1, width)}" height="22" rx="3"/>
        <text x="${x + 8}" y="${y + 4}">${truncate(node.name, Math.max(3, Math.floor((width - (depth === 0 ? 10 : 52)) / 5.7)))}</text>
        ${depth > 0 && markup`<text class="end strong" x="${x + width - 6}" y="${y + 4}">${percent(node.weight)}</text>`}</g>`,
    );
    return { x, y };
  };
  drawNode(root, 0);
  return figure(
    svg(WIDTH, ROW_HEIGHT * rows, "The criteria by group", shapes),
    "Each with its share of the total weight.",
  );
}
