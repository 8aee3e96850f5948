import { Button, Checkbox, Group, NumberInput, Stack, Text, TextInput } from "@mantine/core";
import { useMutation, type UseMutationResult } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { LIMITS } from "../../../model/index.js";
import { addressKey } from "../../../utils/email.js";
import { formatDateTime, pluralise } from "../../../utils/index.js";
import { useAccess } from "../../api/access.js";
import { notifyFailure, useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Dialog } from "../../common/dialog.js";
import { FormDialog } from "../form-dialog.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import { GroupField } from "./fields.js";
import { type CaseMail, MAIL_MEMBERS, ownTimeZone } from "./mail.js";
import { describeExpiry, type Member, REVOKE, UPDATE } from "./members.js";

interface EditProps {
  member: Member;
  mail: CaseMail;
  groups: string[];
  onClose(): void;
}

export function EditMember({ member, mail, groups, onClose }: EditProps): ReactElement {
  const { caseId } = useOutline();
  const update = useApiMutation(UPDATE, { ownErrors: true });
  const send = useApiMutation(MAIL_MEMBERS);
  // Only what is typed is sent, so that another moderator's change to another field stays.
  const [changes, setChanges] = useState<{ name?: string; email?: string; group?: string }>({});
  const [weight, setWeight] = useState<number | string>();
  const [invites, setInvites] = useState(true);
  const email = changes.email ?? member.email ?? "";
  const isNewAddress = addressKey(email) !== addressKey(member.email ?? "");
  const canInvite = mail.enabled && isNewAddress && email.trim() !== "" && member.revokedAt === null;
  const endsLinks = isNewAddress && member.links.some(({ via }) => via === "MAIL");
  const submit = (): void => {
    // The address change ends the mailed link, and with it the record of how long they had access.
    const expiries = member.links.map(({ expiresAt }) => expiresAt);
    const last = expiries.includes(null) ? null : expiries.sort().at(-1);
    const expiresAt = last && Date.parse(last) > Date.now() ? last : null;
    const saved = (): void => {
      if (canInvite && invites)
        send.mutate({ caseId, kind: "INVITATION", members: [member.id], timeZone: ownTimeZone(), expiresAt });
      onClose();
    };
    const typedWeight = weight === undefined ? undefined : Number(weight);
    update.mutate({ caseId, member: member.id, ...changes, weight: typedWeight }, { onSuccess: saved });
  };
  return (
    <FormDialog title={`Change ${member.name}`} action="Save" mutation={update} onSubmit={submit} onClose={onClose}>
      <TextInput
        label="Name"
        required
        withAsterisk={false}
        data-autofocus
        maxLength={LIMITS.nameLength}
        value={changes.name ?? member.name}
        onChange={(event) => setChanges({ ...changes, name: event.currentTarget.value })}
      />
      <TextInput
        label="E-mail address"
        description={endsLinks ? "Links that were mailed to the old address stop working." : "Only moderators see it."}
        inputMode="email"
        value={email}
        onChange={(event) => setChanges({ ...changes, email: event.currentTarget.value })}
      />
      {canInvite && (
        <Checkbox
          label="Send an invitation to this address"
          checked={invites}
          onChange={(event) => setInvites(event.currentTarget.checked)}
        />
      )}
      <GroupField
        groups={groups}
        value={changes.group ?? member.group ?? ""}
        onChange={(group) => setChanges({ ...changes, group })}
      />
      {member.role === "EXPERT" && (
        <NumberInput
          label="Weight"
          description="How much their answers count in the proposal: 2 is double, 0 is not at all. Ignored in an anonymous round."
          required
          withAsterisk={false}
          hideControls
          allowNegative={false}
          pattern=".*\d.*"
          value={weight ?? member.weight}
          onChange={setWeight}
        />
      )}
    </FormDialog>
  );
}

const LINK_NAMES = { MAIL: "All that Birnam has mailed since", DRAFT: "All that were handed to a moderator since" };

export function MemberLinks({ member, onClose }: { member: Member; onClose(): void }): ReactElement {
  const about = { caseId: useOutline().caseId, member: member.id };
  const revoke = useApiMutation(REVOKE);
  return (
    <Dialog title={`Links of ${member.name}`} onClose={onClose}>
      <Stack gap="md">
        <Hint>
          {member.links.length === 0
            ? "They have no link, so they cannot get in."
            : "A link cannot be shown again. If one has got into the wrong hands, revoke it and give them a new one."}
        </Hint>
        {member.links.length > 0 && (
          <ul className={classes.rows} aria-label="Links">
            {member.links.map((link) => (
              <Group component="li" key={link.id} justify="space-between" wrap="nowrap">
                <div>
                  <Text size="sm">
                    {link.via === null ? "One made on" : LINK_NAMES[link.via]} {formatDateTime(link.createdAt)}
                  </Text>
                  <Hint>Access {describeExpiry(link)}.</Hint>
                </div>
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
      </Stack>
    </Dialog>
  );
}

interface SeveralProps {
  members: Member[];
  onClose(): void;
}

const nameOrCount = (members: Member[]): string =>
  members.length === 1 ? (members[0]?.name ?? "") : pluralise(members.length, "person", "people");

const CHANGES_AT_ONCE = 100;

/** Changes each member. After a failure, running it again is harmless. */
function useForEach(
  { members, onClose }: SeveralProps,
  change: (member: string) => Promise<unknown>,
): UseMutationResult<void, Error, void> {
  const mutationFn = async (): Promise<void> => {
    for (let start = 0; start < members.length; start += CHANGES_AT_ONCE) {
      await Promise.all(members.slice(start, start + CHANGES_AT_ONCE).map(({ id }) => change(id)));
    }
  };
  return useMutation({ mutationFn, onSuccess: onClose });
}

export function SetGroup({ groups, ...props }: SeveralProps & { groups: string[] }): ReactElement {
  const { caseId } = useOutline();
  const { client } = useAccess();
  const [group, setGroup] = useState("");
  const save = useForEach(props, (member) => client.query(UPDATE, { caseId, member, group }));
  return (
    <FormDialog
      title={`Group of ${nameOrCount(props.members)}`}
      action="Save"
      mutation={save}
      onSubmit={save.mutate}
      onClose={props.onClose}
    >
      <GroupField groups={groups} value={group} onChange={setGroup} />
    </FormDialog>
  );
}

export function Revoke(props: SeveralProps): ReactElement {
  const { caseId } = useOutline();
  const { client } = useAccess();
  const revoke = useForEach(props, (member) => client.query(REVOKE, { caseId, member }));
  return (
    <Confirm
      title={`Revoke access for ${nameOrCount(props.members)}?`}
      action="Revoke access"
      busy={revoke.isPending}
      onConfirm={() => revoke.mutate(undefined, { onError: notifyFailure })}
      onCancel={props.onClose}
    >
      Their links stop working at once, and they get no more mail. A new link from you lets them in again.
      {props.members.some(({ role }) => role === "EXPERT") &&
        " Their answers so far still count: to leave them out of the proposal of a named round, set their weight to 0."}
    </Confirm>
  );
}
