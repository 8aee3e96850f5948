import { Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

/** Detail that stays out of the way until it is asked for. */
export function Folded({ summary, children }: { summary: string; children: ReactNode }): ReactElement {
  return (
    <details>
      <Text component="summary" size="sm" mb="xs" style={{ cursor: "pointer" }}>
        {summary}
      </Text>
      {children}
    </details>
  );
}
