import { Button } from "@mantine/core";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { describePoints } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { isEmptySwap, swapBetween } from "../../common/portfolio-words.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { isSolved, type SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { RecordDialog } from "./record-dialog.js";

/** The button and dialog with which a moderator records the portfolio on screen as a decision. */
export function RecordDecision(): ReactNode {
  const { portfolio, staleReason } = useResults();
  const [recordParam, setRecordParam] = useSearchParam("record");
  const isModerator = useOutline().you.role === "moderator";
  const current = isSolved(portfolio) && staleReason === undefined ? portfolio : undefined;
  const button = useRef<HTMLButtonElement>(null);
  // The portfolio is frozen when the dialog opens, so a live update cannot change what the moderator's click records.
  const [reviewed, setReviewed] = useState<SolvedPortfolio>();
  if (recordParam === null && reviewed !== undefined) setReviewed(undefined);
  if (recordParam !== null && reviewed === undefined && current !== undefined) setReviewed(current);
  const close = (): void => {
    setRecordParam(null);
    button.current?.focus();
  };
  return (
    isModerator && (
      <>
        {isSolved(portfolio) && (
          <Button ref={button} onClick={() => setRecordParam("yes")}>
            Record this decision
          </Button>
        )}
        {reviewed && <RecordForm reviewed={reviewed} current={current} onReview={setReviewed} onClose={close} />}
      </>
    )
  );
}

interface RecordFormProps {
  reviewed: SolvedPortfolio;
  /** The live portfolio. Undefined while it is being recalculated, or when there is none. */
  current?: SolvedPortfolio;
  onReview(portfolio: SolvedPortfolio): void;
  onClose(): void;
}

function isSameResult(one: SolvedPortfolio, other: SolvedPortfolio): boolean {
  const alike = one.fingerprint === other.fingerprint && one.status === other.status && one.value === other.value;
  return alike && isEmptySwap(swapBetween(one, other));
}

function RecordForm({ reviewed, current, onReview, onClose }: RecordFormProps): ReactElement {
  const isCurrent = current !== undefined && isSameResult(reviewed, current);
  const outdated = !isCurrent && <OutdatedNotice reviewed={reviewed} current={current} onReview={onReview} />;
  return <RecordDialog reviewed={reviewed} outdated={outdated} onClose={onClose} />;
}

function OutdatedNotice({ reviewed, current, onReview }: Omit<RecordFormProps, "onClose">): ReactElement {
  const { staleReason } = useResults();
  return (
    <Notice
      colour="red"
      title="The portfolio above may no longer hold"
      action={current && { label: "Use the portfolio as it is now", run: () => onReview(current) }}
    >
      {current === undefined ? (
        (staleReason ?? "The case has changed, and now has no portfolio.")
      ) : (
        <>
          It has been worked out again since you opened this. The best portfolio is now worth{" "}
          {describePoints(current.value)}.
          <SwapList swap={swapBetween(reviewed, current)} />
        </>
      )}
    </Notice>
  );
}
