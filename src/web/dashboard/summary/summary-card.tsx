import { Anchor, Skeleton, Stack, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Section } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { DifferentPortfolioNotice, searchLongerAction } from "../live/analysis-view.js";
import type { Analysis } from "../live/use-analysis.js";
import { StaleOverlay } from "../parts/stale-overlay.js";
import type { Deliveries } from "./operations.js";

export function Waiting({ label }: { label: string }): ReactElement {
  return (
    <Stack gap="sm" role="status">
      <Text size="sm" c="dimmed">
        {label}
      </Text>
      {[100, 85, 60].map((width) => (
        <Skeleton key={width} h={14} w={`${width}%`} />
      ))}
    </Stack>
  );
}

interface SummaryCardProps<Result> {
  title: string;
  analysis: Analysis<Result>;
  /** A decision's figures never go out of date, and are not about the live portfolio. */
  isDecided: boolean;
  children(result: Result): ReactNode;
}

/** A card that is worked out by itself, so that the rest of the screen does not wait for it. */
export function SummaryCard<Result extends Pick<Deliveries, "complete" | "recommended">>({
  title,
  analysis: { result, progress, error, outdated, runAgain, runLonger },
  isDecided,
  children,
}: SummaryCardProps<Result>): ReactElement {
  const longer = searchLongerAction(runLonger);
  const isStale = outdated && !isDecided;
  return (
    <Section title={title}>
      {error && <Failure error={error} retry={runAgain} />}
      {!result && progress && <Waiting label={`${progress.stage}…`} />}
      {result && (
        <StaleOverlay reason={isStale ? "Updating…" : undefined}>
          {!isDecided && !isStale && <DifferentPortfolioNotice start={result.recommended} />}
          {children(result)}
          {!result.complete && (
            <Text size="xs" c="dimmed">
              {progress ? "Searching for longer…" : "Time ran out, so part of this is missing."}{" "}
              {longer && (
                <Anchor component="button" type="button" inherit underline="always" onClick={longer.run}>
                  {longer.label}
                </Anchor>
              )}
            </Text>
          )}
        </StaleOverlay>
      )}
    </Section>
  );
}
