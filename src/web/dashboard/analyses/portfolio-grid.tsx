import { Box, Switch, Text, VisuallyHidden } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { type Plan, startsByProject, type Swap } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import classes from "./analyses.module.css";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { ProjectLink } from "../parts/outcome.js";

interface ComparedPortfolio extends Swap {
  name: string;
  status: string;
}

interface GridProps {
  label: string;
  recommended: Plan;
  portfolios: ComparedPortfolio[];
}

const STATUS_NOTES: Record<string, string> = {
  FEASIBLE: " (not proven)",
  UNKNOWN: " (none found)",
  INFEASIBLE: " (no portfolio)",
};

interface MarkProps {
  selected: boolean;
  changed: boolean;
  /** In a plan, the name of the period in which the project starts. */
  start?: string;
}

function MembershipMark({ selected, changed, start }: MarkProps): ReactElement {
  const word = selected ? (start ?? "In") : "Out";
  const colour = selected ? "green" : "red";
  return changed ? (
    <Box className={classes.changed} bg={`${colour}.1`} c={`${colour}.9`} bdrs="sm" fz="xs" py={2}>
      {word}
      <VisuallyHidden>, a change</VisuallyHidden>
    </Box>
  ) : (
    <Text span size="sm" c={selected ? "green.7" : "dimmed"} role="img" aria-label={word}>
      {selected ? (start ?? "●") : "–"}
    </Text>
  );
}

/** A row for each project and a column for each portfolio. Differences from the recommended one are highlighted. */
export function PortfolioGrid({ label, recommended, portfolios }: GridProps): ReactElement {
  const { projects, periodName } = useCaseLookup();
  const [showAll, setShowAll] = useState(false);
  const chosen = new Set(recommended.selected);
  const starts = startsByProject(recommended.starts);
  const nameOf = (period?: string): string | undefined => period && periodName(period);
  const changing = new Set(
    portfolios.flatMap(({ enter, leave, moved }) => [
      ...enter,
      ...leave,
      ...(moved ?? []).map(({ project }) => project),
    ]),
  );
  const rows = [...(showAll ? projects.keys() : changing)].sort(
    (one, other) => Number(chosen.has(other)) - Number(chosen.has(one)),
  );
  const columnOf = ({ name, status, enter, leave, moved, enterStarts }: ComparedPortfolio): Column<string> => {
    const newStarts = startsByProject(enterStarts);
    for (const { project, to } of moved ?? []) newStarts.set(project, to);
    const changes = new Set([...enter, ...leave]);
    const solved = status === "OPTIMAL" || status === "FEASIBLE";
    return {
      title: name + (STATUS_NOTES[status] ?? ""),
      align: "center",
      cell: (id) =>
        solved && (
          <MembershipMark
            selected={chosen.has(id) !== changes.has(id)}
            changed={changes.has(id) || newStarts.has(id)}
            start={nameOf(newStarts.get(id) ?? starts.get(id))}
          />
        ),
    };
  };
  const columns: Column<string>[] = [
    {
      title: "Project",
      minWidth: 130,
      cell: (id) => (
        <Box style={{ overflowWrap: "anywhere" }}>
          <ProjectLink project={id} />
        </Box>
      ),
    },
    {
      title: "Recommended",
      align: "center",
      cell: (id) => <MembershipMark selected={chosen.has(id)} changed={false} start={nameOf(starts.get(id))} />,
    },
    ...portfolios.map(columnOf),
  ];
  return (
    <>
      {rows.length > 0 && (
        <>
          <VirtualTable label={label} columns={columns} rows={rows} />
          <Text size="xs" c="dimmed">
            {recommended.starts
              ? "Each cell is the period in which the project starts, and a dash is out. Changes are highlighted."
              : "A dot is in and a dash is out, as recommended. “In” and “Out” mark a change."}
          </Text>
        </>
      )}
      <Switch label="Show the projects that never change too" checked={showAll} onChange={() => setShowAll(!showAll)} />
    </>
  );
}
