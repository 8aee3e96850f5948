import { Button, Checkbox, Group, NumberInput, Stack, TextInput } from "@mantine/core";
import type { ReactElement } from "react";
import type { Round } from "../../../../client/index.js";
import { Hint, Note } from "../../parts.js";
import { describeVisibility } from "../../words.js";
import { PRIVACY_WORDS } from "../words.js";
import { type Draft, type FieldsProps, toLocalInput } from "./draft.js";
import type { CaseSettings } from "./operations.js";

const END_OF_WORKING_DAY = 17;

function inAWeek(): string {
  const date = new Date();
  date.setDate(date.getDate() + 7);
  return toLocalInput(date.setHours(END_OF_WORKING_DAY, 0));
}

export function DeadlineFields({ draft, change, error }: FieldsProps & { error?: string }): ReactElement {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  const hasDeadline = draft.deadline !== "";
  return (
    <Stack gap="sm">
      <Group gap="xs" align="flex-start">
        <TextInput
          type="datetime-local"
          aria-label="Deadline"
          max="9999-01-01T00:00"
          value={draft.deadline}
          onChange={({ currentTarget }) => change({ deadline: currentTarget.value })}
          error={error}
        />
        <Button variant="subtle" onClick={() => change({ deadline: hasDeadline ? "" : inAWeek() })}>
          {hasDeadline ? "No deadline" : "In a week"}
        </Button>
      </Group>
      <Hint>
        In your time zone, {timeZone.replaceAll("_", " ")}. Mail names this zone, and the app shows everyone their own.
      </Hint>
      <Checkbox
        label="Close the round at the deadline"
        description="Otherwise late answers count until you close it."
        disabled={!hasDeadline}
        checked={hasDeadline && draft.closesAtDeadline}
        onChange={() => change({ closesAtDeadline: !draft.closesAtDeadline })}
      />
    </Stack>
  );
}

interface PrivacyProps {
  draft: Pick<Draft, "blind" | "anonymous">;
  change(changes: Partial<PrivacyProps["draft"]>): void;
  /** What the round is now. */
  before: PrivacyProps["draft"];
  choice: CaseSettings["round"]["privacyChoice"];
}

export function PrivacyFields({ draft, change, before, choice }: PrivacyProps): ReactElement {
  if (choice === "FIXED") return <Hint>{describeVisibility(before)}. The round has begun, so this stays.</Hint>;
  return (
    <Stack gap="sm">
      {(["blind", "anonymous"] as const).map((name) => (
        <Checkbox
          key={name}
          {...PRIVACY_WORDS[name]}
          disabled={choice === "STRICTER" && before[name]}
          checked={draft[name]}
          onChange={() => change({ [name]: !draft[name] })}
        />
      ))}
      {choice === "STRICTER" && (
        <Hint>Experts have been invited, so you can add these promises but not take them back.</Hint>
      )}
    </Stack>
  );
}

interface EarlierAnswersProps extends FieldsProps {
  /** The rounds from which answers would be carried. */
  sources: Round[];
  carriesAnswers: boolean;
  error?: string;
}

export function EarlierAnswersFields({
  draft,
  change,
  sources,
  carriesAnswers,
  error,
}: EarlierAnswersProps): ReactElement {
  return (
    <Stack gap="sm">
      <Checkbox
        label="Start empty"
        description="Experts get blank sheets. Their earlier answers are kept, but no longer count."
        checked={draft.startEmpty}
        onChange={() => change({ startEmpty: !draft.startEmpty })}
      />
      {draft.anonymous && sources.some((source) => !source.anonymous) && (
        <Note color="yellow">
          Answers carried over from a named round can be recognised, and would give their experts away. Choose “Start
          empty” to prevent that.
        </Note>
      )}
      {!draft.anonymous && sources.some((source) => source.anonymous) && (
        <Note color="yellow">
          Anonymous answers are not carried into a named round, unless an expert chooses to carry their own. Until they
          answer, topics with nothing agreed have no answers to rest on.
        </Note>
      )}
      <Checkbox
        label="Leave out settled pairs"
        description="Pairs on which the panel agrees keep their answers, and are not asked again."
        disabled={!carriesAnswers}
        checked={draft.leaveOut && carriesAnswers}
        onChange={() => change({ leaveOut: !draft.leaveOut })}
      />
      {draft.leaveOut && carriesAnswers && (
        <NumberInput
          label="Most steps between answers, on average"
          description="Weak and moderate are one step apart."
          required
          withAsterisk={false}
          allowNegative={false}
          hideControls
          pattern=".*\d.*"
          value={draft.settledSteps}
          onChange={(settledSteps) => change({ settledSteps })}
          error={error}
          ml={32}
          maw={320}
        />
      )}
    </Stack>
  );
}
