import { useThrottledValue } from "@mantine/hooks";
import type { ReactElement } from "react";
import { formatNumber, pluralise } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useCaseRevision } from "../../dashboard/live/case-lookup.js";
import { Note } from "../parts.js";

/** A tendency builds up over many ratings, so it need not be worked out after each. */
const REFRESH_MS = 5_000;

const TENDENCIES = graphql(`
  query RaterTendencies($caseId: ID!) {
    case(caseId: $caseId) {
      ratings {
        tendencies {
          expert
          name
          difference
          projects
        }
      }
    }
  }
`);

export function Tendencies(): ReactElement | null {
  const refetchKey = useThrottledValue(useCaseRevision().panelFingerprint, REFRESH_MS);
  const found =
    useApiQuery(TENDENCIES, { caseId: useOutline().caseId }, { refetchKey }).data?.case.ratings.tendencies ?? [];
  if (found.length === 0) return null;
  return (
    <Note>
      {found.map(({ expert, name, difference, projects }) => {
        const size = formatNumber(Math.abs(difference), 1);
        return (
          <div key={expert}>
            <b>{name}</b> is consistently {difference < 0 ? "harsher" : "kinder"}: {size}{" "}
            {size === "1" ? "level" : "levels"} {difference < 0 ? "below" : "above"} the other raters of the same{" "}
            {projects === null ? "projects" : pluralise(projects, "project")}, on average.
          </div>
        );
      })}
      No rating has been adjusted for this.
    </Note>
  );
}
