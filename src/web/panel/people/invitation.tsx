import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconCopy, IconMail } from "@tabler/icons-react";
import { type ReactElement, useRef, useState } from "react";
import { useOutline } from "../../api/session.js";
import { Dialog } from "../../common/dialog.js";
import { Note } from "../parts.js";
import { describeExpiry, type Invitation } from "./members.js";

const PURPOSES: Record<Invitation["member"]["role"], string> = {
  EXPERT: "give your judgment on",
  MODERATOR: "moderate",
  VIEWER: "follow the results of",
};

const LOCAL_ADDRESS = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;

function mailtoUrl(invitation: Invitation, caseName: string): string {
  const { member, url } = invitation;
  const body = [
    `Dear ${member.name},`,
    `You are invited to ${PURPOSES[member.role]} “${caseName}”. Open this link to begin:`,
    url,
    `The link is yours alone, so please do not pass it on. It ${describeExpiry(invitation)}.`,
  ].join("\r\n\r\n");
  // Mail programs do not read a plus sign as a space.
  return `mailto:?${new URLSearchParams({ subject: `Invitation: ${caseName}`, body })}`.replaceAll("+", "%20");
}

/** The clipboard API exists only over HTTPS and on localhost, and may be refused even there. */
async function copyToClipboard(field: HTMLInputElement): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    field.focus();
    field.select();
    return document.execCommand("copy");
  }
}

export function InvitationDialog({ invitation, onClose }: { invitation: Invitation; onClose(): void }): ReactElement {
  const { name: caseName } = useOutline();
  const { member, url } = invitation;
  const field = useRef<HTMLInputElement>(null);
  const [copyStatus, setCopyStatus] = useState<string>();
  const copy = async (): Promise<void> => {
    const copied = field.current !== null && (await copyToClipboard(field.current));
    setCopyStatus(copied ? "Copied." : "The browser would not copy it. It is selected: copy it yourself.");
  };
  return (
    <Dialog title={`Link for ${member.name}`} size="lg" onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="md">
        <Text size="sm">
          Send it now: <b>it is shown only this once</b>. Anyone who has it can act as {member.name}. It{" "}
          {describeExpiry(invitation)}.
        </Text>
        <TextInput ref={field} label="Their link" readOnly value={url} onFocus={(event) => event.target.select()} />
        {LOCAL_ADDRESS.test(url) && (
          <Note color="yellow">
            This address works only on the computer that runs Birnam. To invite people elsewhere, ask whoever runs it to
            give it a public address.
          </Note>
        )}
        <Group gap="xs">
          <Button leftSection={<IconCopy size={18} />} onClick={copy} data-autofocus>
            Copy link
          </Button>
          <Button
            variant="default"
            component="a"
            href={mailtoUrl(invitation, caseName)}
            leftSection={<IconMail size={18} />}
          >
            Open an e-mail
          </Button>
          <Text size="sm" role="status" flex="1 1 4rem">
            {copyStatus}
          </Text>
          <Button variant="subtle" onClick={onClose}>
            Done
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
