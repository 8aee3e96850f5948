import { useEffect, useEffectEvent, useMemo, useRef } from "react";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { describeSwap, isEmptySwap, type NameOf } from "../../common/portfolio-words.js";
import { useCaseRevision } from "../../dashboard/live/case-lookup.js";
import { type Analysis, useAnalysis } from "../../dashboard/live/use-analysis.js";
import { isUnrated, type Row } from "./board.js";

const RERUN_AFTER_MS = 5_000;

const STAKES = graphql(`
  subscription RatingStakes($caseId: ID!, $seconds: Float!) {
    update: ratingStakes(caseId: $caseId, timeLimitSeconds: $seconds) {
      progress {
        stage
        done
        total
      }
      failure {
        message
      }
      result {
        revision
        fingerprint
        complete
        proven
        restCouldChange
        recommended {
          value
          selected
        }
        projects {
          project
          couldChange
          stake
          enter
          leave
          ratings {
            concern
            couldChange
            stake
            enter
            leave
          }
        }
      }
    }
  }
`);

type Result = NonNullable<ResultOf<typeof STAKES>["update"]["result"]>;
export type ProjectStake = Result["projects"][number];

export interface Stakes extends Analysis<Result> {
  /** The highest stake first. */
  byProject: Map<string, ProjectStake>;
  /** The rows of the projects that could change the portfolio, the highest stake first. */
  decisive: Row[];
}

/** What is at stake in each project's ratings, worked out again as they change. */
export function useStakes(rows: Row[]): Stakes {
  const analysis = useAnalysis(STAKES, {});
  const { fingerprint, version } = useCaseRevision();
  const isRated = !rows.some(({ cells }) => cells.some(isUnrated));
  const retry = useEffectEvent(() => analysis.error && analysis.runAgain());
  useEffect(() => void (isRated && retry()), [isRated, fingerprint]);

  // An agreed level is followed at once. Ratings may arrive without a pause, and must not keep a thread busy.
  const isDue = analysis.outdated && analysis.progress === undefined;
  const versionRun = useRef(version);
  const rerun = useEffectEvent(() => {
    versionRun.current = version;
    analysis.runAgain();
  });
  useEffect(() => {
    if (!isDue) return;
    const timer = setTimeout(() => rerun(), versionRun.current === version ? RERUN_AFTER_MS : 0);
    return () => clearTimeout(timer);
  }, [isDue, version]);

  const { result } = analysis;
  const byProject = useMemo(() => new Map(result?.projects.map((stake) => [stake.project, stake])), [result]);
  const rowsById = new Map(rows.map((row) => [row.project, row]));
  const decisive = (result?.projects ?? []).flatMap(({ project, couldChange }) =>
    couldChange ? (rowsById.get(project) ?? []) : [],
  );
  return { ...analysis, byProject, decisive };
}

export function describeChange(stake: Pick<ProjectStake, "enter" | "leave">, nameOf: NameOf): string {
  return isEmptySwap(stake) ? "The same projects, at other times." : describeSwap(stake, nameOf);
}
