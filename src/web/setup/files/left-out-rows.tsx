import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { Section } from "../../common/page.js";
import { pluralise, sum } from "../../../utils/index.js";
import { PagedTable } from "./paged-table.js";
import type { WizardProps, ImportOptions, Preview } from "./preview.js";

type LeftOutRow = Preview["leftOutGroups"][number];

/** Higher is listed first: rows that may well be projects, then totals, then titles and blank lines. */
function priorityOf({ kind }: LeftOutRow): number {
  if (["TITLE", "BLANK", "SECTION", "HEADER"].includes(kind)) return 0;
  return kind === "TOTAL" ? 1 : 2;
}

export function LeftOutRows({
  preview: { leftOutGroups: leftOut },
  options: { keepRows, skipRows },
  correct,
}: WizardProps): ReactNode {
  if (leftOut.length === 0) return null;
  const otherTable = leftOut.find(({ kind }) => kind === "OTHER_TABLE")?.row;
  const optionsToKeep = ({ row, kind, count }: LeftOutRow): ImportOptions | undefined => {
    if (kind === "SKIPPED" && count > 1) return { skipRows: undefined };
    if ((kind === "TOTAL" && count === 1) || row === otherTable) return { keepRows: [...(keepRows ?? []), row] };
    return kind === "SKIPPED" ? { skipRows: skipRows?.filter((skipped) => skipped !== row) } : undefined;
  };
  const rowOf = (left: LeftOutRow): ReactNode[] => {
    const correction = optionsToKeep(left);
    const why = (
      <>
        {left.reason}{" "}
        {correction && (
          <Button
            variant="subtle"
            size="compact-sm"
            aria-label={`Take ${left.count > 1 ? "them anyway: rows" : "it anyway: row"} ${left.rows}`}
            onClick={() => correct(correction)}
          >
            Take {left.count > 1 ? "them" : "it"} anyway
          </Button>
        )}
      </>
    );
    return left.count > 1
      ? [`${left.row}…`, `${pluralise(left.count, "row")}: ${left.rows}`, why]
      : [left.row, left.text, why];
  };
  return (
    <Section
      title="Rows left out"
      lead={`${pluralise(sum(leftOut.map(({ count }) => count)), "row is not read as a project", "rows are not read as projects")}.`}
    >
      <PagedTable
        items={leftOut.toSorted((a, b) => priorityOf(b) - priorityOf(a))}
        head={["Row", "It says", "Why"]}
        rowOf={rowOf}
      />
    </Section>
  );
}
