import { Alert, Button, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Paged } from "../../common/paged.js";
import { DecimalMarkField } from "../fields/decimal-mark-field.js";
import { choiceFor, type WizardProps, isAboutOrder, type Obstacle, withChoices } from "./preview.js";

/** What stops the import, except the questions that new concerns ask in a section of their own. */
export function Obstacles(wizard: WizardProps): ReactNode {
  const obstacles = wizard.preview.obstacles.filter((obstacle) => !isAboutOrder(obstacle));
  return (
    obstacles.length > 0 && (
      <Alert color="yellow" p="sm" title="Settle this first">
        <Stack gap="sm">
          <Paged items={obstacles} size={6}>
            {(page) =>
              page.map((obstacle, index) => (
                <Stack key={index} gap={4} align="flex-start">
                  <Text size="sm" style={{ overflowWrap: "anywhere" }}>
                    {obstacle.message}
                  </Text>
                  <Remedy {...wizard} obstacle={obstacle} />
                </Stack>
              ))
            }
          </Paged>
        </Stack>
      </Alert>
    )
  );
}

function Remedy({
  obstacle: { option, column, row },
  options,
  correct,
}: WizardProps & { obstacle: Obstacle }): ReactNode {
  if (option === "decimal" && column !== null) {
    const choice = choiceFor(options, column);
    return (
      <DecimalMarkField
        label="How are its numbers written?"
        value={choice.decimal}
        onChange={(decimal) => correct(withChoices(options, { ...choice, decimal }))}
      />
    );
  }
  if (option !== "skipRows" || row === null) return null;
  const skipRows = [...new Set(options.skipRows).add(row)];
  return (
    <Button variant="default" size="compact-sm" onClick={() => correct({ skipRows })}>
      Leave row {row} out
    </Button>
  );
}
