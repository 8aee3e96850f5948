import { Anchor, Card, Group, List, Stack, Text, Title } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import type { SheetVerdict } from "../../client/index.js";
import type { Judgment } from "../../model/index.js";
import { useOnline } from "../api/session.js";
import { keyOfPair, pairIn } from "./order.js";
import { Repairs, type RepairsProps } from "./repairs.js";
import { describeJudgment, type ElementPair, type WordedMatrix } from "./words.js";

interface ContradictionCardProps {
  matrix: WordedMatrix;
  conflict: readonly Judgment[];
  explanation?: string;
  /** Someone wants to change one of the judgments involved. */
  onSelect(pair: ElementPair): void;
  /** The ways out. */
  children: ReactNode;
}

/** Which answers contradict each other, and why. */
export function ContradictionCard({
  matrix,
  conflict,
  explanation,
  onSelect,
  children,
}: ContradictionCardProps): ReactElement {
  return (
    <Card component="section" aria-label="Contradiction" bd="1px solid red.3">
      <Stack gap="sm">
        <Group gap="xs" wrap="nowrap" c="red.7">
          <IconAlertTriangle size={20} aria-hidden style={{ flex: "none" }} />
          <Title order={2}>These answers contradict each other</Title>
        </Group>
        <Text size="sm" role="alert">
          {explanation}
        </Text>
        <List size="sm" spacing={2} aria-label="Answers involved">
          {conflict.map((judgment) => (
            <List.Item key={keyOfPair(pairIn(judgment))}>
              <Anchor
                component="button"
                size="sm"
                ta="left"
                underline="always"
                style={{ verticalAlign: "top" }}
                onClick={() => onSelect(pairIn(judgment))}
              >
                {describeJudgment(matrix, judgment)}
              </Anchor>
            </List.Item>
          ))}
        </List>
        {children}
      </Stack>
    </Card>
  );
}

interface ConflictPanelProps extends Omit<RepairsProps, "sheet" | "revision"> {
  /** An inconsistent verdict from the server. */
  verdict: SheetVerdict;
  onSelect(pair: ElementPair): void;
}

/** A contradiction that the server has found, with the smallest ways out. */
export function ConflictPanel({ verdict, onSelect, ...repairs }: ConflictPanelProps): ReactElement {
  const { sheet, revision, conflict, explanation } = verdict;
  return (
    <ContradictionCard matrix={repairs.matrix} {...{ conflict, explanation, onSelect }}>
      {useOnline() ? (
        <Repairs {...repairs} {...{ sheet, revision }} />
      ) : (
        <Text size="sm" c="dimmed">
          This was so when the server was last reached. Repairs are offered once it is back.
        </Text>
      )}
    </ContradictionCard>
  );
}
