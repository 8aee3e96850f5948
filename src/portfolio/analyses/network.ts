import {
  type CaseDefinition,
  type CountRule,
  distinctNames,
  type Interaction,
  type Performance,
  type RequiresRule,
  type Rule,
} from "../../model/index.js";
import { lookup } from "../../utils/index.js";
import { projectsByTag } from "../formulate/constraints.js";

/**
 * An interaction changes a `cost`, a `performance`, or the `value` directly. Of a set of projects, at most one is
 * selected when it is `exclusive`, some must be when it is `mandatory`, and not all may be under any other `limit`.
 */
export type EdgeType = "cost" | "performance" | "value" | "requires" | "exclusive" | "mandatory" | "limit";

export interface NetworkNode {
  /** A project's id. A junction's starts with `@`. */
  id: string;
  name: string;
  /** Not a project, but the point where an interaction or a rule joins its projects, unless it has exactly two. */
  junction: boolean;
}

export interface NetworkEdge {
  /** Only `requires` has a direction: the source needs the target. */
  source: string;
  target: string;
  type: EdgeType;
  /** The type in the case's own words. For a performance it is the concern's area, or else the concern. */
  label: string;
  interaction: string | null;
  rule: string | null;
  resource: string | null;
  concern: string | null;
  area: string | null;
}

export interface Network {
  /** Only projects that have an edge. */
  nodes: NetworkNode[];
  edges: NetworkEdge[];
}

type EdgeAttributes = Pick<NetworkEdge, "type" | "label"> & Partial<NetworkEdge>;

const NO_REFERENCES = { interaction: null, rule: null, resource: null, concern: null, area: null };

/** How the projects depend on one another. It needs no judgments, and the case may be incomplete. */
export function networkOf(theCase: CaseDefinition): Network {
  const byTag = projectsByTag(theCase.projects);
  const junctions: NetworkNode[] = [];

  /** Two members are joined directly, and any other number through a junction. */
  function join(id: string, name: string, members: string[], attributes: EdgeAttributes[]): NetworkEdge[] {
    const [first, second] = members;
    if (first === undefined || attributes.length === 0) return [];
    const direct = second !== undefined && members.length === 2;
    if (!direct) junctions.push({ id, name, junction: true });
    const ends = direct ? [{ source: first, target: second }] : members.map((source) => ({ source, target: id }));
    return attributes.flatMap((each) => ends.map((end) => ({ ...end, ...NO_REFERENCES, ...each })));
  }

  function ruleEdges(rule: Rule): NetworkEdge[] {
    switch (rule.kind) {
      case "share":
        return [];
      case "requires": {
        const attributes: EdgeAttributes = { type: "requires", label: requiresLabel(rule), rule: rule.id };
        return rule.needs.map((target) => ({ source: rule.project, target, ...NO_REFERENCES, ...attributes }));
      }
      case "count":
        return countEdges(rule);
    }
  }

  function countEdges(rule: CountRule): NetworkEdge[] {
    const members = rule.projects ?? byTag.get(rule.tag ?? "") ?? [];
    const { min = 0, max = members.length } = rule;
    const attributes: EdgeAttributes[] = [];
    if (min > 0) attributes.push({ type: "mandatory", label: "Mandatory", rule: rule.id });
    if (max < members.length) {
      attributes.push({
        ...(max === 1 ? { type: "exclusive", label: "At most one" } : { type: "limit", label: "Not all" }),
        rule: rule.id,
      });
    }
    return join(`@rule:${rule.id}`, rule.name || rule.id, members, attributes);
  }

  const edges = [
    ...theCase.interactions.flatMap((interaction) => {
      const { id, name, projects } = interaction;
      const attributes = interactionAttributes(theCase, interaction).map((each) => ({ ...each, interaction: id }));
      return join(`@interaction:${id}`, name || id, projects, attributes);
    }),
    ...theCase.rules.flatMap(ruleEdges),
  ];
  const linked = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const names = distinctNames(theCase.projects);
  const projects = theCase.projects.filter(({ id }) => linked.has(id));
  return {
    nodes: [...projects.map(({ id, name }) => ({ id, name: names.get(id) ?? name, junction: false })), ...junctions],
    edges,
  };
}

function requiresLabel({ needs, any, timing }: RequiresRule): string {
  const when = timing === undefined ? "" : timing === "start" ? ", started no later" : ", finished first";
  return `Requires${any && needs.length > 1 ? " this or another" : ""}${when}`;
}

function interactionAttributes(
  { resources, concerns, areas }: CaseDefinition,
  { value, effects }: Interaction,
): EdgeAttributes[] {
  return [
    ...resources
      .filter(({ id }) => effects.some(({ cost }) => hasEffect(lookup(cost, id))))
      .map(({ id }): EdgeAttributes => ({ type: "cost", label: "Cost", resource: id })),
    ...concerns
      .filter(({ id }) => effects.some(({ performance }) => hasEffect(lookup(performance, id))))
      .map(({ id, name, area = null }): EdgeAttributes => {
        const label = areas.find((each) => each.id === area)?.name ?? name;
        return { type: "performance", label, concern: id, area };
      }),
    ...(value === 0 ? [] : [{ type: "value", label: "Value" } as const]),
  ];
}

function hasEffect(effect: Performance = 0): boolean {
  return typeof effect === "object" ? Object.values(effect).some((amount) => amount !== 0) : effect !== 0;
}
