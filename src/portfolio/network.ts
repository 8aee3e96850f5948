import type { CaseDefinition, Interaction, Performance, Rule } from "../model/index.js";
import { lookup } from "../utils/index.js";
import { Accounts } from "./accounts.js";

/**
 * An interaction changes a `cost`, a `performance`, or the `value` directly. Of a set of projects, at most one is
 * selected when it is `exclusive`, some must be when it is `mandatory`, and not all may be under any other `limit`.
 */
export type EdgeType = "cost" | "performance" | "value" | "requires" | "exclusive" | "mandatory" | "limit";

export interface NetworkNode {
  /** A project's id. A junction's starts with `@`. */
  id: string;
  name: string;
  /** Not a project, but the point where an interaction or a rule joins other than two projects. */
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

type Kind = Pick<NetworkEdge, "type" | "label"> & Partial<NetworkEdge>;

const BLANK = { interaction: null, rule: null, resource: null, concern: null, area: null };

/** How the projects depend on one another. It needs no judgments, and the case may be incomplete. */
export function networkOf(definition: CaseDefinition): Network {
  const accounts = new Accounts(definition);
  const junctions: NetworkNode[] = [];

  function join(id: string, name: string, members: string[], kinds: Kind[]): NetworkEdge[] {
    const [first, second] = members;
    if (first === undefined || kinds.length === 0) return [];
    const direct = second !== undefined && members.length === 2;
    if (!direct) junctions.push({ id, name, junction: true });
    const ends = direct ? [{ source: first, target: second }] : members.map((source) => ({ source, target: id }));
    return kinds.flatMap((kind) => ends.map((end) => ({ ...end, ...BLANK, ...kind })));
  }

  function ruleEdges(rule: Rule): NetworkEdge[] {
    if (rule.kind === "share") return [];
    if (rule.kind === "requires") {
      const kind: Kind = { type: "requires", label: "Requires", rule: rule.id };
      return rule.needs.map((target) => ({ source: rule.project, target, ...BLANK, ...kind }));
    }
    const members =
      rule.projects ?? accounts.tagged(rule.tag ?? "").flatMap((index) => definition.projects[index]?.id ?? []);
    const { min = 0, max = members.length } = rule;
    const kinds: Kind[] = [];
    if (min > 0) kinds.push({ type: "mandatory", label: "Mandatory", rule: rule.id });
    if (max < members.length) {
      kinds.push({
        ...(max === 1 ? { type: "exclusive", label: "At most one" } : { type: "limit", label: "Not all" }),
        rule: rule.id,
      });
    }
    return join(`@rule:${rule.id}`, rule.name || rule.id, members, kinds);
  }

  const edges = [
    ...definition.interactions.flatMap((interaction) => {
      const { id, name, projects } = interaction;
      const kinds = kindsOf(definition, interaction).map((kind) => ({ ...kind, interaction: id }));
      return join(`@interaction:${id}`, name || id, projects, kinds);
    }),
    ...definition.rules.flatMap(ruleEdges),
  ];
  const linked = new Set(edges.flatMap(({ source, target }) => [source, target]));
  const projects = definition.projects.filter(({ id }) => linked.has(id));
  return { nodes: [...projects.map(({ id, name }) => ({ id, name, junction: false })), ...junctions], edges };
}

function kindsOf({ resources, concerns, areas }: CaseDefinition, { value, effects }: Interaction): Kind[] {
  return [
    ...resources
      .filter(({ id }) => effects.some(({ cost }) => changes(lookup(cost, id))))
      .map(({ id }): Kind => ({ type: "cost", label: "Cost", resource: id })),
    ...concerns
      .filter(({ id }) => effects.some(({ performance }) => changes(lookup(performance, id))))
      .map(({ id, name, area = null }): Kind => {
        const label = areas.find((each) => each.id === area)?.name ?? name;
        return { type: "performance", label, concern: id, area };
      }),
    ...(value === 0 ? [] : [{ type: "value", label: "Value" } as const]),
  ];
}

function changes(effect: Performance = 0): boolean {
  return typeof effect === "object" ? Object.values(effect).some((amount) => amount !== 0) : effect !== 0;
}
