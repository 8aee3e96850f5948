import type { ReactElement } from "react";
import { pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Section } from "../../../common/page.js";
import { RatingsLink } from "../../ratings/ratings-link.js";

const DISPUTED_RATINGS = graphql(`
  subscription AgendaRatings($caseId: ID!) {
    case(caseId: $caseId) {
      ratings {
        disputed {
          project
        }
      }
    }
  }
`);

/** The ratings have a screen of their own, but belong on the meeting's agenda. */
export function RatingsItem(): ReactElement | null {
  const { caseId, ratedConcerns } = useOutline();
  const enabled = ratedConcerns !== undefined;
  const { data, error } = useApiSubscription(DISPUTED_RATINGS, { caseId }, { enabled });
  if (!enabled) return null;
  const count = new Set(data?.case.ratings.disputed?.map(({ project }) => project)).size;
  const found =
    count === 0
      ? "No rating is missing, and none that is open has raters two or more levels apart."
      : `${pluralise(count, "project has", "projects have")} a rating that is missing, or on which raters are two or more levels apart. Only those that could change the portfolio need discussing.`;
  return <Section title="Ratings" lead={error?.message ?? (data && found)} actions={<RatingsLink />} />;
}
