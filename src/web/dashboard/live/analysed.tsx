import { Button, Group, Progress, Stack, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, use } from "react";
import { isSame, swapBetween } from "../../common/portfolio-words.js";
import { formatNumber } from "../../../utils/index.js";
import { Failure } from "../../common/states.js";
import { type Action, Notice } from "../parts/notice.js";
import { Staleness } from "../parts/staleness.js";
import { SwapList } from "../parts/swap-list.js";
import { isSolved, LONGER_SECONDS } from "./operations.js";
import type { Analysis, Progress as Stage } from "./use-analysis.js";
import { ResultsContext } from "./use-portfolio.js";

export function longer(run: (() => void) | undefined): Action | undefined {
  return run && { label: `Search for up to ${LONGER_SECONDS / 60} minutes`, run };
}

function Working({ progress: { stage, done, total }, cancel }: { progress: Stage; cancel(): void }): ReactElement {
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

interface Recommended {
  value: number | null;
  selected: string[];
}

/** An analysis makes its own search for the best portfolio. Short of time, two searches may end in different places. */
function OtherStart({ start }: { start: Recommended }): ReactNode {
  const { portfolio, stale } = use(ResultsContext) ?? {};
  if (!isSolved(portfolio) || stale !== undefined || start.value === null) return null;
  const swap = swapBetween(portfolio.selected, start.selected);
  return (
    !isSame(swap) && (
      <Notice title="This is about another portfolio">
        What follows starts from a portfolio that differs from the one on the Portfolio screen:
        <SwapList swap={swap} />
      </Notice>
    )
  );
}

interface Qualified {
  proven: boolean;
  complete?: boolean;
  recommended?: Recommended;
}

interface AnalysedProps<Result> {
  analysis: Analysis<Result>;
  /** Says in its own words when the result is not complete. */
  explainsGaps?: boolean;
  children(result: Result): ReactNode;
}

/** An analysis in each of its states. A result that is old, unproven or partial says so above itself. */
export function Analysed<Result extends Qualified>({
  analysis,
  explainsGaps = false,
  children,
}: AnalysedProps<Result>): ReactElement {
  const { progress, result, overtaken, error, cancelled, cancel, runAgain, runLonger } = analysis;
  if (error !== undefined) return <Failure error={error} retry={runAgain} />;
  const again = { label: "Run it again", run: runAgain };
  const partial = result?.complete === false && !explainsGaps;
  return (
    <Stack gap="lg">
      {progress && <Working progress={progress} cancel={cancel} />}
      {cancelled && !overtaken && (
        <Notice title="Cancelled" colour="gray" action={again}>
          The analysis was stopped before it finished.
        </Notice>
      )}
      {overtaken && !progress && (
        <Notice title="The case has changed" action={again}>
          What follows was worked out before the change, and may no longer hold.
        </Notice>
      )}
      {result && (!result.proven || partial) && (
        <Notice title={result.proven ? "Not complete" : "Not proven"} action={longer(runLonger)}>
          {!result.proven && "Time ran out, so some figures are only the best found. "}
          {partial && "Part of the result is missing, because it reached its limit of time or size."}
        </Notice>
      )}
      {result?.recommended && !overtaken && <OtherStart start={result.recommended} />}
      {result && (
        <Staleness reason={overtaken ? "Out of date" : undefined}>
          {result.recommended?.value === null ? <Text size="sm">No portfolio was found.</Text> : children(result)}
        </Staleness>
      )}
    </Stack>
  );
}
