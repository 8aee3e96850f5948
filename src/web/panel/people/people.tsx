import { ActionIcon, Avatar, Badge, Box, Button, Group, Menu, Text, TextInput } from "@mantine/core";
import { IconDots, IconSearch, IconUserPlus, IconUsers } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { useApiMutation, useApiSubscription } from "../../api/hooks.js";
import { formatNumber, pluralise } from "../../../utils/index.js";
import { useOutline, usePresence } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Page, Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { Empty, Loaded } from "../../common/states.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { InvitationDialog } from "./invitation.js";
import { EditMember, InviteMember, MemberLinks } from "./member-forms.js";
import { describeAccess, describeRole, type Invitation, type Member, MEMBERS, REVOKE, isUnexpired } from "./members.js";

type MemberDialog = "edit" | "links" | "revoke";

const ROLE_ORDER = ["EXPERT", "MODERATOR", "VIEWER"];
const MIN_MEMBERS_FOR_SEARCH = 12;

const sortOrder = ({ role, revokedAt }: Member): number => (revokedAt ? ROLE_ORDER.length : ROLE_ORDER.indexOf(role));

export function PeopleScreen(): ReactElement {
  const { caseId } = useOutline();
  const subscription = useApiSubscription(MEMBERS, { caseId });
  const [inviting, setInviting] = useState(false);
  const [editing, setEditing] = useState<{ task: MemberDialog; id: string }>();
  // Held here, not in the list, so that a link that is shown only once survives a lost connection.
  const [invitation, setInvitation] = useState<Invitation>();
  const member = subscription.data?.case.members?.find(({ id }) => id === editing?.id);
  const close = (): void => {
    setInviting(false);
    setEditing(undefined);
  };
  const show = (made: Invitation): void => {
    close();
    setInvitation(made);
  };
  const invite = (
    <Button leftSection={<IconUserPlus size={18} />} onClick={() => setInviting(true)}>
      Invite someone
    </Button>
  );
  return (
    <Page title="People" lead="Each person gets a link of their own. Nobody needs a password." actions={invite}>
      <Loaded result={subscription}>
        {({ case: { members } }) => <Members members={members ?? []} onTask={(task, id) => setEditing({ task, id })} />}
      </Loaded>
      {inviting && <InviteMember onInvited={show} onClose={close} />}
      {member && editing?.task === "edit" && <EditMember member={member} onClose={close} />}
      {member && editing?.task === "links" && <MemberLinks member={member} onInvited={show} onClose={close} />}
      {member && editing?.task === "revoke" && <Revoke member={member} onClose={close} />}
      {invitation && <InvitationDialog invitation={invitation} onClose={() => setInvitation(undefined)} />}
    </Page>
  );
}

function Members({
  members,
  onTask,
}: {
  members: Member[];
  onTask(task: MemberDialog, id: string): void;
}): ReactElement {
  const presence = usePresence();
  const anonymous = useOutline().rounds.at(-1)?.anonymous;
  const [search, setSearch] = useState("");
  const online = new Set(presence.map(({ id }) => id));
  const unnamed = presence.filter(({ id }) => id === undefined).length;
  const found = members
    .filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
    .sort((one, other) => sortOrder(one) - sortOrder(other));
  const counts = ROLE_ORDER.map((role) => {
    return pluralise(members.filter((each) => each.role === role && !each.revokedAt).length, role.toLowerCase());
  });
  const searchField = members.length >= MIN_MEMBERS_FOR_SEARCH && (
    <TextInput
      aria-label="Find a person"
      placeholder="Find a person"
      leftSection={<IconSearch size={16} />}
      value={search}
      onChange={(event) => setSearch(event.currentTarget.value)}
    />
  );
  return (
    <Section title="Members" lead={counts.join(" · ")} actions={searchField}>
      {anonymous && (
        <Note>
          {pluralise(unnamed, "expert is", "experts are")} online. The latest round is anonymous, so you are not told
          who.
        </Note>
      )}
      {members.length === 0 && (
        <Empty icon={IconUsers} title="Nobody has been invited yet">
          Invite the experts who will judge, other moderators, and anyone who should follow the results.
        </Empty>
      )}
      {members.length > 0 && found.length === 0 && <Hint>Nobody has that name.</Hint>}
      {found.length > 0 && (
        <Paged items={found} size={50}>
          {(page) => (
            <ul className={classes.rows} aria-label="Members">
              {page.map((member) => (
                <MemberRow
                  key={member.id}
                  member={member}
                  online={online.has(member.id)}
                  onTask={(task) => onTask(task, member.id)}
                />
              ))}
            </ul>
          )}
        </Paged>
      )}
    </Section>
  );
}

function MemberRow(props: { member: Member; online: boolean; onTask(task: MemberDialog): void }): ReactElement {
  const { member, online, onTask } = props;
  const { id, name, role, weight, links, revokedAt } = member;
  const isYou = useOutline().you.id === id;
  const details = [
    describeRole(role),
    role === "EXPERT" && `Weight ${formatNumber(weight, 6)}`,
    describeAccess(member),
  ];
  return (
    <Group component="li" wrap="nowrap" gap="sm">
      <Avatar name={name} color="gray" visibleFrom="xs" aria-hidden />
      <Box flex={1} miw={0}>
        <Group gap="xs" style={{ rowGap: 0 }}>
          <Text fw={560} c={revokedAt ? "dimmed" : undefined}>
            {isYou ? `${name} (you)` : name}
          </Text>
          {online && <Badge>Online</Badge>}
          {!revokedAt && !links.some(isUnexpired) && <Badge color="yellow">Needs a link</Badge>}
        </Group>
        <Hint>{details.filter(Boolean).join(" · ")}</Hint>
      </Box>
      <Button variant="default" size="xs" flex="none" aria-label={`Links of ${name}`} onClick={() => onTask("links")}>
        Links
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`More for ${name}`}>
            <IconDots size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => onTask("edit")}>{role === "EXPERT" ? "Change name or weight" : "Rename"}</Menu.Item>
          {!revokedAt && !isYou && (
            <Menu.Item color="red" onClick={() => onTask("revoke")}>
              Revoke access
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
    </Group>
  );
}

function Revoke({ member, onClose }: { member: Member; onClose(): void }): ReactElement {
  const { caseId } = useOutline();
  const revoke = useApiMutation(REVOKE);
  return (
    <Confirm
      title={`Revoke access for ${member.name}?`}
      action="Revoke access"
      busy={revoke.isPending}
      onConfirm={() => revoke.mutate({ caseId, member: member.id }, { onSuccess: onClose })}
      onCancel={onClose}
    >
      Their links stop working at once. A new link lets them in again.
      {member.role === "EXPERT" &&
        " Their answers so far still count: to leave them out of the proposal of a named round, set their weight to 0."}
    </Confirm>
  );
}
