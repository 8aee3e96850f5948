import { useMemo } from "react";
import { type RatedLevel, type Rating, ratingKey } from "../../../model/index.js";
import { graphql, type FragmentOf, type ResultOf } from "../../api/graphql.js";
import { type ApiResult, useApiQuery } from "../../api/hooks.js";
import { useOfflineCopy } from "../../api/offline-copy.js";
import { useOnline, useOutline } from "../../api/session.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { useRoundKey } from "../round/use-round.js";

/** A preview takes its projects from this many at the head of the case. */
export const PREVIEWED_PROJECTS = 500;

const PROJECT = graphql(`
  fragment ProjectToRate on Project {
    id
    name
    code
    description
    links
    cost {
      resource
      amount
    }
    performance {
      concern
      level
      number
      cashFlows
      quantities {
        type
        quantity
      }
    }
    ongoing {
      __typename
    }
  }
`);

const RATING_DATA = graphql(
  `
    query RatingData($caseId: ID!, $ids: [ID!]!, $later: Boolean!, $preview: Boolean!, $first: Int!) {
      case(caseId: $caseId) {
        resources {
          id
          name
          unit
        }
        projects(first: $first) @include(if: $preview) {
          items {
            ...ProjectToRate
          }
        }
        ratings {
          myProjects @skip(if: $preview) {
            ...ProjectToRate
          }
          myLast @include(if: $later) {
            project
            concern
            levels
            reason
          }
          projects(ids: $ids, closedRounds: true) @include(if: $later) {
            project
            cells {
              concern
              round
              spread
              ratings {
                name
                isYou
                levels
                reason
                counts
              }
            }
          }
        }
      }
    }
  `,
  [PROJECT],
);

type Fetched = ResultOf<typeof RATING_DATA>["case"];
export type ProjectToRate = FragmentOf<typeof PROJECT>;
export type PanelCell = NonNullable<Fetched["ratings"]["projects"]>[number]["cells"][number];

export interface RatingData {
  projects: ProjectToRate[];
  resources: Fetched["resources"];
  /** By `ratingKey`: this expert's ratings before this round, and the panel's in the last closed one. */
  myLast: Map<string, Rating>;
  panel: Map<string, PanelCell>;
}

const NO_RATING_DATA: RatingData = { projects: [], resources: [], myLast: new Map(), panel: new Map() };

export function toRatedLevel([one, other]: readonly string[]): RatedLevel {
  return one === undefined ? null : other === undefined ? one : [one, other];
}

/** The projects to rate, and what was said of them before. This tab keeps a copy, to go on offline. */
export function useRatingData(): ApiResult<RatingData> {
  const { caseId, rounds, ratedConcerns, matrices } = useOutline();
  const { tasks, preview } = useAnswerSheet();
  const needed = ratedConcerns !== undefined;
  const ids = tasks.map(({ project }) => project);
  const closed = preview ? 0 : rounds.filter(({ closedAt }) => closedAt !== undefined).length;
  const variables = { caseId, ids, later: closed > 0, preview, first: PREVIEWED_PROJECTS };
  const fetched = useApiQuery(RATING_DATA, variables, {
    enabled: useOnline() && needed,
    refetchKey: [closed, ratedConcerns, matrices],
  });
  const result = useOfflineCopy(useRoundKey("projects"), ids, { ...fetched, data: fetched.data?.case });
  const data = useMemo(
    () => (needed ? result.data && toRatingData(result.data) : NO_RATING_DATA),
    [needed, result.data],
  );
  return { ...result, data, stale: needed && result.stale };
}

function toRatingData({ resources, projects, ratings }: Fetched): RatingData {
  const myLast = (ratings.myLast ?? []).map(({ project, concern, levels, reason }): Rating => ({
    project,
    concern,
    level: toRatedLevel(levels),
    ...(reason ? { reason } : {}),
  }));
  const cells = (ratings.projects ?? []).flatMap(({ project, cells }) =>
    cells.map((cell) => [ratingKey({ project, concern: cell.concern }), cell] as const),
  );
  return {
    resources,
    projects: ratings.myProjects ?? projects?.items ?? [],
    myLast: new Map(myLast.map((rating) => [ratingKey(rating), rating])),
    panel: new Map(cells),
  };
}
