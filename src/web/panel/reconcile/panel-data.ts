import type { CaseJudgment, Judgment, Round } from "../../../client/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { type ElementPair, JUDGMENT, type WordedMatrix } from "../../matrix/index.js";
import { STANDING } from "./standing.js";

/** The heat map and the standing. What costs the server more is followed only while it is on screen. */
export const PANEL = graphql(
  `
    subscription Panel($caseId: ID!, $matrix: ID!, $round: Int, $superseded: Boolean!) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          ...StandingParts
          threads {
            resolved
            pair {
              a
              b
            }
          }
          panel(round: $round) {
            pairs {
              a
              b
              agreement
              orderDisputed
              hasReasons
              median {
                ...JudgmentParts
              }
            }
          }
          latest: panel @include(if: $superseded) {
            pairs {
              a
              b
            }
          }
        }
      }
    }
  `,
  [STANDING, JUDGMENT],
);

type LiveMatrix = ResultOf<typeof PANEL>["case"]["matrix"];

/** What the tabs of one matrix share. */
export interface Reconciling {
  matrix: WordedMatrix;
  /** Left out when no round is about this matrix. */
  round?: Round;
  pairs: NonNullable<LiveMatrix["panel"]>["pairs"];
  threads: LiveMatrix["threads"];
  /** The panel's median on each pair, with each expert counting once. */
  medians: Judgment[];
  agreed: CaseJudgment[];
  /** Whether `agreed` has arrived, so that it is known what a write would replace. */
  loaded: boolean;
  selected?: ElementPair;
  onSelect(pair: ElementPair): void;
}

/** Everyone sees what is agreed, so nothing of such a round may be copied there. */
export const isStillBlind = (round?: Round): boolean => round?.blind === true && round.closedAt === undefined;
