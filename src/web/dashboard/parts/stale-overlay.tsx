import { Badge, Stack } from "@mantine/core";
import { IconClockExclamation } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import classes from "./dashboard.module.css";

/** Greys out and labels its children while `reason` is set. It causes no layout shift, so it can toggle often. */
export function StaleOverlay({ reason, children }: { reason: string | undefined; children: ReactNode }): ReactElement {
  return (
    <div className={reason && classes.stale}>
      <div role="status" className={classes.staleLabel}>
        {reason && (
          <Badge color="yellow" variant="filled" leftSection={<IconClockExclamation size={13} aria-hidden />}>
            {reason}
          </Badge>
        )}
      </div>
      <Stack gap="lg">{children}</Stack>
    </div>
  );
}
