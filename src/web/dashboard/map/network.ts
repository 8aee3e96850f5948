import { groupBy } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";

export const NETWORK = graphql(`
  query Network($caseId: ID!) {
    network(caseId: $caseId) {
      nodes {
        id
        name
        junction
      }
      edges {
        source
        target
        type
        label
      }
    }
  }
`);

type Network = ResultOf<typeof NETWORK>["network"];
export type MapNode = Network["nodes"][number];
export type EdgeType = Network["edges"][number]["type"];

interface EdgeStyle {
  word: string;
  /** Lengths of dash and gap. Empty for a solid line. */
  dashes: number[];
  width: number;
  arrowhead: "none" | "triangle" | "tee" | "circle";
}

/** Edge types differ in line style and label, so that the map does not rely on colour. */
export const EDGE_STYLES: Record<EdgeType, EdgeStyle> = {
  COST: { word: "Changes a cost", dashes: [], width: 1.5, arrowhead: "none" },
  PERFORMANCE: { word: "Changes a result", dashes: [8, 4], width: 1.5, arrowhead: "none" },
  VALUE: { word: "Adds or loses value", dashes: [2, 3], width: 2, arrowhead: "none" },
  REQUIRES: { word: "Requires", dashes: [], width: 2, arrowhead: "triangle" },
  EXCLUSIVE: { word: "At most one", dashes: [], width: 3.5, arrowhead: "tee" },
  MANDATORY: { word: "Mandatory: some must be funded", dashes: [], width: 2, arrowhead: "circle" },
  LIMIT: { word: "Not all", dashes: [10, 3, 2, 3], width: 2, arrowhead: "tee" },
};

/** All the edges of one type between two nodes, merged into one. */
export interface Link {
  source: string;
  target: string;
  type: EdgeType;
  label: string;
}

export function mergeParallelEdges(edges: Network["edges"]): Link[] {
  const keyOf = ({ source, target, type }: Link): string =>
    JSON.stringify([type, type === "REQUIRES" ? [source, target] : [source, target].sort()]);
  return [...groupBy(edges, keyOf).values()].flatMap((group) =>
    group.slice(0, 1).map((first) => ({ ...first, label: [...new Set(group.map(({ label }) => label))].join(", ") })),
  );
}
