import { Box, Stack, Text, Title } from "@mantine/core";
import { useMediaQuery } from "@mantine/hooks";
import type { ReactElement } from "react";
import { pluralise } from "../../../utils/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import type { View } from "../interview/use-view.js";
import { FOCUSED } from "../steps/focus.js";
import { type Status, StatusRow } from "../topics/status-row.js";
import { describeProject, isAsked, type RatedProject } from "./rating-agenda.js";
import { RatingGrid } from "./rating-grid.js";

/** How these projects' ratings stand together. */
export function ratingStatusOf(projects: RatedProject[], closed: boolean): Status {
  const asked = projects.flatMap(({ cells }) => cells).filter((cell) => cell.asked);
  const given = asked.filter(({ rating }) => rating).length;
  const disputed = closed ? 0 : asked.filter(({ rating, pending }) => rating && pending).length;
  if (asked.length === 0)
    return projects.every(({ hasConflict }) => hasConflict) ? ["Conflict of interest", "gray"] : ["Not asked", "gray"];
  if (given < asked.length) return [`${given} of ${asked.length}`, given === 0 ? "gray" : "blue"];
  return disputed > 0 ? [`${disputed} disputed`, "yellow"] : ["Done", "green"];
}

/** All of the expert's projects: a grid on a wide screen, and a list on a narrow one. */
export function RatingsView({ interview, show }: { interview: Interview; show(view: View): void }): ReactElement {
  const wide = useMediaQuery("(min-width: 62em)", undefined, { getInitialValueInEffect: false });
  const closed = useAnswerSheet().round.closedAt !== undefined;
  const { projects } = interview;
  const asked = projects.filter(isAsked);
  const complete = asked.filter(({ cells }) => cells.every((cell) => !cell.asked || cell.rating)).length;
  const onOpen = (project: string): void => show({ kind: "project", project });
  return (
    <Stack gap="sm" py="sm">
      <div>
        <Title order={1} {...FOCUSED}>
          Your ratings
        </Title>
        <Text c="dimmed" size="sm">
          {complete} of {pluralise(asked.length, "project")} rated.
          {wide && !closed && " Go to a cell with Tab and the arrow keys, and press a level’s key."}
        </Text>
      </div>
      {wide ? (
        <RatingGrid {...{ interview, onOpen }} />
      ) : (
        <Box mx={-12}>
          {projects.map((each) => (
            <StatusRow
              key={each.project.id}
              label={describeProject(each.project)}
              status={ratingStatusOf([each], closed)}
              onClick={() => onOpen(each.project.id)}
            />
          ))}
        </Box>
      )}
    </Stack>
  );
}
