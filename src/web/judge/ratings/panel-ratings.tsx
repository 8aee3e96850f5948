import { Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeRatedLevel } from "../../../model/index.js";
import type { RatingCell } from "./rating-agenda.js";
import { toRatedLevel } from "./use-rating-data.js";

/** The ratings that counted in the last closed round, and the "cannot judge" that came with a reason. */
export function lastRatingsIn({ panel }: RatingCell): NonNullable<RatingCell["panel"]>["ratings"] {
  return panel?.ratings.filter(({ counts, levels, reason }) => counts || (levels.length === 0 && reason)) ?? [];
}

/** What each rater said last, with their reasons. */
export function PanelRatings({ cell }: { cell: RatingCell }): ReactElement {
  return (
    <Stack
      component="ul"
      gap={6}
      m={0}
      p={0}
      aria-label={`The panel in round ${cell.panel?.round}`}
      style={{ overflowWrap: "anywhere" }}
    >
      {lastRatingsIn(cell).map(({ name, isYou, levels, reason }, index) => (
        <li key={index} style={{ display: "block" }}>
          <Text size="sm">
            {isYou ? "You" : name}: <b>{describeRatedLevel(cell.concern, toRatedLevel(levels))}</b>
          </Text>
          {reason && (
            <Text size="sm" c="gray.7" style={{ whiteSpace: "pre-wrap" }}>
              {reason}
            </Text>
          )}
        </li>
      ))}
    </Stack>
  );
}
