import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, use, useEffect, useRef } from "react";
import { isEmptySwap, type Plan, swapBetween } from "../../common/portfolio-words.js";
import { formatNumber } from "../../../utils/index.js";
import { Failure } from "../../common/states.js";
import { type NoticeAction, Notice } from "../parts/notice.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import { SwapList } from "../parts/swap-list.js";
import { isSolved, LONGER_SECONDS } from "./operations.js";
import type { Analysis, AnalysisProgress as Stage } from "./use-analysis.js";
import { ResultsContext } from "./use-portfolio.js";

export function searchLongerAction(run: (() => void) | undefined): NoticeAction | undefined {
  return run && { label: `Search for up to ${LONGER_SECONDS / 60} minutes`, run };
}

function ProgressBar({ progress: { stage, done, total }, cancel }: { progress: Stage; cancel(): void }): ReactElement {
  return (
    <Stack gap="xs" py="md">
      <Group justify="space-between" wrap="nowrap">
        <Text size="sm" c="dimmed">
          {total > 1 ? `${stage}: ${formatNumber(done)} of ${formatNumber(total)}` : `${stage}…`}
        </Text>
        <Button variant="default" size="xs" flex="none" onClick={cancel}>
          Cancel
        </Button>
      </Group>
      <Progress aria-label={stage} value={total > 1 ? (100 * done) / total : 100} animated={total <= 1} color="blue" />
    </Stack>
  );
}

interface Recommended extends Plan {
  value: number | null;
}

/** Each analysis solves for the best portfolio itself. Under a time limit, that can differ from the live portfolio. */
export function DifferentPortfolioNotice({ start }: { start: Recommended }): ReactNode {
  const { portfolio, staleReason, improving, retry } = use(ResultsContext) ?? {};
  // The server keeps a better portfolio that an analysis has found, so asking again brings it to every screen.
  const isBetter = portfolio?.status === "FEASIBLE" && !improving && (start.value ?? 0) > (portfolio.value ?? 0);
  const askedFor = useRef<number | null>(null);
  useEffect(() => {
    if (!isBetter || askedFor.current === start.value) return;
    askedFor.current = start.value;
    retry?.();
  }, [isBetter, start.value, retry]);
  if (!isSolved(portfolio) || staleReason !== undefined || start.value === null) return null;
  const swap = swapBetween(portfolio, start);
  return (
    !isEmptySwap(swap) && (
      <Notice title="This is about another portfolio">
        What follows starts from a portfolio that differs from the one on the Portfolio screen:
        <SwapList swap={swap} />
      </Notice>
    )
  );
}

interface AnalysisResult {
  proven: boolean;
  complete?: boolean;
  recommended?: Recommended;
}

interface AnalysisViewProps<Result> {
  analysis: Analysis<Result>;
  /** Hides the standard notice on an incomplete result, because the children show their own. */
  explainsIncomplete?: boolean;
  children(result: Result): ReactNode;
}

/** Shows an analysis's progress, error or result, with a notice if the result is outdated, unproven or partial. */
export function AnalysisView<Result extends AnalysisResult>({
  analysis,
  explainsIncomplete = false,
  children,
}: AnalysisViewProps<Result>): ReactElement {
  const { progress, result, outdated, error, cancelled, cancel, runAgain, runLonger } = analysis;
  if (error !== undefined) return <Failure error={error} retry={runAgain} />;
  const again = { label: "Run it again", run: runAgain };
  const partial = result?.complete === false && !explainsIncomplete;
  return (
    <Stack gap="lg">
      {progress && <ProgressBar progress={progress} cancel={cancel} />}
      {cancelled && !outdated && (
        <Notice title="Cancelled" colour="gray" action={again}>
          The analysis was stopped before it finished.
        </Notice>
      )}
      {outdated && !progress && (
        <Notice title="The case has changed" action={again}>
          What follows was worked out before the change, and may no longer hold.
        </Notice>
      )}
      {result && (!result.proven || partial) && (
        <Notice title={result.proven ? "Not complete" : "Not proven"} action={searchLongerAction(runLonger)}>
          {!result.proven && "Time ran out, so some figures are only the best found. "}
          {partial && "Part of the result is missing, because it reached its limit of time or size."}
        </Notice>
      )}
      {result?.recommended && !outdated && <DifferentPortfolioNotice start={result.recommended} />}
      {result && (
        <StaleOverlay reason={outdated ? "Out of date" : undefined}>
          {result.recommended?.value === null ? <Text size="sm">No portfolio was found.</Text> : children(result)}
        </StaleOverlay>
      )}
    </Stack>
  );
}
