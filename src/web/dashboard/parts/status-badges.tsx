import { Badge, Group } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { hasOverride, type WhatIf } from "../../../model/index.js";
import { isActive } from "../what-if/what-if.js";

const isUnproven = (status: string): boolean => status === "FEASIBLE" || status === "UNKNOWN";

/** Marks a figure whose solve ran out of time. */
export function UnprovenBadge({ status }: { status: string }): ReactNode {
  return (
    isUnproven(status) && (
      <Badge color="yellow" ml={6} miw="max-content">
        Not proven
      </Badge>
    )
  );
}

interface StatusBadgesProps {
  portfolio: { status: string; provisional: string[] };
  whatIf: WhatIf;
  /** It was decided by a ranked list, so it makes no claim to be the best. */
  byList?: boolean;
  /** Omits "Proven best", which beside a project would seem to describe that project. */
  onlyWarnings?: boolean;
}

/** Badges that say whether a portfolio is proven optimal, provisional or under a what-if. */
export function StatusBadges({
  portfolio: { status, provisional },
  whatIf,
  byList,
  onlyWarnings,
}: StatusBadgesProps): ReactElement {
  return (
    <Group gap={4}>
      {status === "OPTIMAL" &&
        !onlyWarnings &&
        (hasOverride(whatIf) ? (
          <Badge color="yellow">Best with the override</Badge>
        ) : (
          <Badge color="green">Proven best</Badge>
        ))}
      {byList && <Badge color="blue">By ranked list</Badge>}
      {isUnproven(status) && !byList && <Badge color="yellow">Not proven</Badge>}
      {provisional.length > 0 && <Badge color="yellow">Provisional</Badge>}
      {isActive(whatIf) && <Badge color="blue">What-if</Badge>}
    </Group>
  );
}
