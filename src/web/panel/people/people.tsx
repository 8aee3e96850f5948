import { Button, Card, Group, Text } from "@mantine/core";
import { IconSettings, IconUserPlus, IconUsers } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { pluralise } from "../../../utils/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { Note } from "../parts.js";
import { FirstDeadline } from "../rounds/first-deadline.js";
import { FirstRoundPrivacy } from "../rounds/first-round-privacy.js";
import { DraftsDialog } from "./drafts.js";
import { InvitePeople } from "./invite-people.js";
import { type CaseMail, type Mailing, reportMailing, useCaseMail } from "./mail.js";
import { MailSettings } from "./mail-settings.js";
import { EditMember, MemberLinks, Revoke, SetGroup } from "./member-forms.js";
import { MemberList, type MemberTask, type OnTask } from "./member-list.js";
import { groupsOf, type Member, MEMBERS, needsLink } from "./members.js";
import { RemindButton, SendLinks } from "./write-to.js";

function describeLinks(mail: CaseMail | undefined): string {
  if (mail?.linksByMailOnly) return "Birnam mails each person a link of their own. No moderator sees an expert’s link.";
  return `${mail?.enabled ? "Birnam mails each person" : "Each person gets"} a link of their own. Nobody needs a password.`;
}

export function PeopleScreen(): ReactElement {
  const { caseId } = useOutline();
  const subscription = useApiSubscription(MEMBERS, { caseId });
  const mail = useCaseMail();
  const [dialog, setDialog] = useState<{ task: MemberTask | "invite" | "settings"; ids?: string[] }>();
  // Held here, not in the list, so that links that are shown only once survive a lost connection.
  const [drafts, setDrafts] = useState<Mailing>();
  const members = subscription.data?.case.members ?? [];
  const chosen = members.filter(({ id }) => dialog?.ids?.includes(id));
  const [member] = chosen;
  const groups = groupsOf(members);
  const task = dialog?.task;
  const onTask: OnTask = (next, some) => setDialog({ task: next, ids: some.map(({ id }) => id) });
  const onClose = (): void => setDialog(undefined);
  const onSent = (mailing: Mailing): void => {
    onClose();
    setDrafts(reportMailing(mailing));
  };
  const actions = (
    <>
      {(mail?.enabled || mail?.linksByMailOnly) && (
        <Button
          variant="default"
          leftSection={<IconSettings size={18} />}
          onClick={() => setDialog({ task: "settings" })}
        >
          Mail settings
        </Button>
      )}
      <RemindButton />
      <Button leftSection={<IconUserPlus size={18} />} onClick={() => setDialog({ task: "invite" })}>
        Invite people
      </Button>
    </>
  );
  return (
    <Page title="People" lead={describeLinks(mail)} actions={actions}>
      <FirstRoundPrivacy>
        <FirstDeadline />
      </FirstRoundPrivacy>
      <Loaded result={subscription}>{() => <Members members={members} onTask={onTask} />}</Loaded>
      {mail && task === "invite" && <InvitePeople mail={mail} groups={groups} onSent={onSent} onClose={onClose} />}
      {mail && task === "settings" && <MailSettings mail={mail} members={members} onClose={onClose} />}
      {mail && task === "send" && <SendLinks mail={mail} members={chosen} onSent={onSent} onClose={onClose} />}
      {mail && member && task === "edit" && (
        <EditMember member={member} mail={mail} groups={groups} onClose={onClose} />
      )}
      {member && task === "links" && <MemberLinks member={member} onClose={onClose} />}
      {task === "group" && <SetGroup members={chosen} groups={groups} onClose={onClose} />}
      {task === "revoke" && <Revoke members={chosen} onClose={onClose} />}
      {drafts && <DraftsDialog mailing={drafts} onClose={() => setDrafts(undefined)} />}
    </Page>
  );
}

function Members({ members, onTask }: { members: Member[]; onTask: OnTask }): ReactElement {
  if (members.length === 0) {
    return (
      <Card>
        <Empty icon={IconUsers} title="Nobody has been invited yet">
          Invite the experts who will judge, other moderators, and anyone who should follow the results. You can paste
          the whole list at once.
        </Empty>
      </Card>
    );
  }
  const failed = members.filter(({ mail }) => mail?.status === "FAILED");
  const unlinked = members.filter(needsLink);
  const prompt = (text: string, action: string, some: Member[]): ReactElement => (
    <Note color="yellow">
      <Group justify="space-between" gap="xs">
        <Text size="sm">{text}</Text>
        <Button variant="default" size="xs" onClick={() => onTask("send", some)}>
          {action}
        </Button>
      </Group>
    </Note>
  );
  return (
    <>
      {failed.length > 0 &&
        prompt(
          `Mail to ${pluralise(failed.length, "person", "people")} could not be sent. Correct the address, or try again.`,
          "Try again",
          failed,
        )}
      {unlinked.length > 0 &&
        prompt(
          `${pluralise(unlinked.length, "person has", "people have")} no link, and cannot get in.`,
          "Invite them",
          unlinked,
        )}
      <MemberList members={members} onTask={onTask} />
    </>
  );
}
