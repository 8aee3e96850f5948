import { formatList, groupBy } from "../../utils/index.js";
import type { LeftOutGroup, LeftOutKind, LeftOutRow } from "./preview.js";

/** Rows that may be projects are listed one by one for longer than those that plainly are not. */
const LISTED_SINGLY = { possibleProjects: 20, others: 3 };
const PLAIN_KINDS: LeftOutKind[] = ["title", "blank", "header", "other-table", "skipped"];
const RANGES_SHOWN = 20;

/** The rows left out, with many for one reason as a single entry, so that they do not bury the rest. */
export function groupLeftOut(leftOut: LeftOutRow[]): LeftOutGroup[] {
  const groups = [...groupBy(leftOut, ({ reason }) => reason).values()].flatMap((same): LeftOutGroup[] => {
    const [first] = same as [LeftOutRow];
    const most = PLAIN_KINDS.includes(first.kind) ? LISTED_SINGLY.others : LISTED_SINGLY.possibleProjects;
    if (same.length <= most) return same.map((row) => ({ ...row, rows: String(row.row), count: 1 }));
    return [{ ...first, rows: formatRanges(same.map(({ row }) => row)), count: same.length }];
  });
  return groups.sort((a, b) => a.row - b.row);
}

function formatRanges(numbers: number[]): string {
  const starts = numbers.filter((number, at) => numbers[at - 1] !== number - 1);
  const ends = numbers.filter((number, at) => numbers[at + 1] !== number + 1);
  return formatList(
    starts.map((start, at) => (start === ends[at] ? start : `${start}–${ends[at]}`)),
    RANGES_SHOWN,
  );
}
