import { graphql, type ResultOf } from "../../../api/graphql.js";
import { type ApiResult, useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { useMatrices, type WordedMatrix } from "../../../matrix/index.js";
import { MATRIX_STATUS, type MatrixStatus, matrixStatus } from "../common/matrix-status.js";
import { type Stakes, type StakesState, useStakes } from "./use-stakes.js";

const AGENDA = graphql(
  `
    subscription Agenda($caseId: ID!) {
      case(caseId: $caseId) {
        version
        fingerprint(wholePanel: true)
        matrices {
          id
          version
          ...MatrixStatusParts
          threads {
            resolved
          }
          panel {
            answeredBy
            beyondChance {
              order
              grade
            }
            pairs {
              a
              b
              answers
              orderDisputed
            }
          }
        }
      }
    }
  `,
  [MATRIX_STATUS],
);

type LiveMatrix = ResultOf<typeof AGENDA>["case"]["matrices"][number];

export interface Topic extends LiveMatrix {
  matrix: WordedMatrix;
  status: MatrixStatus;
  dispute?: Stakes["matrices"][number];
  /** The dispute that it is part of, if it matters only together with other topics. */
  joint?: Stakes["joint"][number];
}

export interface Agenda extends StakesState {
  subscription: ApiResult<unknown>;
  /** Changes with the case and with any answer. */
  fingerprint?: string;
  topics: Topic[];
  /** The proposal is in use, and no expert's scales would change the portfolio. */
  nothingAtStake: Topic[];
  toDiscuss: Topic[];
  unanswered: Topic[];
  agreed: Topic[];
}

const stakeIn = ({ dispute, joint }: Topic): number => joint?.stake ?? dispute?.stake ?? 0;

/** A topic whose agreement cannot be measured counts as 2, so that it sorts last. */
const agreementIn = ({ panel }: Topic): number =>
  Math.min(panel?.beyondChance.order ?? 2, panel?.beyondChance.grade ?? 2);

/** What needs mending first, then the highest stake, then the lowest agreement. */
function byUrgency(one: Topic, other: Topic): number {
  return (
    Number(other.status.stage === "faulty") - Number(one.status.stage === "faulty") ||
    stakeIn(other) - stakeIn(one) ||
    agreementIn(one) - agreementIn(other)
  );
}

export function useAgenda(): Agenda {
  const { caseId, rounds } = useOutline();
  const matrices = useMatrices();
  const subscription = useApiSubscription(AGENDA, { caseId });
  const live = subscription.data?.case;
  // While experts are answering, their every answer would start the analysis anew. It then follows only the moderators.
  const isRoundOpen = rounds.at(-1)?.closedAt === undefined;
  const trigger =
    live && (isRoundOpen ? [live.version, ...live.matrices.map(({ version }) => version)].join() : live.fingerprint);
  const state = useStakes(live?.fingerprint, trigger);
  const { stakes } = state;

  const topics = matrices
    .flatMap((matrix): Topic[] => {
      const found = live?.matrices.find(({ id }) => id === matrix.id);
      if (found === undefined) return [];
      const status = matrixStatus(found, matrix, found.panel?.pairs ?? []);
      const dispute = stakes?.matrices.find((each) => each.matrix === matrix.id);
      const joint = stakes?.joint.find((each) => each.matrices.includes(matrix.id));
      return [{ ...found, matrix, status, dispute, joint }];
    })
    .sort(byUrgency);
  const at = (...stages: MatrixStatus["stage"][]): Topic[] =>
    topics.filter(({ status }) => stages.includes(status.stage));
  const nothingAtStake = at("open").filter(({ id }) => stakes?.nothingAtStake.includes(id));
  return {
    ...state,
    subscription,
    fingerprint: live?.fingerprint,
    topics,
    nothingAtStake,
    toDiscuss: at("faulty", "open").filter((topic) => !nothingAtStake.includes(topic)),
    unanswered: at("unanswered"),
    agreed: at("agreed"),
  };
}
