import type { ReactElement } from "react";
import type { CaseDefinition } from "../../../model/index.js";
import { formatAmount, indexById, lookup } from "../../../utils/index.js";
import { type NameOf, startsByProject } from "../../common/portfolio-words.js";
import { OutcomeBadge, type ProjectOutcome } from "../parts/outcome.js";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import type { Decision } from "./operations.js";

interface DecidedProps {
  result: Decision["result"];
  /** The decision's own inputs. */
  definition: CaseDefinition;
}

interface Row {
  name: string;
  outcome: ProjectOutcome;
  cost: number;
  /** The position of its start, or one past the last period if it has none. */
  start: number;
}

export function DecidedProjects(props: DecidedProps & { nameOf: NameOf; costTitle: string }): ReactElement {
  const { result, definition, nameOf, costTitle } = props;
  const {
    periods = [],
    resources: [money],
  } = definition;
  const projects = indexById(definition.projects);
  const starts = startsByProject(result.starts);
  const rowOf = (id: string, outcome: ProjectOutcome): Row => ({
    name: nameOf(id),
    outcome,
    cost: lookup(projects.get(id)?.cost, money?.id ?? "") ?? 0,
    start: starts.has(id) ? periods.findIndex((period) => period.id === starts.get(id)) : periods.length,
  });
  const start: Column<Row> = { title: "Starts", cell: (row) => periods[row.start]?.name };
  return (
    <VirtualTable
      label="Decided projects"
      rows={[
        ...result.selected.map((id) => rowOf(id, projects.get(id)?.ongoing ? "CONTINUED" : "SELECTED")),
        ...result.terminated.map((id) => rowOf(id, "TERMINATED")),
      ].sort((one, other) => one.start - other.start)}
      columns={[
        { title: "Project", cell: ({ name }) => name },
        { title: "Outcome", cell: ({ outcome }) => <OutcomeBadge outcome={outcome} /> },
        ...(periods.length > 0 ? [start] : []),
        {
          title: money?.unit ? `${costTitle} (${money.unit})` : costTitle,
          align: "right",
          cell: ({ cost }) => formatAmount(cost),
          sortBy: ({ cost }) => cost,
        },
      ]}
    />
  );
}

type Spend = Decision["result"]["resources"][number];

const spendOf = ({ spend, available }: { spend: number; available: number | null }): string =>
  formatAmount(spend) + (available === null ? "" : ` of ${formatAmount(available)}`);

/** What the decision commits of each resource, in each period and in all. */
export function DecidedSpend({ result, definition: { resources, periods = [] } }: DecidedProps): ReactElement {
  const nameOf = ({ resource }: Spend): string => {
    const { name = resource, unit } = resources.find(({ id }) => id === resource) ?? {};
    return unit ? `${name} (${unit})` : name;
  };
  const byPeriod = periods.map(({ name }, position): Column<Spend> => ({
    title: name,
    align: "right",
    cell: (use) => use.byPeriod?.[position] && spendOf(use.byPeriod[position]),
  }));
  return (
    <VirtualTable
      label="Decided spending, of what was available"
      rows={result.resources}
      columns={[
        { title: "Resource", cell: nameOf },
        ...byPeriod,
        { title: "Spent in all", align: "right", cell: spendOf },
      ]}
    />
  );
}
