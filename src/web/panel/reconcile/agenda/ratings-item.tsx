import type { ReactElement } from "react";
import { formatNames, pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Section } from "../../../common/page.js";
import { RatingsLink } from "../../ratings/ratings-link.js";
import { firstLineOf } from "../../words.js";

const STAKES = graphql(`
  subscription AgendaRatings($caseId: ID!) {
    ratingStakes(caseId: $caseId) {
      failure {
        message
      }
      result {
        complete
        recommended {
          value
        }
        projects {
          name
          couldChange
        }
      }
    }
  }
`);

/** The ratings have a screen of their own, but belong on the meeting's agenda. `fingerprint` is the case's. */
export function RatingsItem({ fingerprint }: { fingerprint?: string }): ReactElement | null {
  const { ratedConcerns, rounds } = useOutline();
  if (ratedConcerns === undefined) return null;
  // While experts are answering, their every answer would start the analysis anew.
  const lead =
    rounds.at(-1)?.closedAt === undefined ? (
      "The round is still open. See the ratings so far, and which of them could change the portfolio."
    ) : (
      <ProjectsToDiscuss key={fingerprint} />
    );
  return <Section title="Ratings" lead={lead} actions={<RatingsLink />} />;
}

/** The same projects that the ratings' own screen puts first. */
function ProjectsToDiscuss(): string {
  const { data, error } = useApiSubscription(STAKES, { caseId: useOutline().caseId });
  const { result, failure } = data?.ratingStakes ?? {};
  const problem = error ?? failure;
  if (problem) return `What is at stake in them is not known. ${firstLineOf(problem)}`;
  if (!result) return "Working out which ratings could change the portfolio…";
  if (result.recommended.value === null) return "There is no portfolio at present, so what is at stake is not known.";
  const names = result.projects.filter(({ couldChange }) => couldChange).map(({ name }) => name);
  if (names.length > 0) {
    const count = `${result.complete ? "" : "at least "}${pluralise(names.length, "project")}`;
    return `The ratings of ${count} could change the portfolio, and are to be discussed: ${formatNames(names)}.`;
  }
  return result.complete
    ? "No project’s ratings could change the portfolio by themselves."
    : "Time ran out before every project’s ratings were tried.";
}
