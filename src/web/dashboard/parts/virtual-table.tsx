import { Table, UnstyledButton } from "@mantine/core";
import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactElement, type ReactNode, useMemo, useRef, useState } from "react";
import classes from "./dashboard.module.css";

export interface Column<Row> {
  title: string;
  cell(row: Row): ReactNode;
  align?: "right" | "center";
  minWidth?: number;
  /** Makes the column sortable, the largest first. */
  sortBy?(row: Row): number;
}

interface VirtualTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  /** On a phone, stacks each row's cells vertically. For rows with long text. */
  stacks?: boolean;
  /** A stable React key, so that keyboard focus stays with its row when the rows are reordered. */
  keyOf?(row: Row): string;
  /** Labelled figures under the last column. The last of them is the total. */
  totals?: [label: string, figure: string][];
}

/** Up to this many rows, all are in the DOM, so that the browser can search and print them. */
const MAX_UNVIRTUALISED_ROWS = 60;
const MAX_HEIGHT = 600;
const ROW_HEIGHT = 43;

/** A sortable table. A long one is virtualised: only the rows in view are rendered. */
export function VirtualTable<Row>({
  label,
  columns,
  rows,
  stacks,
  keyOf,
  totals = [],
}: VirtualTableProps<Row>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [order, setOrder] = useState<{ title: string; sign: number }>();
  const sortBy = columns.find(({ title }) => title === order?.title)?.sortBy;
  const sorted = useMemo(
    () => (sortBy && order ? rows.toSorted((one, other) => order.sign * (sortBy(other) - sortBy(one))) : rows),
    [rows, sortBy, order],
  );
  const virtualised = rows.length > MAX_UNVIRTUALISED_ROWS;
  const virtualiser = useVirtualizer({
    count: rows.length,
    enabled: virtualised,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  // Adjusting the scroll position when a row is taller than estimated would interrupt a scroll in progress.
  virtualiser.shouldAdjustScrollPositionOnItemSizeChange = () => false;
  const inView = virtualiser.getVirtualItems();
  const drawn = virtualised ? inView.map(({ index }) => index) : sorted.map((_, index) => index);

  const header = ({ title, align, minWidth, sortBy: sortable }: Column<Row>, position: number): ReactElement => {
    const sign = order?.title === title ? order.sign : 0;
    const sort = (): void => setOrder(sign < 0 ? undefined : { title, sign: sign > 0 ? -1 : 1 });
    const direction = sign > 0 ? "descending" : "ascending";
    return (
      <Table.Th key={position} scope="col" ta={align} miw={minWidth} aria-sort={sign === 0 ? undefined : direction}>
        {sortable ? (
          <UnstyledButton fz="inherit" ta="inherit" onClick={sort}>
            {title}&nbsp;<span aria-hidden>{["↑", "⇅", "↓"][sign + 1]}</span>
          </UnstyledButton>
        ) : (
          title
        )}
      </Table.Th>
    );
  };
  return (
    <div
      ref={scroller}
      role="group"
      aria-label={label}
      tabIndex={0}
      className={classes.scroller}
      data-stacks={stacks}
      style={{ maxHeight: virtualised ? MAX_HEIGHT : undefined }}
    >
      <Table
        aria-label={label}
        aria-rowcount={rows.length + totals.length + 1}
        horizontalSpacing="var(--gutter)"
        verticalSpacing={8}
      >
        <Table.Thead>
          <Table.Tr aria-rowindex={1}>{columns.map(header)}</Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {virtualised && <tr aria-hidden style={{ height: inView[0]?.start }} />}
          {drawn.map((index) => (
            <Table.Tr
              key={keyOf?.(sorted[index] as Row) ?? index}
              h={virtualised ? ROW_HEIGHT : undefined}
              aria-rowindex={index + 2}
              data-index={index}
              ref={virtualised ? virtualiser.measureElement : null}
            >
              {columns.map(({ title, cell, align }, position) => (
                <Table.Td key={position} data-align={align} data-title={title}>
                  {cell(sorted[index] as Row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
          {virtualised && <tr aria-hidden style={{ height: virtualiser.getTotalSize() - (inView.at(-1)?.end ?? 0) }} />}
        </Table.Tbody>
        {totals.length > 0 && (
          <Table.Tfoot>
            {totals.map(([title, figure], index) => (
              <Table.Tr key={title} aria-rowindex={rows.length + index + 2}>
                <Table.Th scope="row" colSpan={columns.length - 1} fw="inherit">
                  {title}
                </Table.Th>
                <Table.Td data-align="right">{figure}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tfoot>
        )}
      </Table>
    </div>
  );
}
