import { List } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { formatNumber } from "../../utils/index.js";

const MAX_LISTED = 30;

export function Bullets({ items }: { items: ReactNode[] }): ReactElement {
  return (
    <List size="sm" spacing={4} pr="md" style={{ overflowWrap: "anywhere" }}>
      {items.slice(0, MAX_LISTED).map((item, index) => (
        <List.Item key={index}>{item}</List.Item>
      ))}
      {items.length > MAX_LISTED && <List.Item>and {formatNumber(items.length - MAX_LISTED)} more</List.Item>}
    </List>
  );
}
