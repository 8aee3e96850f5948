import { type ReactElement, useEffect } from "react";
import { useAccess } from "../api/access.js";
import { graphql } from "../api/graphql.js";
import { useOnline, useOutline } from "../api/session.js";
import { InterviewScreen } from "./interview-screen.js";
import { useMySheet } from "./round/use-my-sheet.js";
import { useRound } from "./round/use-round.js";

const START_ROUND = graphql(`
  mutation StartRound($caseId: ID!, $round: Int!) {
    startRound(caseId: $caseId, round: $round) {
      number
    }
  }
`);

/** Where an expert's link leads. */
export function ExpertScreen(): ReactElement {
  useReportOpened();
  return <InterviewScreen sheet={useMySheet()} />;
}

/** Lets the moderators tell an expert who has opened the round from one who has not. */
function useReportOpened(): void {
  const { client } = useAccess();
  const { caseId } = useOutline();
  const { number, openedAt, closedAt } = useRound();
  const due = useOnline() && closedAt === undefined;
  useEffect(() => {
    // Nothing of the expert's rests on it, and it is sent again with the next connection.
    if (due) client.query(START_ROUND, { caseId, round: number }).catch(() => {});
  }, [client, caseId, number, openedAt, due]);
}
