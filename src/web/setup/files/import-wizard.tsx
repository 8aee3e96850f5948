import { Button, Card, Group, Loader, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { BirnamError } from "../../../client/index.js";
import { counted } from "../../../model/index.js";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { Failure, Loading } from "../../common/states.js";
import type { Definition } from "../editing/definition.js";
import { ColumnTable } from "./column-table.js";
import { Changes, LeftOut, Obstacles, summaryOf } from "./findings.js";
import { type Options, PREVIEW, type Preview } from "./preview.js";
import { CaseOptions, ReadingOptions } from "./reading-options.js";
import type { Upload } from "./upload.js";

const APPLY = graphql(`
  mutation ApplyImport($caseId: ID!, $version: Int!, $file: FileInput!, $options: ImportOptionsInput!) {
    imported: applyImport(caseId: $caseId, version: $version, file: $file, options: $options) {
      id
    }
  }
`);

const CREATE = graphql(`
  mutation CreateCaseFromFile($file: FileInput!, $options: ImportOptionsInput!) {
    imported: createCaseFromFile(file: $file, options: $options) {
      id
    }
  }
`);

const SETTLE_MS = 250;

interface ImportWizardProps {
  upload: Upload;
  /** The case to update. Left out, a new one is made. */
  into?: { caseId: string; definition: Definition };
  onCancel(): void;
  onDone(caseId: string): void;
}

/** Shows how a file is read and what it would change, takes corrections, and applies exactly what it showed. */
export function ImportWizard({ upload: { key, file }, into, onCancel, onDone }: ImportWizardProps): ReactElement {
  const { client } = useAccess();
  const [options, setOptions] = useState<Options>({});
  const [asked] = useDebouncedValue(options, SETTLE_MS);
  const [preview, setPreview] = useState<Preview>();
  const caseId = into?.caseId;
  // Not `useAnswer`, whose key would hold the whole file.
  const answer = useQuery({
    queryKey: [key, asked, into?.definition.version],
    queryFn: async ({ signal }) =>
      (await client.query(PREVIEW, { file, options: asked, caseId }, { signal })).previewImport,
  });
  // The last preview stays on screen while a correction is tried, so that a wrong one can be taken back.
  if (answer.data !== undefined && answer.data !== preview) setPreview(answer.data);
  const apply = useMutation({
    mutationFn: ({ version }: Preview) =>
      caseId === undefined || version === null
        ? client.query(CREATE, { file, options })
        : client.query(APPLY, { caseId, version, file, options }),
    onSuccess: ({ imported }, { projects }) => {
      notifications.show({ message: `Imported ${counted(projects, "project")}.` });
      onDone(imported.id);
    },
  });

  const correct = (changes: Options): void => {
    apply.reset();
    setOptions((before) => ({ ...before, ...changes }));
  };
  const busy = asked !== options || answer.isFetching;
  const current = busy || answer.isError ? undefined : answer.data;
  const ready = current !== undefined && current.obstacles.length === 0 && current.changes.length > 0;
  const correcting = preview && { preview, options, correct };
  const { error } = answer;
  const maybeMisread = error instanceof BirnamError && error.problems.some(({ place }) => place === "encoding");

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (ready) apply.mutate(current);
      }}
      // Enter in a field must not start an import.
      onKeyDown={(event) =>
        event.key === "Enter" && !(event.target instanceof HTMLButtonElement) && event.preventDefault()
      }
    >
      <Stack gap="lg">
        {error && <Failure error={error} retry={() => void answer.refetch()} />}
        {correcting === undefined &&
          (maybeMisread ? (
            <ReadingOptions options={options} correct={correct} />
          ) : (
            error === null && <Loading label={`Reading ${file.name}…`} />
          ))}
        {correcting && (
          <>
            <Obstacles {...correcting} />
            <Section
              title={file.name}
              lead={
                correcting.preview.format === "MCB"
                  ? "An M-MACBETH model, with its tree, judgments and options."
                  : "Check what each column is read as, and compare the totals with your own."
              }
            >
              {correcting.preview.format !== "MCB" && (
                <>
                  <ReadingOptions {...correcting} />
                  <ColumnTable {...correcting} parts={into?.definition ?? { resources: [], concerns: [] }} />
                </>
              )}
              <CaseOptions {...correcting} fileName={file.name} />
            </Section>
            <LeftOut {...correcting} />
            {correcting.preview.changes.length > 0 && <Changes changes={correcting.preview.changes} />}
          </>
        )}
        <Card pos="sticky" bottom={0} p="sm" shadow="lg" bg="gray.1" bd="1px solid gray.4" style={{ zIndex: 4 }}>
          <Stack gap="sm">
            {apply.error && <Failure error={explained(apply.error)} />}
            <Group gap="xs" justify="flex-end">
              {busy && <Loader size="xs" />}
              <Text size="sm" flex="1 1 16rem" role="status">
                {busy ? "Reading…" : verdictOn(current)}
              </Text>
              <Button variant="default" onClick={onCancel}>
                Cancel
              </Button>
              <Button type="submit" disabled={!ready} loading={apply.isPending}>
                {into ? "Apply the changes" : "Create the case"}
              </Button>
            </Group>
          </Stack>
        </Card>
      </Stack>
    </form>
  );
}

function verdictOn(preview?: Preview): string {
  if (preview === undefined) return "The file cannot be read like this.";
  const { obstacles, changes, leftOut } = preview;
  if (obstacles.length > 0) return `${counted(obstacles.length, "thing")} to settle first, at the top of the page.`;
  return `This ${summaryOf(changes)}.${leftOut.length > 0 ? ` It leaves out ${counted(leftOut.length, "row")}.` : ""}`;
}

function explained(error: Error): { message: string } {
  const overtaken = error instanceof BirnamError && error.code === "VERSION_CONFLICT";
  return overtaken
    ? {
        message:
          "Someone else changed the case, so nothing was imported. Check what will change now, then apply it again.",
      }
    : error;
}
