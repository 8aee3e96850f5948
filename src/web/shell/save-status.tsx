import { Badge, Tooltip } from "@mantine/core";
import { type Icon, IconAlertTriangle, IconCheck, IconCloudOff, IconCloudUpload } from "@tabler/icons-react";
import { useIsMutating } from "@tanstack/react-query";
import type { ReactElement } from "react";
import type { Session } from "../../client/index.js";
import { useSessionValue } from "../api/session.js";
import { pluralise } from "../../utils/index.js";
import { describeUnsent } from "../common/unsaved.js";

const LOOKS = {
  Offline: ["yellow", IconCloudOff],
  "Not saved yet": ["red", IconCloudUpload],
  Saving: ["blue", IconCloudUpload],
  "Not saved": ["red", IconAlertTriangle],
  Saved: ["green", IconCheck],
  Live: ["green", IconCheck],
} satisfies Record<string, [string, Icon]>;

interface Standing {
  word: keyof typeof LOOKS;
  detail: string;
}

function standingOf(session: Session, mutating: boolean, unsaved: string | undefined): Standing {
  const { status, unsent, trouble, refused, outline } = session;
  const waiting = unsent > 0 ? ` ${describeUnsent(session)}` : "";
  if (status === "offline") {
    return { word: "Offline", detail: `The server cannot be reached, so this page may be out of date.${waiting}` };
  }
  if (trouble !== undefined && unsent > 0) return { word: "Not saved yet", detail: trouble.message + waiting };
  if (status === "saving" || mutating)
    return { word: "Saving", detail: "Your changes are on their way to the server." };
  if (unsaved !== undefined) return { word: "Not saved", detail: unsaved };
  if (refused.length > 0) {
    const screen = outline.you.role === "expert" ? "Your questions" : "Reconcile";
    return { word: "Not saved", detail: `The server refused ${pluralise(refused.length, "change")}. See “${screen}”.` };
  }
  const word = outline.you.role === "viewer" ? "Live" : "Saved";
  return { word, detail: "This page is connected, and nothing is waiting to be saved." };
}

/** `unsaved` is what the screen holds and could not save. */
export function SaveStatus({ unsaved }: { unsaved?: string }): ReactElement {
  const mutating = useIsMutating() > 0;
  const word = useSessionValue("status", (session) => standingOf(session, mutating, unsaved).word);
  const detail = useSessionValue("status", (session) => standingOf(session, mutating, unsaved).detail);
  const unsent = useSessionValue("status", (session) => session.unsent);
  const [color, Mark] = LOOKS[word];
  return (
    <Tooltip label={detail}>
      <Badge
        role="status"
        aria-label={word}
        tabIndex={0}
        color={color}
        size="lg"
        fz="xs"
        flex="none"
        leftSection={<Mark size={14} />}
      >
        {word === "Offline" && unsent > 0 ? `${word} · ${unsent} to send` : word}
      </Badge>
    </Tooltip>
  );
}
