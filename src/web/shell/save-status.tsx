import { Badge, Tooltip } from "@mantine/core";
import { type Icon, IconAlertTriangle, IconCheck, IconCloudOff, IconCloudUpload } from "@tabler/icons-react";
import { useIsMutating } from "@tanstack/react-query";
import type { ReactElement } from "react";
import type { Session } from "../../client/index.js";
import { useSessionValue } from "../api/session.js";
import { pluralise } from "../../utils/index.js";
import { describeUnsent } from "../common/unsaved.js";

const BADGE_STYLES = {
  Offline: ["yellow", IconCloudOff],
  "Not saved yet": ["red", IconCloudUpload],
  Saving: ["blue", IconCloudUpload],
  "Not saved": ["red", IconAlertTriangle],
  Saved: ["green", IconCheck],
  Live: ["green", IconCheck],
} satisfies Record<string, [string, Icon]>;

interface SaveState {
  label: keyof typeof BADGE_STYLES;
  detail: string;
}

function describeSaveState(session: Session, mutating: boolean, unsaved: string | undefined): SaveState {
  const { status, unsent, trouble, refused, outline } = session;
  const waiting = unsent > 0 ? ` ${describeUnsent(session)}` : "";
  if (status === "offline") {
    return { label: "Offline", detail: `The server cannot be reached, so this page may be out of date.${waiting}` };
  }
  if (trouble !== undefined && unsent > 0) return { label: "Not saved yet", detail: trouble.message + waiting };
  if (status === "saving" || mutating)
    return { label: "Saving", detail: "Your changes are on their way to the server." };
  if (unsaved !== undefined) return { label: "Not saved", detail: unsaved };
  if (refused.length > 0) {
    const screen = outline.you.role === "expert" ? "Your questions" : "Reconcile";
    return {
      label: "Not saved",
      detail: `The server refused ${pluralise(refused.length, "change")}. See “${screen}”.`,
    };
  }
  const label = outline.you.role === "viewer" ? "Live" : "Saved";
  return { label, detail: "This page is connected, and nothing is waiting to be saved." };
}

/** `unsaved` is what the screen holds and could not save. */
export function SaveStatus({ unsaved }: { unsaved?: string }): ReactElement {
  const mutating = useIsMutating() > 0;
  const label = useSessionValue("status", (session) => describeSaveState(session, mutating, unsaved).label);
  const detail = useSessionValue("status", (session) => describeSaveState(session, mutating, unsaved).detail);
  const unsent = useSessionValue("status", (session) => session.unsent);
  const [color, Mark] = BADGE_STYLES[label];
  return (
    <Tooltip label={detail}>
      <Badge
        role="status"
        aria-label={label}
        tabIndex={0}
        color={color}
        size="lg"
        fz="xs"
        flex="none"
        leftSection={<Mark size={14} />}
      >
        {label === "Offline" && unsent > 0 ? `${label} · ${unsent} to send` : label}
      </Badge>
    </Tooltip>
  );
}
