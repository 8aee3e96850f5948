import { Button, Text } from "@mantine/core";
import { IconBell } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { formatDateTime, formatNames, pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { FormDialog } from "../form-dialog.js";
import { Hint, Note } from "../parts.js";
import { DraftsDialog } from "./drafts.js";
import { ExpiryField, expiryIn, MessageField } from "./fields.js";
import { type CaseMail, MAIL_MEMBERS, type Mailing, ownTimeZone, reportMailing, useCaseMail } from "./mail.js";
import type { Member } from "./members.js";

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

/** Reminds the experts who have not finished the open round. It shows only while there may be some. */
export function RemindButton(): ReactElement {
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
          Remind
        </Button>
      )}
      {mail && writing && <Remind mail={mail} onSent={sent} onClose={() => setWriting(false)} />}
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

function Remind({ mail, onSent, onClose }: MailDialogProps): ReactElement {
  const { caseId, rounds } = useOutline();
  const send = useApiMutation(MAIL_MEMBERS, { ownErrors: true });
  const [message, setMessage] = useState(mail.message);
  const submit = (): void =>
    send.mutate(
      { caseId, kind: "REMINDER", message, timeZone: ownTimeZone() },
      { onSuccess: ({ mailMembers }) => onSent(mailMembers) },
    );
  return (
    <FormDialog
      title="Remind those who have not finished"
      action={mail.enabled ? "Send the reminder" : "Write the reminders"}
      mutation={send}
      disabled={mail.remindable.length === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      <Text size="sm">{describeRecipients(mail, rounds.length, rounds.at(-1)?.anonymous ?? false)}</Text>
      <MessageField value={message} onChange={setMessage} />
      {mail.nextReminderAt && <Hint>Birnam also reminds them by itself on {formatDateTime(mail.nextReminderAt)}.</Hint>}
      {!mail.enabled && (
        <Hint>This server sends no mail, so you get a mail-merge file and drafts to send yourself.</Hint>
      )}
    </FormDialog>
  );
}
