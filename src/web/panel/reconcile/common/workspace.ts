import type { CaseJudgment, Judgment, Round } from "../../../../client/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import type { ApiResult } from "../../../api/hooks.js";
import { type ElementPair, JUDGMENT, type WordedMatrix } from "../../../matrix/index.js";
import type { Proposals } from "../proposal/use-proposals.js";
import { MATRIX_STATUS, type MatrixStatus } from "./matrix-status.js";

/** The heat map and the matrix's status. Costlier data has its own subscriptions, open only while it is on screen. */
export const PANEL = graphql(
  `
    subscription Panel($caseId: ID!, $matrix: ID!, $round: Int, $superseded: Boolean!) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          version
          ...MatrixStatusParts
          threads {
            resolved
            pair {
              a
              b
            }
          }
          panel(round: $round) {
            answeredBy
            beyondChance {
              order
              grade
            }
            pairs {
              a
              b
              answers
              orderVotes {
                a
                b
                tied
              }
              meanSteps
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

/** The props that the topic screen passes to each of its parts. */
export interface WorkspaceProps {
  matrix: WordedMatrix;
  /** Undefined when no round covers this matrix. */
  round?: Round;
  pairs: NonNullable<LiveMatrix["panel"]>["pairs"];
  /** What the moderator is looking at. A write that names it is refused if a colleague has changed the matrix. */
  version?: string;
  /** Undefined while it is not known, as when offline. */
  status?: MatrixStatus;
  /** Null unless the matrix is partly agreed, with the proposal standing for the rest. */
  openPairs: number | null;
  hasScores: boolean;
  /** The round is not the latest over this matrix. */
  superseded: boolean;
  proposals: ApiResult<Proposals>;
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
