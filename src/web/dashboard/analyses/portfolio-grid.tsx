import { Box, Switch, Text, VisuallyHidden } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Swap } from "../../common/portfolio-words.js";
import { useFacts } from "../live/facts.js";
import classes from "../parts/dashboard.module.css";
import { type Column, LongTable } from "../parts/long-table.js";
import { ProjectLink } from "../parts/outcome.js";

interface Rival extends Swap {
  name: string;
  status: string;
}

interface GridProps {
  label: string;
  recommended: string[];
  rivals: Rival[];
}

const STATUS_NOTES: Record<string, string> = {
  FEASIBLE: " (not proven)",
  UNKNOWN: " (none found)",
  INFEASIBLE: " (no portfolio)",
};

function Mark({ within, changed }: { within: boolean; changed: boolean }): ReactElement {
  const word = within ? "In" : "Out";
  return changed ? (
    <Box className={classes.changed} bdrs="sm" fz="xs" py={2}>
      {word}
      <VisuallyHidden>, a change</VisuallyHidden>
    </Box>
  ) : (
    <Text span size="sm" c={within ? "green.7" : "dimmed"} role="img" aria-label={word}>
      {within ? "●" : "–"}
    </Text>
  );
}

/** Projects down the side and portfolios along the top, with each departure from the recommended one marked. */
export function PortfolioGrid({ label, recommended, rivals }: GridProps): ReactElement {
  const { projects } = useFacts();
  const [everything, setEverything] = useState(false);
  const chosen = new Set(recommended);
  const moved = new Set(rivals.flatMap(({ enter, leave }) => [...enter, ...leave]));
  const rows = [...(everything ? projects.keys() : moved)].sort(
    (one, other) => Number(chosen.has(other)) - Number(chosen.has(one)),
  );
  const columnOf = ({ name, status, enter, leave }: Rival): Column<string> => {
    const changes = new Set([...enter, ...leave]);
    const solved = status === "OPTIMAL" || status === "FEASIBLE";
    return {
      title: name + (STATUS_NOTES[status] ?? ""),
      align: "center",
      cell: (id) => solved && <Mark within={chosen.has(id) !== changes.has(id)} changed={changes.has(id)} />,
    };
  };
  const columns: Column<string>[] = [
    { title: "Project", minWidth: 130, cell: (id) => <ProjectLink project={id} /> },
    { title: "Recommended", align: "center", cell: (id) => <Mark within={chosen.has(id)} changed={false} /> },
    ...rivals.map(columnOf),
  ];
  return (
    <>
      {rows.length > 0 && (
        <>
          <LongTable label={label} columns={columns} rows={rows} />
          <Text size="xs" c="dimmed">
            A dot is in and a dash is out, as recommended. “In” and “Out” mark a change.
          </Text>
        </>
      )}
      <Switch
        label="Show the projects that never change too"
        checked={everything}
        onChange={() => setEverything(!everything)}
      />
    </>
  );
}
