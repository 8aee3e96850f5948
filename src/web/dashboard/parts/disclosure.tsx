import { Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";

/** A section that is collapsed until its summary is clicked. */
export function Disclosure({ summary, children }: { summary: string; children: ReactNode }): ReactElement {
  return (
    <details>
      <Text component="summary" size="sm" mb="xs" style={{ cursor: "pointer" }}>
        {summary}
      </Text>
      {children}
    </details>
  );
}
