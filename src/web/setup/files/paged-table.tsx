import { Table } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Paged } from "../../common/paged.js";
import classes from "./paged-table.module.css";

interface PagedTableProps<T> {
  items: T[];
  head: string[];
  rowOf(item: T): ReactNode[];
}

export function PagedTable<T>({ items, head, rowOf }: PagedTableProps<T>): ReactElement {
  return (
    <Paged items={items} size={10}>
      {(page) => <Table className={classes.table} data={{ head, body: page.map(rowOf) }} />}
    </Paged>
  );
}
