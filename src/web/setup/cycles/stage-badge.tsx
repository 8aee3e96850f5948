import { Badge } from "@mantine/core";
import type { ReactElement } from "react";
import type { Cycle } from "./operations.js";

const STAGES: Record<NonNullable<Cycle["stage"]>, [words: string, color: string]> = {
  SETTING_UP: ["Setting up", "gray"],
  ROUND_OPEN: ["Round open", "blue"],
  RECONCILING: ["Reconciling", "yellow"],
  DECIDING: ["To decide", "yellow"],
  DECIDED: ["Decided", "green"],
};

export function StageBadge({ stage }: Pick<Cycle, "stage">): ReactElement {
  const [words, color] = stage === null ? ["Cannot be opened", "red"] : STAGES[stage];
  return (
    <Badge color={color} miw="max-content">
      {words}
    </Badge>
  );
}
