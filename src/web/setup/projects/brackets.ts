import { alternativeGroups } from "../../../model/index.js";
import { formatNumber } from "../../../utils/index.js";
import type { Definition, Project } from "../editing/definition.js";
import { toModelRule } from "../rules/model-rule.js";

/** A row's part of the bracket around a group of alternatives. */
export interface Bracket {
  caption: string;
  opens: boolean;
  closes: boolean;
}

/** By project id. Rows are not moved together, since cells that are pasted without headings land by position. */
export function bracketsOf(shown: Project[], { projects, rules }: Definition): Map<string, Bracket> {
  const rowOf = new Map(shown.map(({ id }, row) => [id, row]));
  const groups = alternativeGroups({ projects, rules: rules.map(toModelRule) });
  // A project that is in several groups gets the first one's bracket.
  const entries = groups.toReversed().flatMap(({ name, projects: members }) => {
    const caption = `One of ${formatNumber(members.length)} alternatives${name ? `: ${name}` : ""}`;
    const rows = members.flatMap((id) => rowOf.get(id) ?? []).sort((a, b) => a - b);
    return rows.map((row, at): [string, Bracket] => [
      (shown[row] as Project).id,
      { caption, opens: at === 0, closes: at === rows.length - 1 },
    ]);
  });
  return new Map(entries);
}
