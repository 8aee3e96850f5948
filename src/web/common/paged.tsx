import { Group, Pagination, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, useState } from "react";
import { formatNumber } from "../../utils/index.js";

interface PagedProps<T> {
  items: T[];
  size?: number;
  children(page: T[]): ReactNode;
}

/** A list that may run to thousands, a page at a time. */
export function Paged<T>({ items, size = 25, children }: PagedProps<T>): ReactElement {
  const [requestedPage, setRequestedPage] = useState(1);
  const pages = Math.max(1, Math.ceil(items.length / size));
  const page = Math.min(requestedPage, pages);
  const start = (page - 1) * size;
  const end = Math.min(page * size, items.length);
  return (
    <>
      {children(items.slice(start, end))}
      {pages > 1 && (
        <Group justify="space-between">
          <Text size="sm" c="dimmed">
            {formatNumber(start + 1)} to {formatNumber(end)} of {formatNumber(items.length)}
          </Text>
          <Pagination
            size="sm"
            total={pages}
            value={page}
            onChange={setRequestedPage}
            getControlProps={(control) => ({ "aria-label": `${control} page` })}
          />
        </Group>
      )}
    </>
  );
}
