import { List, Text } from "@mantine/core";
import type { ReactElement } from "react";

/** A few tips under a question, closed until someone asks. */
export function Help({ question, tips }: { question: string; tips: string[] }): ReactElement {
  return (
    <details>
      <Text component="summary" size="sm" c="green.7" fw={540} w="fit-content" style={{ cursor: "pointer" }}>
        {question}
      </Text>
      <List size="sm" spacing={4} mt="xs" maw={720}>
        {tips.map((tip) => (
          <List.Item key={tip}>{tip}</List.Item>
        ))}
      </List>
    </details>
  );
}
