import { Text } from "@mantine/core";
import { IconChecks } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import type { CaseJudgment, Judgment } from "../../../model/index.js";
import { useSession } from "../../api/session.js";
import { AnswerPicker, type ElementPair, judgmentOn, Tool } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Topic } from "../interview/agenda.js";
import { fittingAnswers } from "../interview/checks.js";
import { signatureOn } from "../interview/pending-pairs.js";
import type { Interview } from "../interview/use-interview.js";
import { useReversalCheck } from "./use-reversal-check.js";

interface QuestionProps {
  interview: Interview;
  topic: Topic;
  pair: ElementPair;
  /** Marks the answers that fit from the start. */
  showFits?: boolean;
  onAnswered?(): void;
  remarkOn?(answer: Judgment): ReactNode;
  tools?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
}

/** One question. Which answers fit is shown only on request, so that it does not lead the expert. */
export function Question({
  interview,
  topic,
  pair,
  showFits = false,
  onAnswered,
  tools,
  ...parts
}: QuestionProps): ReactElement {
  const { matrix, judgments } = topic;
  const { reasons } = interview;
  const session = useSession();
  const { round, preview } = useAnswerSheet();
  const [wanted, setWanted] = useState(showFits);
  const { a, b } = pair;
  const fitting = useMemo(() => (wanted ? fittingAnswers(topic, { a, b }) : undefined), [wanted, topic, a, b]);
  const [check, reversalDialog] = useReversalCheck(topic);
  const current = judgmentOn(judgments, pair);
  const place = { matrix: matrix.id, a, b };

  const onAnswer = (judgment: CaseJudgment): void =>
    check([judgment], () => {
      interview.answer(topic, judgment);
      onAnswered?.();
    });
  // The closed round refuses it, which keeps it for the expert to send in the next round or to discard.
  const onInterrupted = (judgment: CaseJudgment): void => {
    if (preview || session.outline.rounds[round.number - 1]?.closedAt === undefined) return;
    session
      .mySheet(round.number)
      .judge(judgment)
      .catch(() => {});
    reasons.set(place);
  };
  return (
    <>
      <AnswerPicker
        // The answer may change on another device while the question is on screen.
        key={signatureOn(judgments, pair)}
        {...{ matrix, pair, current, onAnswer, onInterrupted, ...parts }}
        consistent={fitting}
        reasonDraft={{
          text: reasons.on(place),
          onChange: (text) => reasons.set(place, text.trim() === current?.reason ? undefined : text),
        }}
        oneTap
        autoFocus
        tools={
          <>
            <Tool icon={IconChecks} label="What fits" pressed={wanted} onClick={() => setWanted(!wanted)} />
            {tools}
          </>
        }
      />
      {fitting && (
        <Text size="xs" c="dimmed" role="status">
          {fitting.length === 0
            ? "None fits until another answer is changed."
            : "An answer fits if it agrees with your others. You may give any."}
        </Text>
      )}
      {reversalDialog}
    </>
  );
}
