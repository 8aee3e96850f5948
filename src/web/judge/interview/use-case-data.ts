import { useMemo } from "react";
import type { InterviewInput } from "../../../interview/index.js";
import type { Concern } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { type ApiResult, useApiQuery } from "../../api/hooks.js";
import { useOfflineCopy } from "../../api/offline-copy.js";
import { useOnline, useOutline } from "../../api/session.js";
import {
  type ConcernWords,
  fromGraphql,
  JUDGMENT,
  useConcernWords,
  useMatrices,
  type WordedMatrix,
} from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { type RatingData, useRatingData } from "../ratings/use-rating-data.js";
import { useRoundKey } from "../round/use-round.js";
import type { PreviousRound } from "./pending-pairs.js";

const INPUT = graphql(`
  query InterviewInput($caseId: ID!) {
    case(caseId: $caseId) {
      interviewInput
    }
  }
`);

const PREVIOUS_ROUNDS = graphql(
  `
    query PreviousRounds($caseId: ID!) {
      case(caseId: $caseId) {
        matrices {
          id
          myLastAnswers {
            ...JudgmentParts
          }
          lastClosedPanel {
            pairs {
              a
              b
              agreement
              orderDisputed
            }
          }
        }
      }
    }
  `,
  [JUDGMENT],
);

/** All that an interview needs from the server besides the sheet. This tab keeps a copy, to go on offline. */
export interface CaseData {
  matrices: WordedMatrix[];
  concerns: Concern[];
  input: InterviewInput;
  /** By matrix. Empty in the first round. */
  previous: Map<string, PreviousRound>;
  ratings: RatingData;
}

/** It is `stale` just after an edit of the case, while its parts may disagree with each other. */
export function useCaseData(): ApiResult<CaseData> {
  const { caseId, matrices: outlines } = useOutline();
  const matrices = useMatrices();
  const words = useConcernWords();
  const fetched = useApiQuery(
    INPUT,
    { caseId },
    { refetchKey: [outlines, useAnswerSheet().assigned], enabled: useOnline() },
  );
  const data = (fetched.data?.case.interviewInput ?? undefined) as InterviewInput | undefined;
  const input = useOfflineCopy(`interview:${caseId}`, outlines, { ...fetched, data });
  const previous = usePreviousRounds();
  const ratings = useRatingData();
  const parts = [words, input, previous, ratings];
  return {
    data: useMemo(
      () =>
        words.data &&
        input.data &&
        previous.data &&
        ratings.data && {
          matrices,
          concerns: words.data.map(toConcern),
          input: input.data,
          previous: previous.data,
          ratings: ratings.data,
        },
      [matrices, words.data, input.data, previous.data, ratings.data],
    ),
    error: parts.find(({ error }) => error)?.error,
    stale: parts.some(({ stale }) => stale),
    retry: () => parts.forEach((part) => part.error && part.retry()),
  };
}

function usePreviousRounds(): ApiResult<Map<string, PreviousRound>> {
  const { round, preview } = useAnswerSheet();
  const needed = round.number > 1 && round.closedAt === undefined && !preview;
  const fetched = useApiQuery(PREVIOUS_ROUNDS, { caseId: useOutline().caseId }, { enabled: useOnline() && needed });
  const result = useOfflineCopy(useRoundKey("previous"), round.number, {
    ...fetched,
    data: fetched.data?.case.matrices,
  });
  const matrices = needed ? result.data : NO_MATRICES;
  const data = useMemo(
    () =>
      matrices &&
      new Map(
        matrices.map(({ id, myLastAnswers, lastClosedPanel }) => [
          id,
          { mine: myLastAnswers.map(fromGraphql), pairs: lastClosedPanel?.pairs ?? [] },
        ]),
      ),
    [matrices],
  );
  return { ...result, data };
}

const NO_MATRICES: never[] = [];

function toConcern({ id, name, kind, upper, lower, referenceType, levels, types }: ConcernWords): Concern {
  return {
    id,
    name,
    kind: kind.toLowerCase() as Concern["kind"],
    upper: upper ?? undefined,
    lower: lower ?? undefined,
    referenceType: referenceType ?? undefined,
    levels: levels.map((level) => ({ id: level.id, name: level.name, at: level.at ?? undefined })),
    types: types.map((type) => ({ id: type.id, name: type.name })),
  };
}
