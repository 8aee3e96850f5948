import { Badge, Tooltip } from "@mantine/core";
import { IconCheck, IconCloudOff, IconCloudUpload } from "@tabler/icons-react";
import { useIsMutating } from "@tanstack/react-query";
import { type ReactElement, useEffect } from "react";
import { useOutline, useSessionValue } from "../api/session.js";
import { countOf } from "../common/format.js";

export function SaveStatus(): ReactElement {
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
      : ` ${countOf(unsent, "change")} will be sent when possible, and ${unsent === 1 ? "is" : "are"} ${kept}.`;
  const [color, Icon, word, detail] =
    status === "offline"
      ? ["yellow", IconCloudOff, "Offline", `The server cannot be reached, so this page may be out of date.${waiting}`]
      : trouble !== undefined && unsent > 0
        ? ["red", IconCloudUpload, "Not saved yet", `${trouble}${waiting}`]
        : status === "saving" || mutating
          ? ["blue", IconCloudUpload, "Saving", "Your changes are on their way to the server."]
          : [
              "green",
              IconCheck,
              writes ? "Saved" : "Live",
              "This page is connected, and nothing is waiting to be saved.",
            ];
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
