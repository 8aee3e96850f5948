import { ActionIcon, Badge, Box, Button, Checkbox, Group, Menu, NativeSelect, Text, TextInput } from "@mantine/core";
import { IconDots, IconSearch } from "@tabler/icons-react";
import { memo, type ReactElement, useState } from "react";
import { formatNumber, pluralise } from "../../../utils/index.js";
import { useOutline, usePresence } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { describeAccess, describeMail, describeRole, groupsOf, type Member, needsLink } from "./members.js";

export type MemberTask = "edit" | "links" | "send" | "group" | "revoke";
export type OnTask = (task: MemberTask, members: Member[]) => void;

const ROLE_ORDER = ["EXPERT", "MODERATOR", "VIEWER"];
const MIN_MEMBERS_FOR_SEARCH = 12;
const EVERYONE = "Everyone";

const hasFailed = ({ mail }: Member): boolean => mail?.status === "FAILED";

/** Failures first, since they need the moderator, and the revoked last. */
const sortOrder = (member: Member): number =>
  hasFailed(member) ? -1 : member.revokedAt ? ROLE_ORDER.length : ROLE_ORDER.indexOf(member.role);

function filtersFor(members: Member[]): Map<string, (member: Member) => boolean> {
  type Filter = [string, (member: Member) => boolean];
  const filters: Filter[] = [
    [EVERYONE, () => true],
    ["Mail not sent", ({ mail }) => Boolean(mail?.error)],
    ["Needs a link", needsLink],
    ["No address", ({ email }) => email === null],
    ...groupsOf(members).map((name): Filter => [`Group: ${name}`, ({ group }) => group === name]),
  ];
  return new Map(filters.filter(([, test]) => members.some(test)));
}

export function MemberList({ members, onTask }: { members: Member[]; onTask: OnTask }): ReactElement {
  const presence = usePresence();
  const { rounds, you } = useOutline();
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState(EVERYONE);
  const [ticked, setTicked] = useState<ReadonlySet<string>>(new Set());
  const online = new Set(presence.map(({ id }) => id));
  const unnamed = presence.filter(({ id }) => id === undefined).length;
  const filters = filtersFor(members);
  const found = members
    .filter(filters.get(filter) ?? (() => true))
    .filter(({ name, email, group }) =>
      [name, email, group].join("\n").toLowerCase().includes(search.trim().toLowerCase()),
    )
    .sort((one, other) => sortOrder(one) - sortOrder(other));
  // Someone who is filtered out is never acted on unseen.
  const selected = found.filter(({ id }) => ticked.has(id));
  const revocable = selected.filter(({ id, revokedAt }) => revokedAt === null && id !== you.id);
  const counts = ROLE_ORDER.map((role) => {
    return pluralise(members.filter((each) => each.role === role && !each.revokedAt).length, role.toLowerCase());
  });
  const finders = members.length >= MIN_MEMBERS_FOR_SEARCH && (
    <>
      <TextInput
        aria-label="Find a person"
        placeholder="Find a person"
        leftSection={<IconSearch size={16} />}
        value={search}
        onChange={(event) => setSearch(event.currentTarget.value)}
      />
      <NativeSelect
        aria-label="Show"
        maw={200}
        data={[...filters.keys()]}
        value={filters.has(filter) ? filter : EVERYONE}
        onChange={(event) => setFilter(event.currentTarget.value)}
      />
    </>
  );
  const toggle = (id: string): void =>
    setTicked((before) => new Set(before.has(id) ? [...before].filter((one) => one !== id) : [...before, id]));
  return (
    <Section title="Members" lead={counts.join(" · ")} actions={finders}>
      {rounds.at(-1)?.anonymous && (
        <Note>
          {pluralise(unnamed, "expert is", "experts are")} online. The latest round is anonymous, so you are not told
          who.
        </Note>
      )}
      {found.length === 0 && <Hint>Nobody matches that.</Hint>}
      {found.length > 0 && (
        <>
          <Group gap="xs" mih={30}>
            <Checkbox
              label={selected.length === 0 ? "Select all" : `${formatNumber(selected.length)} selected`}
              mr="xs"
              checked={selected.length === found.length}
              indeterminate={selected.length > 0 && selected.length < found.length}
              onChange={() => setTicked(new Set(selected.length === found.length ? [] : found.map(({ id }) => id)))}
            />
            {selected.length > 0 && (
              <>
                <Button variant="default" size="xs" onClick={() => onTask("send", selected)}>
                  New links
                </Button>
                <Button variant="default" size="xs" onClick={() => onTask("group", selected)}>
                  Set group
                </Button>
                <Button
                  variant="subtle"
                  color="red"
                  size="xs"
                  disabled={revocable.length === 0}
                  onClick={() => onTask("revoke", revocable)}
                >
                  Revoke
                </Button>
              </>
            )}
          </Group>
          <Paged items={found} size={100}>
            {(page) => (
              <ul className={classes.rows} aria-label="Members">
                {page.map((member) => (
                  <MemberRow
                    key={member.id}
                    member={member}
                    online={online.has(member.id)}
                    ticked={ticked.has(member.id)}
                    onTick={() => toggle(member.id)}
                    onTask={(task) => onTask(task, [member])}
                  />
                ))}
              </ul>
            )}
          </Paged>
        </>
      )}
    </Section>
  );
}

interface RowProps {
  member: Member;
  online: boolean;
  ticked: boolean;
  onTick(): void;
  onTask(task: MemberTask): void;
}

/** Every push brings new objects for all members, so rows are compared by content. Their callbacks hold only ids. */
const MemberRow = memo(Row, (before, after) => JSON.stringify(before) === JSON.stringify(after));

function Row({ member, online, ticked, onTick, onTask }: RowProps): ReactElement {
  const { id, name, invitedAs, email, group, role, weight, mail, revokedAt } = member;
  const isYou = useOutline().you.id === id;
  const details = [
    describeRole(role),
    group,
    email,
    invitedAs && `Invited as ${invitedAs}`,
    role === "EXPERT" && weight !== 1 && `Weight ${formatNumber(weight, 6)}`,
    describeAccess(member),
  ];
  return (
    <Group component="li" wrap="nowrap" gap="sm">
      <Checkbox aria-label={`Select ${name}`} checked={ticked} onChange={onTick} />
      <Group flex={1} miw={0} gap="md" style={{ rowGap: 0 }}>
        <Box flex="3 1 20rem" miw={0}>
          <Group gap="xs" style={{ rowGap: 0 }}>
            <Text fw={560} c={revokedAt ? "dimmed" : undefined}>
              {isYou ? `${name} (you)` : name}
            </Text>
            {online && <Badge>Online</Badge>}
            {needsLink(member) && <Badge color="yellow">Needs a link</Badge>}
          </Group>
          <Hint>{details.filter(Boolean).join(" · ")}</Hint>
        </Box>
        {mail && (
          <Text size="sm" flex="2 1 14rem" miw={0} c={hasFailed(member) ? "red.7" : mail.error ? "yellow.7" : "dimmed"}>
            {describeMail(mail)}
          </Text>
        )}
      </Group>
      <Menu position="bottom-end">
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" aria-label={`More for ${name}`}>
            <IconDots size={18} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => onTask("edit")}>Change details</Menu.Item>
          <Menu.Item onClick={() => onTask("send")}>New link</Menu.Item>
          {member.links.length > 0 && <Menu.Item onClick={() => onTask("links")}>Revoke a link</Menu.Item>}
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
