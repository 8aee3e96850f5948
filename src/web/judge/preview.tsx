import { type ReactElement, useState } from "react";
import { type CaseJudgment, type Rating, type RatingTask, roundCovers } from "../../model/index.js";
import { graphql } from "../api/graphql.js";
import { useApiQuery } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { Loaded } from "../common/states.js";
import { type AnswerSheet, applyEdit, applyRatingEdit } from "./answer-sheet.js";
import { InterviewScreen } from "./interview-screen.js";
import { PREVIEWED_PROJECTS } from "./ratings/use-rating-data.js";
import { useRound } from "./round/use-round.js";

const RATINGS_ASKED = graphql(`
  query RatingsToPreview($caseId: ID!) {
    case(caseId: $caseId) {
      ratings {
        assignment {
          scope
          workloads {
            projects
          }
        }
        projects {
          project
          progress {
            asked
          }
          cells {
            concern
            agreed
          }
        }
      }
    }
  }
`);

/**
 * The interview as a new expert would meet it, on a sheet held in memory. By default it asks about every matrix that the
 * round covers. It has as many projects to rate as the busiest expert has.
 */
export function InterviewPreview({ matrices }: { matrices?: readonly string[] }): ReactElement {
  const { caseId, ratedConcerns } = useOutline();
  const result = useApiQuery(RATINGS_ASKED, { caseId }, { enabled: ratedConcerns !== undefined });
  if (ratedConcerns === undefined) return <MemoryInterview matrices={matrices} tasks={[]} />;
  return (
    <Loaded result={result}>
      {({ case: { ratings } }) => {
        const { scope, workloads } = ratings.assignment ?? {};
        const tasks = ratings.projects
          .slice(0, PREVIEWED_PROJECTS)
          .filter(({ progress }) => scope === "ALL" || (progress?.asked ?? 0) > 0)
          .map(({ project, cells }) => ({
            project,
            concerns: cells.flatMap(({ concern, agreed }) => (agreed === null ? concern : [])),
          }))
          .filter(({ concerns }) => concerns.length > 0);
        const busiest = Math.max(0, ...(workloads ?? []).map(({ projects }) => projects));
        return <MemoryInterview matrices={matrices} tasks={tasks.slice(0, busiest || undefined)} />;
      }}
    </Loaded>
  );
}

function MemoryInterview({ matrices, tasks }: { matrices?: readonly string[]; tasks: RatingTask[] }): ReactElement {
  const round = { ...useRound(), closedAt: undefined };
  const covered = useOutline().matrices.flatMap(({ id }) => (roundCovers(round, id) ? id : []));
  const [judgments, setJudgments] = useState<CaseJudgment[]>([]);
  const [ratings, setRatings] = useState<Rating[]>([]);
  const [conflicts, setConflicts] = useState<string[]>([]);
  const sheet: AnswerSheet = {
    ...{ round, tasks, judgments, ratings, conflicts },
    assigned: matrices ?? covered,
    preview: true,
    write: (edit) => setJudgments((before) => applyEdit(before, edit)),
    rate: (edit) => setRatings((before) => applyRatingEdit(before, edit)),
    setConflict: (project, declared) =>
      setConflicts((before) => (declared ? [...before, project] : before.filter((other) => other !== project))),
  };
  return <InterviewScreen sheet={sheet} />;
}
