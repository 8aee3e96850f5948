import { Badge, Group } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { hasOverride, type WhatIf, withoutOverride } from "../../../model/index.js";
import { hasOpenRatings } from "../../common/portfolio-warnings.js";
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
  portfolio: { status: string; provisional: string[]; warnings: { code: string }[] };
  whatIf: WhatIf;
  /** It was decided by a ranked list, so it makes no claim to be the best. */
  byList?: boolean;
  /** Omits "Proven best", which beside a project would seem to describe that project. */
  onlyWarnings?: boolean;
  /** False where a line nearby says so already. */
  saysProvisional?: boolean;
}

/** Badges that say whether a portfolio is proven optimal, provisional or under a what-if. */
export function StatusBadges({
  portfolio: { status, provisional, warnings },
  whatIf,
  byList,
  onlyWarnings,
  saysProvisional = true,
}: StatusBadgesProps): ReactElement {
  // A proof about values that may still change would read as a promise.
  const isProvisional = provisional.length > 0 || hasOpenRatings(warnings);
  const isOverridden = hasOverride(whatIf);
  return (
    <Group gap={4}>
      {status === "OPTIMAL" && !onlyWarnings && !isProvisional && !isOverridden && (
        <Badge color="green">Proven best</Badge>
      )}
      {isOverridden && <Badge color="yellow">Override</Badge>}
      {byList && <Badge color="blue">By ranked list</Badge>}
      {isUnproven(status) && !byList && <Badge color="yellow">Not proven</Badge>}
      {isProvisional && saysProvisional && <Badge color="yellow">Provisional</Badge>}
      {isActive(withoutOverride(whatIf)) && <Badge color="blue">What-if</Badge>}
    </Group>
  );
}
