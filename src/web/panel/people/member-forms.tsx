import { Button, Group, NativeSelect, NumberInput, Radio, Stack, Text, TextInput } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { LIMITS } from "../../../model/index.js";
import { formatDateTime, pluralise } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { FormDialog } from "../form-dialog.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import { describeExpiry, describeRole, INVITATION, type Invitation, type Member, REVOKE } from "./members.js";

const INVITE = graphql(
  `
    mutation InviteMember($caseId: ID!, $name: String!, $role: Role!, $weight: Float, $expiresAt: DateTimeISO) {
      inviteMember(caseId: $caseId, name: $name, role: $role, weight: $weight, expiresAt: $expiresAt) {
        ...InvitationParts
      }
    }
  `,
  [INVITATION],
);

const CREATE_LINK = graphql(
  `
    mutation CreateLink($caseId: ID!, $member: ID!, $expiresAt: DateTimeISO) {
      createLink(caseId: $caseId, member: $member, expiresAt: $expiresAt) {
        ...InvitationParts
      }
    }
  `,
  [INVITATION],
);

const UPDATE = graphql(`
  mutation UpdateMember($caseId: ID!, $member: ID!, $name: String, $weight: Float) {
    updateMember(caseId: $caseId, member: $member, name: $name, weight: $weight) {
      id
    }
  }
`);

const ROLES: Record<Member["role"], string> = {
  EXPERT: "Answers the questions, and comments.",
  MODERATOR: "Can do all that you can.",
  VIEWER: "Follows the results, and changes nothing.",
};

const DAY_MS = 86_400_000;
const LIFETIMES = [0, 1, 7, 30, 90].map((days) => ({
  value: String(days),
  label: days === 0 ? "Never" : `In ${pluralise(days, "day")}`,
}));

const expiryIn = (days: number): string | null => (days ? new Date(Date.now() + days * DAY_MS).toISOString() : null);

interface FieldProps<T> {
  value: T;
  onChange(value: T): void;
}

function NameField({ value, onChange }: FieldProps<string>): ReactElement {
  return (
    <TextInput
      label="Name"
      required
      withAsterisk={false}
      data-autofocus
      maxLength={LIMITS.nameLength}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

function WeightField(field: FieldProps<number | string>): ReactElement {
  return (
    <NumberInput
      label="Weight"
      description="How much their answers count in the proposal: 2 is double, 0 is not at all. Ignored in an anonymous round."
      required
      withAsterisk={false}
      hideControls
      allowNegative={false}
      pattern=".*\d.*"
      {...field}
    />
  );
}

function ExpiryField({ label, value, onChange }: FieldProps<number> & { label: string }): ReactElement {
  return (
    <NativeSelect
      label={label}
      data={LIFETIMES}
      value={String(value)}
      onChange={(event) => onChange(Number(event.currentTarget.value))}
    />
  );
}

interface InviteProps {
  onInvited(invitation: Invitation): void;
  onClose(): void;
}

export function InviteMember({ onInvited, onClose }: InviteProps): ReactElement {
  const { caseId } = useOutline();
  const invite = useApiMutation(INVITE, { ownErrors: true });
  const [name, setName] = useState("");
  const [role, setRole] = useState<Member["role"]>("EXPERT");
  const [weight, setWeight] = useState<number | string>(1);
  const [days, setDays] = useState(0);
  const submit = (): void =>
    invite.mutate(
      { caseId, name, role, weight: role === "EXPERT" ? Number(weight) : null, expiresAt: expiryIn(days) },
      { onSuccess: ({ inviteMember }) => onInvited(inviteMember) },
    );
  return (
    <FormDialog title="Invite someone" action="Make their link" mutation={invite} onSubmit={submit} onClose={onClose}>
      <NameField value={name} onChange={setName} />
      <Radio.Group label="Role" value={role} onChange={(chosen) => setRole(chosen as Member["role"])}>
        <Stack gap="xs" mt={6}>
          {Object.entries(ROLES).map(([value, description]) => (
            <Radio key={value} value={value} label={describeRole(value)} description={description} />
          ))}
        </Stack>
      </Radio.Group>
      {role === "EXPERT" && <WeightField value={weight} onChange={setWeight} />}
      <ExpiryField label="The link expires" value={days} onChange={setDays} />
    </FormDialog>
  );
}

export function EditMember({ member, onClose }: { member: Member; onClose(): void }): ReactElement {
  const { caseId } = useOutline();
  const update = useApiMutation(UPDATE, { ownErrors: true });
  // Only what is typed is sent, so that another moderator's change to the other field stays.
  const [name, setName] = useState<string>();
  const [weight, setWeight] = useState<number | string>();
  const changes = { name, weight: weight === undefined ? undefined : Number(weight) };
  const submit = (): void => update.mutate({ caseId, member: member.id, ...changes }, { onSuccess: onClose });
  return (
    <FormDialog title={`Change ${member.name}`} action="Save" mutation={update} onSubmit={submit} onClose={onClose}>
      <NameField value={name ?? member.name} onChange={setName} />
      {member.role === "EXPERT" && <WeightField value={weight ?? member.weight} onChange={setWeight} />}
    </FormDialog>
  );
}

function adviceOnLinks({ revokedAt, links }: Member): string {
  if (revokedAt) return "Their access was revoked. A new link lets them in again.";
  if (links.length === 0) return "They have no link, so they cannot get in yet.";
  return "A link cannot be shown again. If one is lost, make a new one and revoke the old.";
}

export function MemberLinks({ member, onInvited, onClose }: InviteProps & { member: Member }): ReactElement {
  const about = { caseId: useOutline().caseId, member: member.id };
  const create = useApiMutation(CREATE_LINK, { ownErrors: true });
  const revoke = useApiMutation(REVOKE);
  const [days, setDays] = useState(0);
  const submit = (): void =>
    create.mutate({ ...about, expiresAt: expiryIn(days) }, { onSuccess: ({ createLink }) => onInvited(createLink) });
  return (
    <FormDialog
      title={`Links of ${member.name}`}
      action="Make a new link"
      mutation={create}
      onSubmit={submit}
      onClose={onClose}
    >
      <Hint>{adviceOnLinks(member)}</Hint>
      {member.links.length > 0 && (
        <ul className={classes.rows} aria-label="Links">
          {member.links.map((link) => (
            <Group component="li" key={link.id} justify="space-between" wrap="nowrap">
              <Text size="sm">
                Made on {formatDateTime(link.createdAt)}, {describeExpiry(link)}
              </Text>
              <Button
                variant="subtle"
                color="red"
                size="xs"
                flex="none"
                disabled={revoke.isPending}
                onClick={() => revoke.mutate({ ...about, link: link.id })}
              >
                Revoke
              </Button>
            </Group>
          ))}
        </ul>
      )}
      <ExpiryField label="The new link expires" value={days} onChange={setDays} />
    </FormDialog>
  );
}
