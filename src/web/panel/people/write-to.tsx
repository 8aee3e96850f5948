import { Button, Checkbox, Radio, Stack, Text } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { formatDateTime, formatNames, pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { FormDialog } from "../form-dialog.js";
import { Hint, Note } from "../parts.js";
import { DraftsDialog } from "./drafts.js";
import { ExpiryField, expiryIn, type FieldProps, MessageField } from "./fields.js";
import { type CaseMail, MAIL_MEMBERS, type Mailing, ownTimeZone, reportMailing, useCaseMail } from "./mail.js";
import type { Member } from "./members.js";
import { useUnannounced } from "./use-unannounced.js";

export interface MailDialogProps {
  mail: CaseMail;
  onSent(mailing: Mailing): void;
  onClose(): void;
}

/** A new invitation for people who are members already. */
export function SendLinks({ members, mail, onSent, onClose }: MailDialogProps & { members: Member[] }): ReactElement {
  const { caseId } = useOutline();
  const send = useApiMutation(MAIL_MEMBERS, { ownErrors: true });
  const [message, setMessage] = useState(mail.message);
  const [days, setDays] = useState(0);
  const revoked = members.filter(({ revokedAt }) => revokedAt !== null).map(({ name }) => name);
  const submit = (): void =>
    send.mutate(
      {
        caseId,
        kind: "INVITATION",
        members: members.map(({ id }) => id),
        message,
        timeZone: ownTimeZone(),
        expiresAt: expiryIn(days),
      },
      { onSuccess: ({ mailMembers }) => onSent(mailMembers) },
    );
  const isOne = members.length === 1;
  const mails = mail.enabled && members.some(({ email }) => email !== null);
  return (
    <FormDialog
      title={`A new link for ${isOne ? members[0]?.name : pluralise(members.length, "person", "people")}`}
      action={`${mails ? "Send" : "Make"} ${isOne ? "the link" : "the links"}`}
      mutation={send}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">Any link that they have keeps working.</Text>
      {revoked.length > 0 && (
        <Note color="yellow">This lets in again {formatNames(revoked)}, whose access was revoked.</Note>
      )}
      <MessageField value={message} onChange={setMessage} />
      <ExpiryField
        label="The new link expires"
        byDefault="With their other links, or never"
        value={days}
        onChange={setDays}
      />
    </FormDialog>
  );
}

/** Reminds the experts who have not finished the open round, or tells last cycle's of it. It shows only while there may be some. */
export function RemindButton(): ReactElement {
  const announces = useUnannounced();
  const mail = useCaseMail();
  const [writing, setWriting] = useState(false);
  const [drafts, setDrafts] = useState<Mailing>();
  const sent = (mailing: Mailing): void => {
    setWriting(false);
    setDrafts(reportMailing(mailing));
  };
  return (
    <>
      {mail && mail.remindable.length > 0 && (
        <Button variant="default" leftSection={<IconBell size={18} />} onClick={() => setWriting(true)}>
          {announces ? "Announce the round" : "Remind"}
        </Button>
      )}
      {mail && writing && <Remind mail={mail} announces={announces} onSent={sent} onClose={() => setWriting(false)} />}
      {drafts && <DraftsDialog mailing={drafts} onClose={() => setDrafts(undefined)} />}
    </>
  );
}

function describeRecipients({ enabled, remindable }: CaseMail, round: number, anonymous: boolean): string {
  if (!anonymous)
    return `${pluralise(remindable.length, "expert with a link has", "experts with a link have")} not finished round ${round}.`;
  return enabled
    ? `Round ${round} is anonymous. Birnam mails only those who have not finished, and does not tell you who they are.`
    : `Round ${round} is anonymous, so you are not told who has finished. The reminder is for every expert, and is worded to suit.`;
}

function Remind({ mail, announces, onSent, onClose }: MailDialogProps & { announces: boolean }): ReactElement {
  const { caseId, rounds } = useOutline();
  const send = useApiMutation(MAIL_MEMBERS, { ownErrors: true });
  const [message, setMessage] = useState(mail.message);
  const [kind, setKind] = useState<"REMINDER" | "ROUND_OPENED">(announces ? "ROUND_OPENED" : "REMINDER");
  const isReminder = kind === "REMINDER";
  const noun = isReminder ? "reminder" : "notice";
  const submit = (): void =>
    send.mutate(
      { caseId, kind, message, timeZone: ownTimeZone() },
      { onSuccess: ({ mailMembers }) => onSent(mailMembers) },
    );
  const anonymous = rounds.at(-1)?.anonymous ?? false;
  return (
    <FormDialog
      title="Write to the experts"
      action={mail.enabled ? `Send the ${noun}` : `Write the ${noun}s`}
      mutation={send}
      disabled={mail.remindable.length === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      {(rounds.length > 1 || announces) && (
        <Radio.Group aria-label="What to say" value={kind} onChange={(chosen) => setKind(chosen as typeof kind)}>
          <Stack gap="xs">
            <Radio value="REMINDER" label="Remind those who have not finished" />
            <Radio value="ROUND_OPENED" label={`Say that round ${rounds.length} is open`} />
          </Stack>
        </Radio.Group>
      )}
      <Text size="sm">
        {anonymous && !isReminder
          ? "It is for every expert who has a link."
          : describeRecipients(mail, rounds.length, anonymous)}
      </Text>
      <MessageField value={message} onChange={setMessage} />
      {rounds.at(-1)?.deadline === undefined && (
        <Hint>The round has no deadline. For the {noun} to state one, set it first under Rounds.</Hint>
      )}
      {mail.nextReminderAt && <Hint>Birnam also reminds them by itself on {formatDateTime(mail.nextReminderAt)}.</Hint>}
      {!mail.enabled && (
        <Hint>This server sends no mail, so you get a mail-merge file and drafts to send yourself.</Hint>
      )}
    </FormDialog>
  );
}

/** What `openRound` is told about mail. With no message, the standing one is sent. */
export interface Announcement {
  notify: boolean;
  message?: string;
}

export function AnnouncementFields({ value, onChange }: FieldProps<Announcement>): ReactNode {
  const mail = useCaseMail();
  if (mail === undefined) return null;
  if (!mail.enabled)
    return <Hint>This server sends no mail. Once the round is open, “Remind” writes a notice for you to send.</Hint>;
  return (
    <>
      <Checkbox
        label="Mail each expert who has an address that the round is open"
        checked={value.notify}
        onChange={(event) => onChange({ ...value, notify: event.currentTarget.checked })}
      />
      {value.notify && (
        <MessageField value={value.message ?? mail.message} onChange={(message) => onChange({ ...value, message })} />
      )}
    </>
  );
}
