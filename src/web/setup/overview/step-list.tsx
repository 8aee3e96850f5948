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
    <Stack role="list" gap="md">
      {steps.map((step, index) => (
        <Group key={step.title} role="listitem" aria-label={step.title} align="flex-start" wrap="nowrap" gap="sm">
          <ThemeIcon
            radius="xl"
            size={26}
            fz="xs"
            fw={600}
            variant={step.done ? "filled" : "default"}
            role="img"
            aria-label={step.done ? "Done" : "To do"}
          >
            {step.done ? <IconCheck size={16} /> : from + index}
          </ThemeIcon>
          <Box flex={1} miw={0} style={{ overflowWrap: "anywhere" }}>
            <Text fw={560} size="sm">
              {step.title}
            </Text>
            <Text size="sm" c="dimmed">
              {step.detail}
            </Text>
            {step.gaps?.length ? (
              <List size="sm" mt={4}>
                {step.gaps.map(({ message, to }, place) => (
                  <List.Item key={place}>
                    <Anchor component={Link} to={`../${to}`} c="inherit" underline="always" inherit>
                      {message}
                    </Anchor>
                  </List.Item>
                ))}
              </List>
            ) : null}
          </Box>
          <Button
            component={Link}
            to={`../${step.to}`}
            size="xs"
            w={96}
            px={0}
            flex="none"
            variant={step === next ? "filled" : "default"}
          >
            {step.action}
          </Button>
        </Group>
      ))}
    </Stack>
  );
}
