import { Button, FileButton, Group, NativeSelect, SimpleGrid, Text, Textarea } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconFileUpload } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ReactElement, useId, useState } from "react";
import { pluralise } from "../../../utils/index.js";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Failure } from "../../common/states.js";
import { useBeforeUnloadWarning } from "../../common/unsaved.js";
import { readUpload } from "../../setup/files/upload.js";
import { FormDialog } from "../form-dialog.js";
import { Hint } from "../parts.js";
import { ExpiryField, expiryIn, GroupField, MessageField } from "./fields.js";
import { isToInvite, ListPreview, PREVIEW } from "./list-preview.js";
import { type CaseMail, MAILING, type Mailing, ownTimeZone } from "./mail.js";
import { describeRole, type Member } from "./members.js";

const INVITE = graphql(
  `
    mutation InviteMembers(
      $caseId: ID!
      $members: [MemberInput!]!
      $message: String
      $timeZone: String
      $expiresAt: DateTimeISO
    ) {
      inviteMembers(caseId: $caseId, members: $members, message: $message, timeZone: $timeZone, expiresAt: $expiresAt) {
        ...MailingParts
      }
    }
  `,
  [MAILING],
);

const ROLES: Record<Member["role"], string> = {
  EXPERT: "An expert answers the questions, and comments.",
  MODERATOR: "A moderator can do all that you can.",
  VIEWER: "A viewer follows the results, and changes nothing.",
};

const TYPING_PAUSE_MS = 250;
const EXAMPLE = "Finance <finance@example.org>; Safety <safety@example.org>";

interface InviteProps {
  mail: CaseMail;
  groups: string[];
  onSent(mailing: Mailing): void;
  onClose(): void;
}

export function InvitePeople({ mail, groups, onSent, onClose }: InviteProps): ReactElement {
  const { caseId } = useOutline();
  const { client } = useAccess();
  const invite = useApiMutation(INVITE, { ownErrors: true });
  const [text, setText] = useState("");
  const [chosen, setChosen] = useState<{ file: File; at: number }>();
  const [role, setRole] = useState<Member["role"]>("EXPERT");
  const [group, setGroup] = useState("");
  useBeforeUnloadWarning(text.trim() !== "");
  const [message, setMessage] = useState(mail.message);
  const [days, setDays] = useState(0);

  const [settled] = useDebouncedValue(text, TYPING_PAUSE_MS);
  const hasList = chosen !== undefined || settled.trim() !== "";
  const preview = useQuery({
    queryKey: [useId(), chosen?.at ?? settled],
    queryFn: async ({ signal }) => {
      const { file } = await readUpload(chosen?.file ?? settled);
      return (await client.query(PREVIEW, { caseId, file }, { signal })).previewMembers;
    },
    placeholderData: (previous) => previous,
    enabled: hasList,
  });
  const shown = hasList ? preview.data : undefined;
  const isCurrent = settled === text && !preview.isPlaceholderData;
  const people = shown?.people.filter(isToInvite) ?? [];

  const submit = (): void => {
    const members = people.map((person) => ({
      name: person.name,
      email: person.email,
      role: person.member?.role ?? person.role ?? role,
      group: person.group ?? group,
      member: person.member?.id,
    }));
    invite.mutate(
      { caseId, members, message, timeZone: ownTimeZone(), expiresAt: expiryIn(days) },
      { onSuccess: ({ inviteMembers }) => onSent(inviteMembers) },
    );
  };
  const mails = mail.enabled && (people.length === 0 || people.some(({ email }) => email !== null));
  const several = people.length > 1;
  const action = mails
    ? `Send ${several ? pluralise(people.length, "invitation") : "the invitation"}`
    : `Make ${several ? pluralise(people.length, "link") : "their link"}`;

  return (
    <FormDialog
      title="Invite people"
      size="xl"
      action={action}
      mutation={invite}
      disabled={!isCurrent || people.length === 0}
      onSubmit={submit}
      onClose={onClose}
    >
      {chosen === undefined && (
        <Textarea
          label="Names and addresses"
          description="Type one, or paste many from a mail’s To field or from a spreadsheet, with a column for groups if you like."
          placeholder={EXAMPLE}
          autosize
          minRows={3}
          maxRows={4}
          data-autofocus
          value={text}
          onChange={(event) => setText(event.currentTarget.value)}
        />
      )}
      <Group gap="xs">
        {chosen === undefined ? (
          <FileButton
            onChange={(file) => file && setChosen({ file, at: Date.now() })}
            inputProps={{ "aria-label": "File of people" }}
          >
            {(props) => (
              <Button {...props} variant="default" size="xs" leftSection={<IconFileUpload size={16} />}>
                Or choose a CSV or Excel file
              </Button>
            )}
          </FileButton>
        ) : (
          <>
            <Text size="sm" miw={0} truncate>
              From {chosen.file.name}
            </Text>
            <Button variant="subtle" size="xs" onClick={() => setChosen(undefined)}>
              Remove the file
            </Button>
          </>
        )}
      </Group>
      {hasList && preview.error && <Failure error={preview.error} retry={() => void preview.refetch()} />}
      {hasList && preview.isPending && <Hint>Reading the list…</Hint>}
      {shown && <ListPreview preview={shown} mailEnabled={mail.enabled} />}
      <div>
        <SimpleGrid cols={{ base: 1, xs: 3 }} mb={6}>
          <NativeSelect
            label="Role"
            data={Object.keys(ROLES).map((value) => ({ value, label: describeRole(value) }))}
            value={role}
            onChange={(event) => setRole(event.currentTarget.value as Member["role"])}
          />
          <GroupField groups={groups} value={group} onChange={setGroup} />
          <ExpiryField label="The link expires" value={days} onChange={setDays} />
        </SimpleGrid>
        <Hint>{ROLES[role]} A role or group in the list comes first.</Hint>
      </div>
      <MessageField value={message} onChange={setMessage} />
    </FormDialog>
  );
}
