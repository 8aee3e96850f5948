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

interface EdgeLook {
  word: string;
  /** Lengths of dash and gap. Empty for a solid line. */
  dashes: number[];
  width: number;
  end: "none" | "triangle" | "tee" | "circle";
}

/** Told apart by their line and their label, so that the map needs no colour. */
export const EDGE_LOOKS: Record<EdgeType, EdgeLook> = {
  COST: { word: "Changes a cost", dashes: [], width: 1.5, end: "none" },
  PERFORMANCE: { word: "Changes a performance", dashes: [8, 4], width: 1.5, end: "none" },
  VALUE: { word: "Adds or loses value", dashes: [2, 3], width: 2, end: "none" },
  REQUIRES: { word: "Requires", dashes: [], width: 2, end: "triangle" },
  EXCLUSIVE: { word: "At most one", dashes: [], width: 3.5, end: "tee" },
  MANDATORY: { word: "Mandatory: some must be funded", dashes: [], width: 2, end: "circle" },
  LIMIT: { word: "Not all", dashes: [10, 3, 2, 3], width: 2, end: "tee" },
};

/** Every edge of one type between two nodes. */
export interface Link {
  source: string;
  target: string;
  type: EdgeType;
  label: string;
}

export function linksOf(edges: Network["edges"]): Link[] {
  const keyOf = ({ source, target, type }: Link): string =>
    JSON.stringify([type, type === "REQUIRES" ? [source, target] : [source, target].sort()]);
  return [...groupBy(edges, keyOf).values()].flatMap((group) =>
    group.slice(0, 1).map((first) => ({ ...first, label: [...new Set(group.map(({ label }) => label))].join(", ") })),
  );
}
