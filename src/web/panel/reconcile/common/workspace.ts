import type { CaseJudgment, Judgment, Round } from "../../../../client/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { type ElementPair, JUDGMENT, type WordedMatrix } from "../../../matrix/index.js";
import { MATRIX_STATUS } from "./matrix-status.js";

/** The heat map and the matrix's status. Costlier data has its own subscriptions, open only while it is on screen. */
export const PANEL = graphql(
  `
    subscription Panel($caseId: ID!, $matrix: ID!, $round: Int, $superseded: Boolean!) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          ...MatrixStatusParts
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
              answers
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
              answers
            }
          }
        }
      }
    }
  `,
  [MATRIX_STATUS, JUDGMENT],
);

type LiveMatrix = ResultOf<typeof PANEL>["case"]["matrix"];

/** The props that the matrix screen passes to each of its tabs, and to the pair drawer. */
export interface WorkspaceProps {
  matrix: WordedMatrix;
  /** Undefined when no round covers this matrix. */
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

/** Everyone can read the agreed sheet, so answers from such a round must not be copied to it. */
export const isOpenBlindRound = (round?: Round): boolean => round?.blind === true && round.closedAt === undefined;
