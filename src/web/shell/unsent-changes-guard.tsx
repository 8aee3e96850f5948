import type { ReactElement } from "react";
import { useBlocker } from "react-router";
import { useOutline, useSessionValue } from "../api/session.js";
import { Confirm } from "../common/confirm.js";
import { useBeforeUnloadWarning } from "../common/unsaved.js";

/** Asks before leaving with unsent judgments, which are sent only while a page has the case open. */
export function UnsentChangesGuard(): ReactElement | null {
  const unsent = useSessionValue("status", (session) => session.unsent > 0 && session.status !== "ended");
  const durable = useSessionValue("status", (session) => session.durable);
  useBeforeUnloadWarning(unsent || !durable, durable ? "kept" : "lost");
  // The router allows one blocker at a time, so this one is mounted only while it is needed.
  return durable ? null : <NavigationBlocker />;
}

function NavigationBlocker(): ReactElement | null {
  const { caseId } = useOutline();
  const blocker = useBlocker(({ nextLocation }) => !nextLocation.pathname.startsWith(`/cases/${caseId}`));
  if (blocker.state !== "blocked") return null;
  return (
    <Confirm
      title="Some changes are not saved"
      action="Leave anyway"
      onConfirm={blocker.proceed}
      onCancel={blocker.reset}
    >
      They have not reached the server, and this browser has no room to keep them. They are lost if you leave the case.
    </Confirm>
  );
}
