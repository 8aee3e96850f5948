import { Button, Checkbox, Group, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { BirnamError } from "../../../client/index.js";
import { LIMITS } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { formatList, formatValue, pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Bullets } from "../../common/bullets.js";
import { Dialog } from "../../common/dialog.js";
import { isEmptySwap, listProjects, startsByProject, swapBetween } from "../../common/portfolio-words.js";
import { Failure } from "../../common/states.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { SOLVE_ARGUMENTS, isSolved, SOLVE_VARIABLES, type SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { listOverrides } from "../what-if/what-if.js";

const RECORD = graphql(`
  mutation RecordDecision(${SOLVE_VARIABLES}, $name: String!, $note: String, $fingerprint: String!, $selected: [ID!]!, $starts: [StartInput!]) {
    recordDecision(${SOLVE_ARGUMENTS}, name: $name, note: $note, fingerprint: $fingerprint, selected: $selected, starts: $starts) { id }
  }
`);

const MAX_NAMED = 30;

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

const isVersionConflict = (error: Error): boolean => error instanceof BirnamError && error.code === "VERSION_CONFLICT";

function isSameResult(one: SolvedPortfolio, other: SolvedPortfolio): boolean {
  const alike = one.fingerprint === other.fingerprint && one.status === other.status && one.value === other.value;
  return alike && isEmptySwap(swapBetween(one, other));
}

function RecordForm({ reviewed, current, onReview, onClose }: RecordFormProps): ReactElement {
  const { caseId } = useOutline();
  const { whatIf, seconds, retry } = useResults();
  const caseLookup = useCaseLookup();
  const navigate = useNavigate();
  const record = useApiMutation(RECORD, { ownErrors: true });
  const [name, setName] = useState("");
  const [note, setNote] = useState("");
  const [accepted, setAccepted] = useState<SolvedPortfolio>();

  const isCurrent = current !== undefined && isSameResult(reviewed, current);
  const overrides = listOverrides(whatIf, caseLookup).map(({ label }) => label);
  const warnings = [
    ...(overrides.length > 0 ? [`This is a what-if, not the case as it stands: ${formatList(overrides, 12)}.`] : []),
    ...reviewed.warnings.map(({ message }) => message),
  ];
  const reviewAgain = (portfolio: SolvedPortfolio): void => {
    record.reset();
    onReview(portfolio);
  };
  const submit = (): void => {
    const { fingerprint, selected, starts } = reviewed;
    record.mutate(
      { caseId, whatIf, seconds, name, note: note.trim() || undefined, fingerprint, selected, starts },
      {
        onSuccess({ recordDecision: { id } }) {
          notifications.show({ message: "The decision is recorded." });
          void navigate(`/cases/${caseId}/decisions/${encodeURIComponent(id)}`);
        },
        onError(error) {
          // Under a time limit the portfolio can differ for an unchanged case. No update is pushed then, so refetch.
          if (isVersionConflict(error)) retry();
        },
      },
    );
  };

  return (
    <Dialog title="Record this decision" size="lg" onClose={onClose} closeOnClickOutside={false}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <Stack>
          <PortfolioToRecord portfolio={reviewed} />
          <TextInput
            label="Name"
            required
            data-autofocus
            maxLength={LIMITS.nameLength}
            value={name}
            onChange={(event) => setName(event.currentTarget.value)}
          />
          <Textarea
            label="Grounds"
            description="Optional. Why this was decided, for those who read it later."
            rows={3}
            maxLength={LIMITS.textLength}
            value={note}
            onChange={(event) => setNote(event.currentTarget.value)}
          />
          {warnings.length > 0 && (
            <Notice title="Before you record it">
              <Bullets items={warnings} />
              <Checkbox
                mt="sm"
                required
                label="I have read this, and want to record it anyway"
                checked={accepted === reviewed}
                onChange={(event) => setAccepted(event.currentTarget.checked ? reviewed : undefined)}
              />
            </Notice>
          )}
          {!isCurrent && <OutdatedNotice reviewed={reviewed} current={current} onReview={reviewAgain} />}
          {isCurrent && record.error && <Failure error={record.error} />}
          <Text size="xs" c="dimmed">
            It is kept with all its figures and judgments. Everyone in the case can read it, and nobody can change or
            delete it.
          </Text>
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={!isCurrent} loading={record.isPending}>
              Record for good
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

function PortfolioToRecord({
  portfolio: { selected, starts, terminated, cost, value },
}: {
  portfolio: SolvedPortfolio;
}): ReactElement {
  const { nameOf, formatCost, periodName } = useCaseLookup();
  const periods = startsByProject(starts);
  const withStart = (id: string): string =>
    nameOf(id) + (periods.has(id) ? ` from ${periodName(periods.get(id) ?? "")}` : "");
  return (
    <Text size="sm">
      <Text span inherit fw={620}>
        Fund {pluralise(selected.length, "project")} for {formatCost(cost)} net, worth {formatValue(value)}
      </Text>
      {selected.length > 0 && `: ${listProjects(selected, withStart, MAX_NAMED)}`}.
      {terminated.length > 0 && ` Stop ${listProjects(terminated, nameOf, MAX_NAMED)}.`}
    </Text>
  );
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
          {formatValue(current.value)}.
          <SwapList swap={swapBetween(reviewed, current)} />
        </>
      )}
    </Notice>
  );
}
