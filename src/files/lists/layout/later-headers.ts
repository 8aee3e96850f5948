// A list that runs over several pages or parts repeats its header, in as many rows as happen to fit, and sometimes with
// its columns in other places.
import { type Cell, type Grid, isBlank, looseMatchKey, matchKey } from "../../tables/grid.js";
import { readNumber } from "../../tables/numbers.js";
import { type Column, type Header, headerAt } from "./header.js";

/** By row index, the later header that the row is part of. */
export function findLaterHeaders(grid: Grid, first: Header): Map<number, Header> {
  const lines = grid.rows.slice(first.start, first.end).map((cells) => cells.map(matchKey));
  const whole = first.columns.map(keyOf);
  const isFragment = (cells: Cell[] = []): boolean =>
    !cells.every(isBlank) && cells.every((cell) => isBlank(cell) || isPartOfHeading(cell, whole));
  const repeatsLine = (cells: Cell[] = []): boolean => lines.some((line) => repeatsHeadings(cells, line));

  const found = new Map<number, Header>();
  for (let start = first.end; lines.length > 0 && start < grid.rows.length; start++) {
    let end = start;
    while (isFragment(grid.rows[end]) || repeatsLine(grid.rows[end])) end++;
    if (end === start) continue;
    const header = headerAt(grid, start, end, first.columns.length);
    const same = header.columns.filter((column) => keyOf(column) !== "" && whole.includes(keyOf(column)));
    if (same.length > 1 || grid.rows.slice(start, end).some(repeatsLine))
      for (let index = start; index < end; index++) found.set(index, header);
    start = end;
  }
  return found;
}

/** A heading that is merged over two rows may stand in both. */
const keyOf = ({ parts }: Column): string => looseMatchKey([...new Set(parts)].join(" "));

/** A short text or a number could be found in a heading by chance, so it must be the whole heading, or a unit. */
function isPartOfHeading(cell: Cell, headings: string[]): boolean {
  const key = looseMatchKey(cell);
  const mayBePart = (key.length > 3 || /\p{Sc}/u.test(key)) && readNumber(cell) === undefined;
  return headings.some((heading) => heading === key || (mayBePart && heading.includes(key)));
}

/** Whether at least two cells, and half of those filled, are headings from a line of the header. */
function repeatsHeadings(cells: Cell[], line: string[]): boolean {
  const filled = cells.filter((cell) => !isBlank(cell));
  if (filled.some((cell) => readNumber(cell) && !line.includes(matchKey(cell)))) return false;
  const same = filled.filter(
    (cell) => typeof cell === "string" && !/^\d+$/.test(cell) && line.includes(matchKey(cell)),
  );
  return same.length >= 2 && same.length * 2 >= filled.length;
}

/** Where each of the first header's columns stands under a later one, or -1. Undefined if none has moved. */
export function columnOrderUnder(later: Header, first: Header): number[] | undefined {
  const [before, after] = [first.columns.map(keyOf), later.columns.map(keyOf)];
  const order = before.map(() => -1);
  const taken = new Set<number>();
  const place = (find: (key: string, at: number) => number): void =>
    before.forEach((key, at) => {
      const to = order[at] === -1 ? find(key, at) : -1;
      if (to === -1 || taken.has(to)) return;
      order[at] = to;
      taken.add(to);
    });
  const overlap = (a: string, b = ""): boolean => a !== "" && b !== "" && (a.includes(b) || b.includes(a));
  const free = (fits: (key: string) => boolean): number[] =>
    after.flatMap((key, at) => (fits(key) && !taken.has(at) ? [at] : []));

  place((key, at) => (key !== "" && after[at] === key ? at : -1));
  place((key) => free((other) => key !== "" && other === key)[0] ?? -1);
  place((key, at) => (overlap(key, after[at]) ? at : -1));
  place((key) => {
    const [only = -1, another] = free((other) => overlap(key, other));
    return another === undefined ? only : -1;
  });
  if (order.every((to, at) => to === at || to === -1)) return undefined;
  // A column with no heading moves with its neighbour. One with another heading stays, to be judged by its new name.
  place((key, at) => (key === "" && after[(order[at - 1] ?? -2) + 1] === "" ? (order[at - 1] ?? -2) + 1 : -1));
  place((key, at) => ((key === "") === (after[at] === "") ? at : -1));
  return order;
}
