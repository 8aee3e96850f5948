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

interface LongTableProps<Row> {
  label: string;
  columns: Column<Row>[];
  rows: readonly Row[];
  /** For rows of prose: on a phone, their cells go one under another. */
  stacks?: boolean;
  /** For rows that move, so that the keyboard focus stays with its row. */
  keyOf?(row: Row): string;
}

/** Up to here every row is on the page, where the browser can find and print it. */
const MOST_DRAWN_WHOLE = 60;
const HEIGHT = 600;
const ROW_HEIGHT = 43;

/** A table that draws only the rows in view once it is long. */
export function LongTable<Row>({ label, columns, rows, stacks, keyOf }: LongTableProps<Row>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const [order, setOrder] = useState<{ title: string; sign: number }>();
  const sortBy = columns.find(({ title }) => title === order?.title)?.sortBy;
  const sorted = useMemo(
    () => (sortBy && order ? rows.toSorted((one, other) => order.sign * (sortBy(other) - sortBy(one))) : rows),
    [rows, sortBy, order],
  );
  const long = rows.length > MOST_DRAWN_WHOLE;
  const virtual = useVirtualizer({
    count: rows.length,
    enabled: long,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 10,
  });
  // Correcting the position for a taller row would cut short a scroll that is under way.
  virtual.shouldAdjustScrollPositionOnItemSizeChange = () => false;
  const inView = virtual.getVirtualItems();
  const drawn = long ? inView.map(({ index }) => index) : sorted.map((_, index) => index);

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
      style={{ maxHeight: long ? HEIGHT : undefined }}
    >
      <Table aria-label={label} aria-rowcount={rows.length + 1} horizontalSpacing="var(--gutter)" verticalSpacing={8}>
        <Table.Thead>
          <Table.Tr aria-rowindex={1}>{columns.map(header)}</Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {long && <tr aria-hidden style={{ height: inView[0]?.start }} />}
          {drawn.map((index) => (
            <Table.Tr
              key={keyOf?.(sorted[index] as Row) ?? index}
              h={long ? ROW_HEIGHT : undefined}
              aria-rowindex={index + 2}
              data-index={index}
              ref={long ? virtual.measureElement : null}
            >
              {columns.map(({ title, cell, align }, position) => (
                <Table.Td key={position} data-align={align} data-title={title}>
                  {cell(sorted[index] as Row)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
          {long && <tr aria-hidden style={{ height: virtual.getTotalSize() - (inView.at(-1)?.end ?? 0) }} />}
        </Table.Tbody>
      </Table>
    </div>
  );
}
