import { Button, Group, SimpleGrid, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { formatNumber, quoteName } from "../../../utils/index.js";
import { useAccess } from "../../api/access.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { Notes } from "../editing/notes.js";
import { Figure } from "./file-summary.js";

export const PREVIEW_CASE_FILE = graphql(`
  query PreviewCaseFile($json: String!) {
    previewCaseFile(json: $json) {
      name
      description
      projects
      concerns
      resources
      periods
      rules
      experts
      rounds
      decisions
      missing
    }
  }
`);

const IMPORT_CASE = graphql(`
  mutation ImportCase($json: String!) {
    importCase(json: $json) {
      id
    }
  }
`);

export interface CaseFile {
  json: string;
  preview: ResultOf<typeof PREVIEW_CASE_FILE>["previewCaseFile"];
}

interface CaseFilePreviewProps extends CaseFile {
  onCancel(): void;
  onDone(caseId: string): void;
}

/** What a case file holds, before a case is made from it. */
export function CaseFilePreview({ json, preview, onCancel, onDone }: CaseFilePreviewProps): ReactElement {
  const { client } = useAccess();
  const create = useMutation({
    mutationFn: () => client.query(IMPORT_CASE, { json }),
    onSuccess: ({ importCase }) => onDone(importCase.id),
  });
  const counts = {
    Projects: preview.projects,
    Criteria: preview.concerns,
    Budgets: preview.resources,
    Periods: preview.periods,
    Rules: preview.rules,
    Experts: preview.experts,
    Rounds: preview.rounds,
    "Recorded decisions": preview.decisions,
  };
  const creating = create.isPending || create.isSuccess;
  const experts = preview.experts > 0 ? " Its experts keep their answers, and will need new links." : "";
  return (
    <Section title={preview.name} lead={preview.description}>
      <SimpleGrid cols={{ base: 2, sm: 4 }}>
        {Object.entries(counts).map(([label, count]) => (
          <Figure key={label} label={label} value={formatNumber(count)} />
        ))}
      </SimpleGrid>
      <Notes color="blue" title="Still needed for a result" notes={preview.missing} />
      {create.error && <Failure error={create.error} />}
      <Group gap="xs" justify="flex-end">
        <Text size="sm" flex="1 1 16rem">
          This makes a new case called {quoteName(preview.name)}.{experts}
        </Text>
        <Button variant="default" disabled={creating} onClick={onCancel}>
          Cancel
        </Button>
        <Button loading={creating} onClick={() => create.mutate()}>
          Create the case
        </Button>
      </Group>
    </Section>
  );
}
