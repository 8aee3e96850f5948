import { Button, Checkbox, Group, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, type ReactNode, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { BirnamError } from "../../../client/index.js";
import { LIMITS } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { formatAmount, formatList, formatValue, pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useInAddress } from "../../common/address.js";
import { Bullets } from "../../common/bullets.js";
import { Dialog } from "../../common/dialog.js";
import { isSame, listProjects, swapBetween } from "../../common/portfolio-words.js";
import { Failure } from "../../common/states.js";
import { useFacts } from "../live/facts.js";
import { ASKING, isSolved, QUESTION, type Solved } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { Notice } from "../parts/notice.js";
import { SwapList } from "../parts/swap-list.js";
import { departuresOf } from "../what-if/what-if.js";

const RECORD = graphql(`
  mutation RecordDecision(${QUESTION}, $name: String!, $note: String, $fingerprint: String!, $selected: [ID!]!) {
    recordDecision(${ASKING}, name: $name, note: $note, fingerprint: $fingerprint, selected: $selected) { id }
  }
`);

const MOST_NAMED = 30;

/** The button and the form with which a moderator records the portfolio on screen. */
export function RecordDecision(): ReactNode {
  const { portfolio, stale } = useResults();
  const [asked, ask] = useInAddress("record");
  const moderates = useOutline().you.role === "moderator";
  const current = isSolved(portfolio) && stale === undefined ? portfolio : undefined;
  const button = useRef<HTMLButtonElement>(null);
  // What the moderator has read. A live change must not slip in between their reading and their click.
  const [read, setRead] = useState<Solved>();
  if (asked === null && read !== undefined) setRead(undefined);
  if (asked !== null && read === undefined && current !== undefined) setRead(current);
  const close = (): void => {
    ask(null);
    button.current?.focus();
  };
  return (
    moderates && (
      <>
        {isSolved(portfolio) && (
          <Button ref={button} onClick={() => ask("yes")}>
            Record this decision
          </Button>
        )}
        {read && <RecordForm read={read} current={current} onRead={setRead} onClose={close} />}
      </>
    )
  );
}

interface RecordFormProps {
  read: Solved;
  /** Left out while it is being recalculated, or when there is none. */
  current?: Solved;
  onRead(portfolio: Solved): void;
  onClose(): void;
}

const isConflict = (error: Error): boolean => error instanceof BirnamError && error.code === "VERSION_CONFLICT";

function isSameResult(one: Solved, other: Solved): boolean {
  const alike = one.fingerprint === other.fingerprint && one.status === other.status && one.value === other.value;
  return alike && isSame(swapBetween(one.selected, other.selected));
}

function RecordForm({ read, current, onRead, onClose }: RecordFormProps): ReactElement {
  const { caseId } = useOutline();
  const { whatIf, seconds, retry } = useResults();
  const facts = useFacts();
  const navigate = useNavigate();
  const record = useApiMutation(RECORD, { ownErrors: true });
  const [name, setName] = useState("");
  const [note, setNote] = useState("");
  const [accepted, setAccepted] = useState<Solved>();

  const holds = current !== undefined && isSameResult(read, current);
  const departures = departuresOf(whatIf, facts).map(({ words }) => words);
  const doubts = [
    ...(departures.length > 0 ? [`This is a what-if, not the case as it stands: ${formatList(departures, 12)}.`] : []),
    ...read.warnings.map(({ message }) => message),
  ];
  const readAgain = (portfolio: Solved): void => {
    record.reset();
    onRead(portfolio);
  };
  const submit = (): void => {
    const { fingerprint, selected } = read;
    record.mutate(
      { caseId, whatIf, seconds, name, note: note.trim() || undefined, fingerprint, selected },
      {
        onSuccess({ recordDecision: { id } }) {
          notifications.show({ message: "The decision is recorded." });
          void navigate(`/cases/${caseId}/decisions/${encodeURIComponent(id)}`);
        },
        onError(error) {
          // The server's search may have ended elsewhere with no change to the case, and then no update would come.
          if (isConflict(error)) retry();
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
          <Proposal portfolio={read} />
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
          {doubts.length > 0 && (
            <Notice title="Before you record it">
              <Bullets items={doubts} />
              <Checkbox
                mt="sm"
                required
                label="I have read this, and want to record it anyway"
                checked={accepted === read}
                onChange={(event) => setAccepted(event.currentTarget.checked ? read : undefined)}
              />
            </Notice>
          )}
          {!holds && <Overtaken read={read} current={current} onRead={readAgain} />}
          {holds && record.error && <Failure error={record.error} />}
          <Text size="xs" c="dimmed">
            It is kept with all its figures and judgments. Everyone in the case can read it, and nobody can change or
            delete it.
          </Text>
          <Group justify="flex-end">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button type="submit" disabled={!holds} loading={record.isPending}>
              Record for good
            </Button>
          </Group>
        </Stack>
      </form>
    </Dialog>
  );
}

function Proposal({ portfolio: { selected, terminated, cost, value } }: { portfolio: Solved }): ReactElement {
  const { nameOf, unit } = useFacts();
  return (
    <Text size="sm">
      <Text span inherit fw={620}>
        Fund {pluralise(selected.length, "project")} for {formatAmount(cost, unit)} net, worth {formatValue(value)}
      </Text>
      {selected.length > 0 && `: ${listProjects(selected, nameOf, MOST_NAMED)}`}.
      {terminated.length > 0 && ` Stop ${listProjects(terminated, nameOf, MOST_NAMED)}.`}
    </Text>
  );
}

function Overtaken({ read, current, onRead }: Omit<RecordFormProps, "onClose">): ReactElement {
  const { stale } = useResults();
  return (
    <Notice
      colour="red"
      title="The portfolio above may no longer hold"
      action={current && { label: "Use the portfolio as it is now", run: () => onRead(current) }}
    >
      {current === undefined ? (
        (stale ?? "The case has changed, and now has no portfolio.")
      ) : (
        <>
          It has been worked out again since you opened this. The best portfolio is now worth{" "}
          {formatValue(current.value)}.
          <SwapList swap={swapBetween(read.selected, current.selected)} />
        </>
      )}
    </Notice>
  );
}
