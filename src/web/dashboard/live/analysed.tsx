import { Alert, Button, Group, Progress, Stack, Text } from "@mantine/core";
import { IconAlertTriangle, IconInfoCircle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { formatNumber } from "../../../model/index.js";
import { Failure } from "../../common/states.js";
import { Staleness } from "../parts/staleness.js";
import { LONGER_SECONDS } from "./operations.js";
import type { Analysis, Progress as Stage } from "./use-analysis.js";

interface NoticeProps {
  title: string;
  colour?: string;
  children: ReactNode;
  action?: { label: string; run(): void };
}

/** Something that a reader must know before relying on what follows. */
export function Notice({ title, colour = "yellow", children, action }: NoticeProps): ReactElement {
  return (
    <Alert
      color={colour}
      title={title}
      icon={colour === "blue" ? <IconInfoCircle size={20} /> : <IconAlertTriangle size={20} />}
      role="note"
      py="sm"
    >
      {children}
      {action && (
        <Button variant="default" size="xs" mt="xs" display="block" onClick={action.run}>
          {action.label}
        </Button>
      )}
    </Alert>
  );
}

export const longer = (run?: () => void): NoticeProps["action"] =>
  run && { label: `Search for up to ${LONGER_SECONDS / 60} minutes`, run };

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

interface Qualified {
  proven: boolean;
  complete?: boolean;
  recommended?: { value: number | null };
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
          {!result.proven &&
            "Time ran out, so some figures are only the best found, and may differ from those on other screens. "}
          {partial && "Part of the result is missing, because it reached its limit of time or size."}
        </Notice>
      )}
      {result && (
        <Staleness reason={overtaken ? "Out of date" : undefined}>
          {result.recommended?.value === null ? <Text size="sm">No portfolio was found.</Text> : children(result)}
        </Staleness>
      )}
    </Stack>
  );
}
