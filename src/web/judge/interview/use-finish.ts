import { useEffect, useEffectEvent, useState } from "react";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { isTemporarilyUnavailable, notifyFailure } from "../../api/hooks.js";
import { useOutline, useSaved } from "../../api/session.js";
import { useAnswerSheet } from "../answer-sheet.js";
import { useRoundKey } from "../round/use-round.js";
import { useStored } from "./use-stored.js";

const RETRY_MS = 3_000;

const FINISH = graphql(`
  mutation FinishRound($caseId: ID!, $round: Int!, $matrices: [ID!]) {
    finishRound(caseId: $caseId, round: $round, matrices: $matrices) {
      number
    }
  }
`);

export interface Finish {
  /** `waiting`: the expert has finished, and the server does not know yet. */
  state: "unfinished" | "waiting" | "recorded";
  request(): void;
  /** Takes back a request that is still waiting. */
  cancel(): void;
}

/** Tells the server that the expert has finished, once it has all their answers. The browser keeps the request until then. */
export function useFinish(): Finish {
  const { client } = useAccess();
  const { caseId, matrices, assignment } = useOutline();
  const { round, assigned, preview } = useAnswerSheet();
  // A request holds only for what was asked when it was made.
  const asked = JSON.stringify(
    matrices
      .filter(({ id }) => assigned.includes(id))
      .map(({ id, elements }) => [id, elements.map((each) => [each.id, each.meaning])]),
  );
  const [requested, update] = useStored(useRoundKey("finish"), "");
  const [attempt, setAttempt] = useState(0);
  const recorded = assignment?.finishedAt !== undefined;
  const waiting = requested === asked && !recorded;
  const cancel = (): void => update(() => "");

  const due = useSaved() && waiting && !preview && round.closedAt === undefined;
  const send = useEffectEvent(() => client.query(FINISH, { caseId, round: round.number, matrices: [...assigned] }));
  const forget = useEffectEvent(cancel);
  useEffect(() => {
    if (!due) return;
    let retry: ReturnType<typeof setTimeout> | undefined;
    send().catch((error: Error) => {
      if (isTemporarilyUnavailable(error)) retry = setTimeout(() => setAttempt(attempt + 1), RETRY_MS);
      else {
        forget();
        notifyFailure(error);
      }
    });
    return () => clearTimeout(retry);
  }, [due, attempt]);
  // Otherwise it would be sent again, by nobody, when the finish lapses.
  useEffect(() => (recorded && requested !== "" ? forget() : undefined), [recorded, requested]);

  return {
    state: recorded || (waiting && preview) ? "recorded" : waiting ? "waiting" : "unfinished",
    request: () => update(() => asked),
    cancel,
  };
}
