import { Box, Switch, Text, VisuallyHidden } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Swap } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import classes from "../parts/dashboard.module.css";
import { type Column, VirtualTable } from "../parts/virtual-table.js";
import { ProjectLink } from "../parts/outcome.js";

interface ComparedPortfolio extends Swap {
  name: string;
  status: string;
}

interface GridProps {
  label: string;
  recommended: string[];
  portfolios: ComparedPortfolio[];
}

const STATUS_NOTES: Record<string, string> = {
  FEASIBLE: " (not proven)",
  UNKNOWN: " (none found)",
  INFEASIBLE: " (no portfolio)",
};

function MembershipMark({ selected, changed }: { selected: boolean; changed: boolean }): ReactElement {
  const word = selected ? "In" : "Out";
  return changed ? (
    <Box className={classes.changed} bdrs="sm" fz="xs" py={2}>
      {word}
      <VisuallyHidden>, a change</VisuallyHidden>
    </Box>
  ) : (
    <Text span size="sm" c={selected ? "green.7" : "dimmed"} role="img" aria-label={word}>
      {selected ? "●" : "–"}
    </Text>
  );
}

/** A row for each project and a column for each portfolio. Differences from the recommended one are highlighted. */
export function PortfolioGrid({ label, recommended, portfolios }: GridProps): ReactElement {
  const { projects } = useCaseLookup();
  const [showAll, setShowAll] = useState(false);
  const chosen = new Set(recommended);
  const moved = new Set(portfolios.flatMap(({ enter, leave }) => [...enter, ...leave]));
  const rows = [...(showAll ? projects.keys() : moved)].sort(
    (one, other) => Number(chosen.has(other)) - Number(chosen.has(one)),
  );
  const columnOf = ({ name, status, enter, leave }: ComparedPortfolio): Column<string> => {
    const changes = new Set([...enter, ...leave]);
    const solved = status === "OPTIMAL" || status === "FEASIBLE";
    return {
      title: name + (STATUS_NOTES[status] ?? ""),
      align: "center",
      cell: (id) =>
        solved && <MembershipMark selected={chosen.has(id) !== changes.has(id)} changed={changes.has(id)} />,
    };
  };
  const columns: Column<string>[] = [
    { title: "Project", minWidth: 130, cell: (id) => <ProjectLink project={id} /> },
    {
      title: "Recommended",
      align: "center",
      cell: (id) => <MembershipMark selected={chosen.has(id)} changed={false} />,
    },
    ...portfolios.map(columnOf),
  ];
  return (
    <>
      {rows.length > 0 && (
        <>
          <VirtualTable label={label} columns={columns} rows={rows} />
          <Text size="xs" c="dimmed">
            A dot is in and a dash is out, as recommended. “In” and “Out” mark a change.
          </Text>
        </>
      )}
      <Switch label="Show the projects that never change too" checked={showAll} onChange={() => setShowAll(!showAll)} />
    </>
  );
}
