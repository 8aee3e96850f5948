import { ActionIcon, Button, Group, Stack, Text, TextInput, Title } from "@mantine/core";
import { IconCheck, IconTrash } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { graphql } from "../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Loaded } from "../../common/states.js";
import { useCaseLookup, useCaseRevision } from "../live/case-lookup.js";
import { WHAT_IF_FIELDS } from "../live/operations.js";
import { useResults } from "../live/use-portfolio.js";
import { listOverrides, whatIfFromApi, isActive } from "./what-if.js";

const SCENARIOS = graphql(`query Scenarios($caseId: ID!) { scenarios(caseId: $caseId) { id name ${WHAT_IF_FIELDS} } }`);

const SAVE = graphql(`
  mutation SaveScenario($caseId: ID!, $name: String!, $whatIf: WhatIfInput!) {
    saveScenario(caseId: $caseId, name: $name, whatIf: $whatIf) {
      id
    }
  }
`);

const DELETE = graphql(`
  mutation DeleteScenario($caseId: ID!, $id: ID!) {
    deleteScenario(caseId: $caseId, scenario: $id)
  }
`);

export function SavedScenarios(): ReactElement {
  const { caseId, you } = useOutline();
  const { whatIf, setWhatIf } = useResults();
  const caseLookup = useCaseLookup();
  const query = useApiQuery(SCENARIOS, { caseId }, { refetchKey: useCaseRevision().revision });
  const save = useApiMutation(SAVE);
  const remove = useApiMutation(DELETE);
  const [name, setName] = useState("");
  const [deleting, setDeleting] = useState<{ id: string; name: string }>();
  const isModerator = you.role === "moderator";
  const describeWhatIf = (each: typeof whatIf): string =>
    listOverrides(each, caseLookup)
      .map(({ label }) => label)
      .join("; ");

  return (
    <Stack gap="xs">
      <Title order={3}>Saved scenarios</Title>
      <Loaded result={query}>
        {({ scenarios }) => (
          <Group gap="xs">
            {scenarios.length === 0 && (
              <Text size="sm" c="dimmed">
                None yet. A moderator can save a what-if under a name, for everyone to open.
              </Text>
            )}
            {scenarios.map((scenario) => {
              const saved = whatIfFromApi(scenario.whatIf, caseLookup);
              const open = describeWhatIf(saved) === describeWhatIf(whatIf);
              return (
                <Group key={scenario.id} gap={2} wrap="nowrap" maw="100%">
                  <Button
                    variant="default"
                    size="xs"
                    title={describeWhatIf(saved)}
                    aria-pressed={open}
                    leftSection={open && <IconCheck size={14} />}
                    onClick={() => setWhatIf(saved)}
                  >
                    {scenario.name}
                  </Button>
                  {isModerator && (
                    <ActionIcon
                      variant="subtle"
                      color="gray"
                      aria-label={`Delete ${scenario.name}`}
                      onClick={() => setDeleting(scenario)}
                    >
                      <IconTrash size={16} />
                    </ActionIcon>
                  )}
                </Group>
              );
            })}
          </Group>
        )}
      </Loaded>
      {isModerator && isActive(whatIf) && (
        <form
          onSubmit={(event) => {
            event.preventDefault();
            save.mutate({ caseId, name, whatIf }, { onSuccess: () => setName("") });
          }}
        >
          <Group align="flex-end" gap="xs">
            <TextInput
              label="Name for this what-if"
              required
              value={name}
              onChange={(event) => setName(event.currentTarget.value)}
              flex="0 1 20rem"
            />
            <Button type="submit" variant="default" loading={save.isPending}>
              Save for everyone
            </Button>
          </Group>
        </form>
      )}
      {deleting && (
        <Confirm
          title="Delete this scenario?"
          action="Delete the scenario"
          busy={remove.isPending}
          onCancel={() => setDeleting(undefined)}
          onConfirm={() => remove.mutate({ caseId, id: deleting.id }, { onSettled: () => setDeleting(undefined) })}
        >
          “{deleting.name}” will be gone for everyone. Recorded decisions are not affected.
        </Confirm>
      )}
    </Stack>
  );
}
