// The table of projects by rated criteria, kept up to date row by row.
import type { RatedConcern } from "../../../client/index.js";
import { describeRatedLevel } from "../../../model/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { type ApiResult, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";

const CHANGES = graphql(`
  subscription RatingChanges($caseId: ID!) {
    ratingChanges(caseId: $caseId) {
      whole
      projects {
        project
        name
        code
        setAside
        raters
        byHand
        progress {
          raters
          asked
          given
        }
        cells {
          concern
          agreed
          provisional
          count
          spread
          levels
        }
      }
    }
  }
`);

const PANEL = graphql(`
  subscription Raters($caseId: ID!) {
    case(caseId: $caseId) {
      members {
        id
        name
        role
        group
        revokedAt
      }
      ratings {
        conflicts {
          project
          expert
          name
        }
        assignment {
          scope
          rule {
            raters
            pools {
              tags
              experts
              groups
            }
          }
          workloads {
            expert
            name
            projects
            asked
            given
          }
        }
      }
    }
  }
`);

export const AGREE = graphql(`
  mutation AgreeRatings($caseId: ID!, $ratings: [AgreedRatingInput!]!) {
    agreeRatings(caseId: $caseId, ratings: $ratings) {
      __typename
    }
  }
`);

export const ASSIGN = graphql(`
  mutation AssignRaters(
    $caseId: ID!
    $round: Int!
    $rule: RatingRuleInput
    $byHand: [ProjectRatersInput!]
    $release: [ID!]
  ) {
    assignRaters(caseId: $caseId, round: $round, rule: $rule, byHand: $byHand, release: $release) {
      __typename
    }
  }
`);

type Changes = ResultOf<typeof CHANGES>;
export type Row = Changes["ratingChanges"]["projects"][number];
export type Cell = Row["cells"][number];

type Panel = ResultOf<typeof PANEL>["case"];
export type Rule = NonNullable<Panel["ratings"]["assignment"]>["rule"];

export interface Raters extends Pick<Panel["ratings"], "conflicts">, NonNullable<Panel["ratings"]["assignment"]> {
  /** Those who can be given projects. */
  experts: NonNullable<Panel["members"]>;
}

function mergeChanges(earlier: Changes, next: Changes): Changes {
  if (next.ratingChanges.whole) return next;
  const changed = new Map(next.ratingChanges.projects.map((row) => [row.project, row]));
  const projects = earlier.ratingChanges.projects.map((row) => changed.get(row.project) ?? row);
  return { ratingChanges: { whole: true, projects } };
}

export function useBoard(): ApiResult<{ rows: Row[]; raters: Raters }> {
  const { caseId } = useOutline();
  const changes = useApiSubscription(CHANGES, { caseId }, { merge: mergeChanges });
  const panel = useApiSubscription(PANEL, { caseId });
  const { members, ratings } = panel.data?.case ?? {};
  const experts = (members ?? []).filter(
    ({ id, role, revokedAt }) => role === "EXPERT" && revokedAt === null && !id.startsWith("anonymous-"),
  );
  const raters = ratings?.assignment ? { ...ratings.assignment, conflicts: ratings.conflicts, experts } : undefined;
  const { error, retry } = changes.error ? changes : panel;
  const data = changes.data && raters && { rows: changes.data.ratingChanges.projects, raters };
  return { data, error, retry, stale: changes.stale || panel.stale };
}

/** Without a rating that counts or an agreed level, the case cannot be solved. */
export const isUnrated = ({ agreed, count }: Cell): boolean => agreed === null && count === 0;

/** Why a project still lacks ratings, if it does. */
export function describeLack({ cells, progress, byHand }: Row, { raters: wanted }: Rule): string | undefined {
  const isAsked = cells.some(({ provisional }) => provisional);
  if (isAsked && progress?.raters === 0) return "No raters";
  if (isAsked && progress && progress.given < progress.asked)
    return `${progress.given} of ${progress.asked} ratings in`;
  if (cells.some(isUnrated)) return "A criterion has no rating";
  return isAsked && !byHand && progress && progress.raters < (wanted ?? 0)
    ? `Only ${progress.raters} of ${wanted} raters`
    : undefined;
}

/** The range of the counted ratings, such as "Fair to Good". */
export function describeLevels(concern: RatedConcern | undefined, levels: string[]): string {
  const [best] = levels;
  return describeRatedLevel(concern, best === undefined ? null : [best, levels.at(-1) ?? best]);
}
