import { Badge, Group } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import type { WhatIf } from "../../../model/index.js";
import { isActive } from "../what-if/what-if.js";

const isUnproven = (status: string): boolean => status === "FEASIBLE" || status === "UNKNOWN";

/** Marks a figure whose solve ran out of time. */
export function Unproven({ status }: { status: string }): ReactNode {
  return (
    isUnproven(status) && (
      <Badge color="yellow" ml={6} miw="max-content">
        Not proven
      </Badge>
    )
  );
}

interface MarksProps {
  portfolio: { status: string; provisional: string[] };
  whatIf: WhatIf;
  /** Beside a project, "Proven best" would seem to be said of that project. */
  onlyDoubts?: boolean;
}

/** How far a portfolio can be relied on. */
export function Marks({ portfolio: { status, provisional }, whatIf, onlyDoubts }: MarksProps): ReactElement {
  return (
    <Group gap={4}>
      {status === "OPTIMAL" && !onlyDoubts && <Badge color="green">Proven best</Badge>}
      {isUnproven(status) && <Badge color="yellow">Not proven</Badge>}
      {provisional.length > 0 && <Badge color="yellow">Provisional</Badge>}
      {isActive(whatIf) && <Badge color="blue">What-if</Badge>}
    </Group>
  );
}
