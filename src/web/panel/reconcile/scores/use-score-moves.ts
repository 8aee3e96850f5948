import { useRef, useState } from "react";
import type { Score } from "../../../../client/index.js";
import { useAccess } from "../../../api/access.js";
import { graphql } from "../../../api/graphql.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";

const ADJUST = graphql(`
  mutation AdjustScore($caseId: ID!, $matrix: ID!, $element: ID!, $score: Float!) {
    adjustScore(caseId: $caseId, matrix: $matrix, element: $element, score: $score) {
      id
    }
  }
`);

const REVISION = graphql(`
  query Revision($caseId: ID!) {
    case(caseId: $caseId) {
      revision
    }
  }
`);

interface Move extends Score {
  /** The first revision whose scale includes this move: Infinity until the server replies, and 0 if it refuses. */
  shownFrom: number;
}

interface ScoreMoves {
  /** Where a score has been moved to, until the scale on screen has caught up. */
  pending(element: string): number | undefined;
  move(score: Score): void;
}

/** Sends moves one at a time, since concurrent ones would conflict. Only an element's last queued move is sent. */
export function useScoreMoves(matrix: string, revision: number): ScoreMoves {
  const { caseId } = useOutline();
  const { client } = useAccess();
  const adjust = useApiMutation(ADJUST);
  const [moves, setMoves] = useState<Move[]>([]);
  const queue = useRef({ done: Promise.resolve(), latest: new Map<string, Move>() });

  const send = async (move: Move): Promise<void> => {
    const { element, score } = move;
    if (queue.current.latest.get(element) !== move) return;
    const shownFrom = await adjust
      .mutateAsync({ caseId, matrix, element, score })
      .then(async () => (await client.query(REVISION, { caseId })).case.revision)
      // The mutation hook has already shown the error.
      .catch(() => 0);
    setMoves((all) => all.map((each) => (each === move ? { ...move, shownFrom } : each)));
  };
  return {
    pending: (element) => moves.find((move) => move.element === element && move.shownFrom > revision)?.score,
    move(score) {
      const move = { ...score, shownFrom: Infinity };
      setMoves((all) => [...all.filter(({ element }) => element !== move.element), move]);
      queue.current.latest.set(move.element, move);
      queue.current.done = queue.current.done.then(() => send(move));
    },
  };
}
