import type { CaseJudgment, Judgment, Round } from "../../../client/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import type { Answer } from "../../api/hooks.js";
import { type ElementPair, JUDGMENT, type WordedMatrix } from "../../matrix/index.js";
import { STANDING } from "./standing.js";

export const VOTES = graphql(
  `
    subscription Votes($caseId: ID!, $matrix: ID!, $round: Int) {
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
            agreement
            pairs {
              a
              b
              agreement
              orderDisputed
              median {
                ...JudgmentParts
              }
              votes {
                voice {
                  id
                  name
                  weight
                }
                judgment {
                  ...JudgmentParts
                  review
                }
              }
            }
          }
        }
      }
    }
  `,
  [STANDING, JUDGMENT],
);

/** Apart from the votes, because the search for it can take seconds. */
export const PROPOSAL = graphql(
  `
    subscription Proposal($caseId: ID!, $matrix: ID!, $round: Int) {
      case(caseId: $caseId) {
        matrix(id: $matrix) {
          panel(round: $round) {
            proposal {
              fingerprint
              proven
              judgments {
                ...JudgmentParts
              }
              anchoredScale {
                element
                score
              }
              departures {
                a
                b
                explanation
                median {
                  ...JudgmentParts
                }
                proposed {
                  ...JudgmentParts
                }
              }
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

type Votes = ResultOf<typeof VOTES>["case"]["matrix"];
export type PanelPair = NonNullable<Votes["panel"]>["pairs"][number];
export type Proposal = NonNullable<ResultOf<typeof PROPOSAL>["case"]["matrix"]["panel"]>["proposal"];

/** What the tabs of one matrix share. */
export interface Reconciling {
  matrix: WordedMatrix;
  /** Left out when no round is about this matrix. */
  round?: Round;
  pairs: PanelPair[];
  threads: Votes["threads"];
  /** The panel's median on each pair. */
  medians: Judgment[];
  proposal: Answer<Proposal>;
  agreed: CaseJudgment[];
  /** Whether `agreed` has arrived, so that it is known what a write would replace. */
  loaded: boolean;
  selected?: ElementPair;
  onSelect(pair: ElementPair): void;
}
