import { useHotkeys } from "@mantine/hooks";
import { type ReactElement, type ReactNode, useEffect } from "react";
import { useOnline, useSession } from "../api/session.js";
import { Failure, Loading } from "../common/states.js";
import { type AnswerSheet, AnswerSheetContext, useAnswerSheet } from "./answer-sheet.js";
import { type CaseData, useCaseData } from "./interview/use-case-data.js";
import { type Interview, useInterview } from "./interview/use-interview.js";
import { useView, type View } from "./interview/use-view.js";
import { Footer } from "./layout/footer.js";
import { Layout } from "./layout/layout.js";
import { ProgressHeader } from "./layout/progress-header.js";
import { ProjectView } from "./ratings/project-view.js";
import { RatingStep } from "./ratings/rating-step.js";
import { RatingsView } from "./ratings/ratings-view.js";
import { PrefetchLastRound } from "./round/last-round.js";
import { AwaitingServer } from "./round/notices.js";
import { RefusedAnswers } from "./round/refused-answers.js";
import { Contradiction } from "./steps/contradiction.js";
import { End } from "./steps/end.js";
import { QuestionStep } from "./steps/question-step.js";
import { RankingStep } from "./steps/ranking-step.js";
import { Welcome } from "./steps/welcome.js";
import { TopicList } from "./topics/topic-list.js";
import { TopicView } from "./topics/topic-view.js";

/** One interview across all topics, from the welcome to the end. It fills the window under the header. */
export function InterviewScreen({ sheet }: { sheet: AnswerSheet }): ReactElement {
  return (
    <AnswerSheetContext value={sheet}>
      <title>Your questions · Birnam</title>
      <RoundInterview key={`${sheet.round.number}:${sheet.round.openedAt}`} />
    </AnswerSheetContext>
  );
}

function RoundInterview(): ReactElement {
  const { data, error, stale, retry } = useCaseData();
  const { judgments, ratings } = useAnswerSheet();
  const failure = useOnline() && error && <Failure error={error} retry={retry} />;
  // A question without its units or references would be answered wrongly.
  if (data !== undefined && judgments !== undefined && ratings !== undefined)
    return <LoadedInterview {...{ data, stale, failure }} />;
  return (
    <Layout>
      <RefusedAnswers />
      {failure || <AwaitingServer />}
    </Layout>
  );
}

function LoadedInterview({
  data,
  stale,
  failure,
}: {
  data: CaseData;
  stale: boolean;
  failure: ReactNode;
}): ReactElement {
  const interview = useInterview(data, stale);
  const closed = useAnswerSheet().round.closedAt !== undefined;
  const [wanted, show] = useView();
  const view: View = closed && wanted.kind === "questions" ? { kind: "topics" } : wanted;
  const { step, turn, agenda, undo } = interview;
  useHotkeys(closed ? [] : [["mod+Z", undo]], ["TEXTAREA"]);
  usePresence(interview, view);

  const asking = view.kind === "questions";
  const subject = step.kind === "rating" ? step.cell.target : "topic" in step && step.topic.matrix;
  return (
    <Layout
      // Each step is fitted to the window afresh.
      fitKey={asking && subject ? JSON.stringify([turn, step.kind, subject]) : undefined}
      width={
        view.kind === "ratings"
          ? "full"
          : view.kind === "topic" || (asking && step.kind === "rating")
            ? "wide"
            : "narrow"
      }
      header={asking && step.kind !== "welcome" && step.kind !== "end" && <ProgressHeader interview={interview} />}
      footer={!closed && <Footer {...{ interview, view, show }} />}
    >
      {failure}
      <RefusedAnswers projects={interview.projects} />
      {asking && <CurrentStep interview={interview} show={show} />}
      {view.kind === "ratings" && <RatingsView interview={interview} show={show} />}
      {view.kind === "project" && (
        <ProjectView key={view.project} interview={interview} id={view.project} show={show} />
      )}
      {view.kind === "topics" && <TopicList interview={interview} show={show} />}
      {view.kind === "topic" && <TopicView key={view.matrix} {...{ interview, view, show }} />}
      {agenda.map(
        ({ topic: { matrix, disputed } }) =>
          disputed.length > 0 && <PrefetchLastRound key={matrix.id} matrix={matrix.id} />,
      )}
    </Layout>
  );
}

function CurrentStep({ interview, show }: { interview: Interview; show(view: View): void }): ReactElement {
  const { step, turn } = interview;
  switch (step.kind) {
    case "welcome":
      return <Welcome interview={interview} />;
    case "waiting":
      return <Loading label="Choosing the next question…" />;
    case "end":
      return <End interview={interview} />;
    case "order":
      return <RankingStep key={`${turn}:${step.matrix}`} interview={interview} topic={step.topic} ranks={step.ranks} />;
    case "contradiction":
      return <Contradiction key={`${turn}:${step.matrix}`} interview={interview} topic={step.topic} />;
    case "rating":
      return (
        <RatingStep key={step.project.project.id} {...{ interview, show }} project={step.project} cell={step.cell} />
      );
    case "question":
      return <QuestionStep key={JSON.stringify([turn, step.matrix, step.pair])} interview={interview} step={step} />;
  }
}

/** Tells the moderators where the expert is looking. */
function usePresence({ step }: Interview, view: View): void {
  const session = useSession();
  const { preview } = useAnswerSheet();
  const shown = view.kind === "questions" ? step : view;
  const matrix = "matrix" in shown ? shown.matrix : undefined;
  const { a, b } = ("pair" in shown ? shown.pair : undefined) ?? {};
  useEffect(() => {
    if (!preview) session.focus({ matrix, ...(a === undefined || b === undefined ? {} : { pair: [a, b] }) });
  }, [session, preview, matrix, a, b]);
  useEffect(() => (preview ? undefined : () => session.focus({})), [session, preview]);
}
