import { Checkbox, NativeSelect } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { formatDateTime, formatList, pluralise } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { FormDialog } from "../form-dialog.js";
import { Note } from "../parts.js";
import { MessageField } from "./fields.js";
import { type CaseMail, ownTimeZone } from "./mail.js";
import { isUnexpired, type Member } from "./members.js";

const SAVE = graphql(`
  mutation SetMailSettings(
    $caseId: ID!
    $message: String
    $timeZone: String
    $reminderHours: [Float!]
    $linksByMailOnly: Boolean
  ) {
    setMailSettings(
      caseId: $caseId
      message: $message
      timeZone: $timeZone
      reminderHours: $reminderHours
      linksByMailOnly: $linksByMailOnly
    ) {
      enabled
    }
  }
`);

const SCHEDULES = [[], [24], [48], [72, 24], [168, 72, 24]];

function describeSchedule(hours: readonly number[]): string {
  const spans = hours.map((span) => (span % 24 === 0 ? pluralise(span / 24, "day") : pluralise(span, "hour")));
  return hours.length === 0 ? "Never" : `${formatList(spans)} before the deadline`;
}

interface MailSettingsProps {
  mail: CaseMail;
  members: Member[];
  onClose(): void;
}

export function MailSettings({ mail, members, onClose }: MailSettingsProps): ReactElement {
  const { caseId, rounds } = useOutline();
  const save = useApiMutation(SAVE, { ownErrors: true });
  // Only what is changed is sent, so that another moderator's change to something else stays.
  const [changes, setChanges] = useState<Partial<Pick<CaseMail, "message" | "reminderHours" | "linksByMailOnly">>>({});
  const { message, reminderHours, linksByMailOnly } = { ...mail, ...changes };
  const schedules = new Map([...SCHEDULES, mail.reminderHours].map((hours) => [describeSchedule(hours), hours]));
  const hasAnonymousRound = rounds.some(({ anonymous }) => anonymous);
  const losingLinks = members.filter(
    ({ role, links }) => role === "EXPERT" && links.some((link) => link.via !== "MAIL" && isUnexpired(link)),
  );
  const submit = (): void => save.mutate({ caseId, timeZone: ownTimeZone(), ...changes }, { onSuccess: onClose });
  return (
    <FormDialog title="Mail settings" size="lg" action="Save" mutation={save} onSubmit={submit} onClose={onClose}>
      <MessageField
        label="Standing message"
        description="It goes into automatic reminders, and is offered for every other mail."
        value={message}
        onChange={(text) => setChanges({ ...changes, message: text })}
      />
      <NativeSelect
        label="Remind the unfinished automatically"
        description={
          mail.nextReminderAt
            ? `As saved, the next is on ${formatDateTime(mail.nextReminderAt)}.`
            : "For a round with a deadline, and not before half its time has passed."
        }
        data={[...schedules.keys()]}
        value={describeSchedule(reminderHours)}
        onChange={(event) => setChanges({ ...changes, reminderHours: schedules.get(event.currentTarget.value) })}
      />
      <Checkbox
        label="Experts’ links go only by mail"
        description="No moderator sees an expert’s link or can change an address that has worked, so none can open their anonymous answers. Once the case has an anonymous round, this cannot be switched off."
        checked={linksByMailOnly}
        disabled={mail.linksByMailOnly && hasAnonymousRound}
        onChange={(event) => setChanges({ ...changes, linksByMailOnly: event.currentTarget.checked })}
      />
      {linksByMailOnly && !mail.linksByMailOnly && losingLinks.length > 0 && (
        <Note color="yellow">
          The links that were handed to {pluralise(losingLinks.length, "expert")} stop working when you save, and Birnam
          mails new ones. Answers not yet sent arrive once the new link is opened in the same browser.
        </Note>
      )}
    </FormDialog>
  );
}
