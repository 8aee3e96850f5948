import { Button, Checkbox, Group, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { useNavigate } from "react-router";
import { isVersionConflict } from "../../api/errors.js";
import { BUDGET_USED, LIMITS } from "../../../model/index.js";
import { formatList, describePoints, pluralise } from "../../../utils/index.js";
import { graphql, type VariablesOf } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Bullets } from "../../common/bullets.js";
import { Dialog } from "../../common/dialog.js";
import { listProjects, startsByProject } from "../../common/portfolio-words.js";
import { Failure } from "../../common/states.js";
import { useBeforeUnloadWarning } from "../../common/unsaved.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { SOLVE_ARGUMENTS, SOLVE_VARIABLES, type SolvedPortfolio } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { Notice } from "../parts/notice.js";
import { listOverrides } from "../what-if/what-if.js";

const RECORD = graphql(`
  mutation RecordDecision(${SOLVE_VARIABLES}, $name: String!, $note: String, $fingerprint: String!, $selected: [ID!]!, $starts: [StartInput!], $list: ListRuleInput) {
    recordDecision(${SOLVE_ARGUMENTS}, name: $name, note: $note, fingerprint: $fingerprint, selected: $selected, starts: $starts, list: $list) { id }
  }
`);

const MAX_NAMED = 30;

/** The portfolio that the moderator has in front of them. */
export interface Reviewed extends Pick<
  SolvedPortfolio,
  "fingerprint" | "selected" | "starts" | "terminated" | "cost" | "value"
> {
  warnings: { message: string }[];
}

interface RecordDialogProps {
  reviewed: Reviewed;
  /** The ranked list that chose it, if it is not the best portfolio that is recorded. */
  list?: VariablesOf<typeof RECORD>["list"];
  /** A notice that it may no longer hold. While there is one, it cannot be recorded. */
  outdated: ReactNode;
  onClose(): void;
}

export function RecordDialog({ reviewed, list, outdated, onClose }: RecordDialogProps): ReactElement {
  const { caseId } = useOutline();
  const { whatIf, seconds, retry } = useResults();
  const caseLookup = useCaseLookup();
  const navigate = useNavigate();
  const record = useApiMutation(RECORD, { ownErrors: true });
  const [name, setName] = useState("");
  const [note, setNote] = useState("");
  const [accepted, setAccepted] = useState<Reviewed>();
  useBeforeUnloadWarning(note.trim() !== "");

  const overrides = listOverrides(whatIf, caseLookup).map(({ label }) => label);
  const warnings = [
    ...(overrides.length > 0 ? [`This is a what-if, not the case as it stands: ${formatList(overrides, 12)}.`] : []),
    ...reviewed.warnings.map(({ message }) => message),
  ];
  const { reset } = record;
  useEffect(reset, [reset, reviewed]);
  const submit = (): void => {
    const { fingerprint, selected, starts } = reviewed;
    record.mutate(
      { caseId, whatIf, seconds, name, note: note.trim() || undefined, fingerprint, selected, starts, list },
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
    <Dialog
      title={list ? "Record this list as the decision" : "Record this decision"}
      size="lg"
      onClose={onClose}
      closeOnClickOutside={false}
    >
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
          {outdated}
          {!outdated && record.error && <Failure error={record.error} />}
          <Text size="xs" c="dimmed">
            It is kept with all its figures and judgments. Everyone in the case can read it, and nobody can change or
            delete it.
          </Text>
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={Boolean(outdated)} loading={record.isPending}>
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
  portfolio: Reviewed;
}): ReactElement {
  const { nameOf, formatCost, periodName } = useCaseLookup();
  const periods = startsByProject(starts);
  const withStart = (id: string): string =>
    nameOf(id) + (periods.has(id) ? ` from ${periodName(periods.get(id) ?? "")}` : "");
  return (
    <Text size="sm">
      <Text span inherit fw={620}>
        Fund {pluralise(selected.length, "project")}, worth {describePoints(value)}
      </Text>
      {selected.length > 0 && `: ${listProjects(selected, withStart, MAX_NAMED)}`}.
      {terminated.length > 0 && ` Stop ${listProjects(terminated, nameOf, MAX_NAMED)}.`} {BUDGET_USED}:{" "}
      {formatCost(cost)}.
    </Text>
  );
}
