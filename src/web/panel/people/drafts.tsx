import { Box, Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { IconCheck, IconCopy, IconDownload, IconMail } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { mailtoUrl } from "../../../utils/email.js";
import { pluralise } from "../../../utils/index.js";
import { Dialog } from "../../common/dialog.js";
import { Paged } from "../../common/paged.js";
import { saveFile } from "../../common/save-file.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import type { Mailing } from "./mail.js";

type Draft = Mailing["drafts"][number];

const LOCAL_ADDRESS = /^https?:\/\/(localhost|127\.[\d.]+|\[::1\])[:/]/;
const MEDIA_TYPES = { xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", csv: "text/csv" };

const draftUrl = ({ member, subject, body }: Draft): string => mailtoUrl(member.email ?? undefined, subject, body);

/** The clipboard API exists only over HTTPS and on localhost, and may be refused even there. */
async function copyToClipboard(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const fill = (event: ClipboardEvent): void => {
      event.clipboardData?.setData("text/plain", text);
      event.preventDefault();
    };
    document.addEventListener("copy", fill);
    const copied = document.execCommand("copy");
    document.removeEventListener("copy", fill);
    return copied;
  }
}

/** The links that the moderator has to send. They are shown only this once. */
export function DraftsDialog({ mailing, onClose }: { mailing: Mailing; onClose(): void }): ReactElement {
  const { drafts, queued } = mailing;
  const only = drafts.length === 1 ? drafts[0] : undefined;
  const [status, setStatus] = useState<string>();
  const copy = async ({ url }: Draft): Promise<boolean> => {
    const copied = await copyToClipboard(url);
    setStatus(copied ? "Copied." : "The browser would not copy it. Open the e-mail, which has the link.");
    return copied;
  };
  const footer = (actions: ReactNode): ReactElement => (
    <Group gap="xs">
      {actions}
      <Text size="sm" role="status" flex="1 1 4rem">
        {status}
      </Text>
      <Button variant="subtle" onClick={onClose}>
        Done
      </Button>
    </Group>
  );
  const title = only ? `Link for ${only.member.name}` : `${pluralise(drafts.length, "link")} to send`;
  return (
    <Dialog title={title} size="lg" onClose={onClose} closeOnClickOutside={false}>
      <Stack gap="md">
        {queued > 0 && (
          <Note>Birnam mails {pluralise(queued, "person", "people")}. It has no address for the rest.</Note>
        )}
        {drafts.some(({ url }) => LOCAL_ADDRESS.test(url)) && (
          <Note color="yellow">
            These links work only on the computer that runs Birnam. To invite people elsewhere, ask whoever runs it to
            give it a public address.
          </Note>
        )}
        {only ? (
          <>
            <Text size="sm">
              Send it now: <b>it is shown only this once</b>. Anyone who has it can act as {only.member.name}.
            </Text>
            <TextInput label="Their link" readOnly value={only.url} onFocus={(event) => event.target.select()} />
            {footer(
              <>
                <Button leftSection={<IconCopy size={18} />} onClick={() => copy(only)} data-autofocus>
                  Copy link
                </Button>
                <Button variant="default" component="a" href={draftUrl(only)} leftSection={<IconMail size={18} />}>
                  Open an e-mail
                </Button>
              </>,
            )}
          </>
        ) : (
          <>
            <Text size="sm">
              <b>They are shown only this once.</b> Send them all with a mail merge: the file has each person’s address,
              link and whole mail. Delete it afterwards, since anyone who has a link can act as its owner.
            </Text>
            {footer(<MailMergeButtons mailing={mailing} />)}
            <Hint>Or send them one by one:</Hint>
            <DraftList drafts={drafts} copy={copy} />
          </>
        )}
      </Stack>
    </Dialog>
  );
}

function MailMergeButtons({ mailing }: { mailing: Mailing }): ReactElement {
  const save = (format: keyof typeof MEDIA_TYPES): void => {
    const bytes = Uint8Array.from(atob(mailing[format] ?? ""), (character) => character.charCodeAt(0));
    saveFile(`mail-merge.${format}`, MEDIA_TYPES[format], bytes);
  };
  return (
    <>
      <Button leftSection={<IconDownload size={18} />} onClick={() => save("xlsx")} data-autofocus>
        Download for a mail merge
      </Button>
      <Button variant="default" onClick={() => save("csv")}>
        As CSV
      </Button>
    </>
  );
}

function DraftList({ drafts, copy }: { drafts: Draft[]; copy(draft: Draft): Promise<boolean> }): ReactElement {
  const [handled, setHandled] = useState<Draft[]>([]);
  const tick = (draft: Draft): void => setHandled((before) => [...before, draft]);
  const row = (draft: Draft): ReactElement => {
    const { id, name, email } = draft.member;
    return (
      <Group component="li" key={id} gap="xs">
        <Box flex="1 1 10rem" miw={0}>
          <Text size="sm" fw={560}>
            {name}
          </Text>
          <Hint>{email ?? "No address"}</Hint>
        </Box>
        {handled.includes(draft) && <IconCheck size={18} role="img" aria-label="Opened or copied" />}
        <Button
          variant="default"
          size="xs"
          component="a"
          href={draftUrl(draft)}
          aria-label={`Open an e-mail to ${name}`}
          onClick={() => tick(draft)}
        >
          Open an e-mail
        </Button>
        <Button
          variant="subtle"
          size="xs"
          aria-label={`Copy link of ${name}`}
          onClick={async () => (await copy(draft)) && tick(draft)}
        >
          Copy link
        </Button>
      </Group>
    );
  };
  return (
    <Paged items={drafts} size={10}>
      {(page) => (
        <ul className={classes.rows} aria-label="Drafts">
          {page.map(row)}
        </ul>
      )}
    </Paged>
  );
}
