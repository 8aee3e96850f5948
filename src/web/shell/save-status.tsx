import { Badge, Tooltip } from "@mantine/core";
import { IconAlertTriangle, IconCheck, IconCloudOff, IconCloudUpload } from "@tabler/icons-react";
import { useIsMutating } from "@tanstack/react-query";
import { type ReactElement, useEffect } from "react";
import { counted } from "../../model/index.js";
import { useOutline, useSessionValue } from "../api/session.js";

/** `unsaved` is what the screen holds and could not save. */
export function SaveStatus({ unsaved }: { unsaved?: string }): ReactElement {
  const status = useSessionValue("status", (session) => session.status);
  const unsent = useSessionValue("status", (session) => session.unsent);
  const durable = useSessionValue("status", (session) => session.durable);
  const trouble = useSessionValue("status", (session) => session.trouble?.message);
  const mutating = useIsMutating() > 0;
  const writes = useOutline().you.role !== "viewer";

  useEffect(() => {
    if (unsent === 0) return;
    const ask = (event: BeforeUnloadEvent): void => (durable ? undefined : event.preventDefault());
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [unsent, durable]);

  const kept = durable ? "kept on this device" : "kept only while this page stays open";
  const waiting =
    unsent === 0
      ? ""
      : ` ${counted(unsent, "change")} will be sent when possible, and ${unsent === 1 ? "is" : "are"} ${kept}.`;
  const describe = (): [color: string, icon: typeof IconCheck, word: string, detail: string] => {
    if (status === "offline") {
      return [
        "yellow",
        IconCloudOff,
        "Offline",
        `The server cannot be reached, so this page may be out of date.${waiting}`,
      ];
    }
    if (trouble !== undefined && unsent > 0) return ["red", IconCloudUpload, "Not saved yet", `${trouble}${waiting}`];
    if (status === "saving" || mutating)
      return ["blue", IconCloudUpload, "Saving", "Your changes are on their way to the server."];
    if (unsaved !== undefined) return ["red", IconAlertTriangle, "Not saved", unsaved];
    return [
      "green",
      IconCheck,
      writes ? "Saved" : "Live",
      "This page is connected, and nothing is waiting to be saved.",
    ];
  };
  const [color, Icon, word, detail] = describe();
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
        leftSection={<Icon size={14} />}
      >
        {status === "offline" && unsent > 0 ? `${word} · ${unsent} to send` : word}
      </Badge>
    </Tooltip>
  );
}
