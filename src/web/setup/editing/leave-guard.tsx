import { type ReactNode, useEffect } from "react";
import { useBlocker } from "react-router";
import { Confirm } from "../../common/confirm.js";
import { useBeforeUnloadWarning } from "../../common/unsaved.js";

interface LeaveGuardProps {
  /** Says what is not saved, if anything. */
  unsaved?: string;
  /** Leaving waits for a save that is on its way, since it may yet fail. */
  saving?: boolean;
}

/** Asks before a link, the Back button or a reload loses what was typed. Only the last one mounted works. */
export function LeaveGuard({ unsaved, saving = false }: LeaveGuardProps): ReactNode {
  const atRisk = unsaved !== undefined || saving;
  const blocker = useBlocker(
    ({ currentLocation, nextLocation, historyAction }) =>
      atRisk && (historyAction === "POP" || currentLocation.pathname !== nextLocation.pathname),
  );
  useBeforeUnloadWarning(atRisk);
  useEffect(() => {
    if (!atRisk) blocker.proceed?.();
  }, [atRisk, blocker]);

  if (blocker.state !== "blocked" || unsaved === undefined) return null;
  return (
    <Confirm title={unsaved} action="Leave anyway" onConfirm={blocker.proceed} onCancel={blocker.reset}>
      What you typed is lost if you leave this screen.
    </Confirm>
  );
}
