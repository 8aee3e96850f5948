import { Anchor, Box, Button, Group, List, Stack, Text, ThemeIcon } from "@mantine/core";
import { IconCheck } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { Step } from "./steps.js";

interface StepListProps {
  steps: Step[];
  /** The number of the first. */
  from: number;
  /** The one to do now. */
  next?: Step;
}

export function StepList({ steps, from, next }: StepListProps): ReactElement {
  return (
    <Stack role="list" gap="sm">
      {steps.map((step, index) => (
        <StepItem key={step.title} step={step} number={from + index} isNext={step === next} />
      ))}
    </Stack>
  );
}

function StepItem({ step, number, isNext }: { step: Step; number: number; isNext: boolean }): ReactElement {
  const { title, done, detail, gaps, action, to } = step;
  return (
    <div role="listitem" aria-label={title} aria-current={isNext ? "step" : undefined}>
      <Group wrap="nowrap" gap="sm">
        <ThemeIcon
          radius="xl"
          size={26}
          fz="xs"
          fw={600}
          variant={done ? "filled" : "default"}
          role="img"
          aria-label={done ? "Done" : "To do"}
        >
          {done ? <IconCheck size={16} /> : number}
        </ThemeIcon>
        <Text fw={560} size="sm" flex={1}>
          {title}
        </Text>
        <Button
          component={Link}
          to={`../${to}`}
          size="xs"
          w={96}
          px={0}
          flex="none"
          variant={isNext ? "filled" : "default"}
        >
          {action}
        </Button>
      </Group>
      <Box pl={38} pr={{ xs: 108 }} mt={{ base: 2, xs: -4 }} style={{ overflowWrap: "anywhere" }}>
        <Text size="sm" c="dimmed">
          {detail}
        </Text>
        {gaps && (
          <List size="sm" mt={4}>
            {gaps.map((gap, index) => (
              <List.Item key={index}>
                <Anchor component={Link} to={`../${gap.to}`} c="inherit" underline="always" inherit>
                  {gap.message}
                </Anchor>
              </List.Item>
            ))}
          </List>
        )}
      </Box>
    </div>
  );
}
