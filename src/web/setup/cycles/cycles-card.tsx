import { Anchor, Button, Group } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import { useAccess } from "../../api/access.js";
import { useApiQuery } from "../../api/hooks.js";
import { rememberCycle } from "../../api/links.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { type Cycle, CYCLES } from "./operations.js";
import { StageBadge } from "./stage-badge.js";

export function CycleLink({ cycle: { id, name, stage } }: { cycle: Cycle }): ReactElement {
  const { link } = useAccess();
  const remember = (): void => rememberCycle(link, id);
  return (
    <Group justify="space-between" wrap="nowrap" gap="xs">
      <Anchor
        component={Link}
        to={`/cases/${id}`}
        size="sm"
        onPointerDown={remember}
        onClick={remember}
        style={{ overflowWrap: "anywhere" }}
      >
        {name}
      </Anchor>
      <StageBadge stage={stage} />
    </Group>
  );
}

/** The case's other years, and the way to the next once this one's work is over. */
export function CyclesCard({ isOver }: { isOver: boolean }): ReactNode {
  const { caseId } = useOutline();
  const cycles = useApiQuery(CYCLES, { caseId }).data?.cycles;
  if (cycles === undefined) return null;
  const others = [...cycles.earlier, ...cycles.later];
  if (!isOver && others.length === 0) return null;
  const isLatest = cycles.later.length === 0;
  const lead = isLatest
    ? isOver && "Start again with the same criteria, weights and people."
    : "A later cycle has taken over from this case.";
  return (
    <Section title="Year after year" lead={lead}>
      {others.map((cycle) => (
        <CycleLink key={cycle.id} cycle={cycle} />
      ))}
      {isLatest && isOver && (
        <Group>
          <Button variant="default" component={Link} to={`/cases/${caseId}/next-cycle`}>
            Start the next cycle
          </Button>
        </Group>
      )}
    </Section>
  );
}
