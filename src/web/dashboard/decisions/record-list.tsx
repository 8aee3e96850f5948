import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { describeDifference } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import type { List, ListRule } from "../analyses/ranked-list.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { Notice } from "../parts/notice.js";
import { RecordDialog, type Reviewed } from "./record-dialog.js";

interface RecordListProps {
  list: List;
  rule: ListRule;
  isCurrent: boolean;
}

/** The button and dialog with which a moderator records what a ranked list funds. */
export function RecordListDecision({ list, rule, isCurrent }: RecordListProps): ReactNode {
  const { projects: all } = useCaseLookup();
  const [reviewed, setReviewed] = useState<Reviewed>();
  const { fingerprint, funded, projects, value, cost, gain } = list;
  if (useOutline().you.role !== "moderator" || value === null || cost === null) return null;
  const review = (): void =>
    setReviewed({
      ...{ fingerprint, value, cost },
      selected: funded,
      starts: projects.flatMap(({ project, start }) => (start === null ? [] : [{ project, period: start }])),
      terminated: projects
        .filter((row) => row.outcome === "RESERVE" && all.get(row.project)?.ongoing)
        .map((row) => row.project),
      warnings: [
        ...(gain ? [{ message: `Another portfolio is worth ${describeDifference(gain, value + gain)} more.` }] : []),
        ...list.warnings,
      ],
    });
  const outdated = (!isCurrent || reviewed?.fingerprint !== fingerprint) && (
    <Notice colour="red" title="The list above may no longer hold">
      The case has changed. Cancel, and look at the list again.
    </Notice>
  );
  return (
    <>
      <Button variant="default" disabled={!isCurrent} onClick={review}>
        Record this list as the decision
      </Button>
      {reviewed && <RecordDialog {...{ reviewed, outdated }} list={rule} onClose={() => setReviewed(undefined)} />}
    </>
  );
}
