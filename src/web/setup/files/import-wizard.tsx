import { Button, Card, Group, Loader, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { BirnamError } from "../../../client/index.js";
import { useAccess } from "../../api/access.js";
import { formatList, pluralise, quoteName } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { Failure, Loading } from "../../common/states.js";
import type { Definition } from "../editing/definition.js";
import { Notes } from "../editing/notes.js";
import { CaseOptions } from "./case-options.js";
import { Changes, summariseChanges } from "./changes.js";
import { ColumnTable } from "./column-table.js";
import { LeftOutRows } from "./left-out-rows.js";
import { NewConcerns } from "./new-concerns.js";
import { Obstacles } from "./obstacles.js";
import { type WizardProps, isAboutOrder, columnName, type ImportOptions, PREVIEW, type Preview } from "./preview.js";
import { ParsingOptions } from "./parsing-options.js";
import type { CaseParts } from "./column-mapping.js";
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

const DEBOUNCE_MS = 250;
const NO_PARTS: CaseParts = { resources: [], concerns: [] };

const VERSION_CONFLICT_ERROR = {
  message: "Someone else changed the case, so nothing was imported. Check what will change now, then apply it again.",
};
const isVersionConflict = (error: Error): boolean => error instanceof BirnamError && error.code === "VERSION_CONFLICT";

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
  const [options, setOptions] = useState<ImportOptions>({});
  const [debouncedOptions] = useDebouncedValue(options, DEBOUNCE_MS);
  const [preview, setPreview] = useState<Preview>();
  const caseId = into?.caseId;
  // Not `useApiQuery`, whose cache key would hold the whole file.
  const previewQuery = useQuery({
    queryKey: [key, debouncedOptions, into?.definition.version],
    queryFn: async ({ signal }) =>
      (await client.query(PREVIEW, { file, options: debouncedOptions, caseId }, { signal })).previewImport,
  });
  // The last preview stays on screen while a correction is tried, so that a wrong one can be taken back.
  if (previewQuery.data !== undefined && previewQuery.data !== preview) setPreview(previewQuery.data);
  const apply = useMutation({
    mutationFn: ({ version }: Preview) =>
      caseId === undefined || version === null
        ? client.query(CREATE, { file, options })
        : client.query(APPLY, { caseId, version, file, options }),
    onSuccess: ({ imported }, { projects }) => {
      notifications.show({ message: `Imported ${pluralise(projects, "project")}.` });
      onDone(imported.id);
    },
    onError: (error) => void (isVersionConflict(error) && previewQuery.refetch()),
  });

  const correct = (changes: ImportOptions): void => {
    if (apply.isError) apply.reset();
    setOptions((before) => ({ ...before, ...changes }));
  };
  const busy = debouncedOptions !== options || previewQuery.isFetching;
  const current = busy || previewQuery.isError ? undefined : previewQuery.data;
  // It stays busy after success too, until the next screen has loaded, so that nothing is imported twice.
  const applying = apply.isPending || apply.isSuccess;
  const ready = current !== undefined && current.obstacles.length === 0 && current.changes.length > 0;
  const { error } = previewQuery;
  const maybeMisread =
    Object.keys(options).length > 0 ||
    (error instanceof BirnamError && error.problems.some(({ place }) => place === "encoding"));

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (ready && !applying) apply.mutate(current);
      }}
      onKeyDown={ignoreEnterInFields}
    >
      <Stack gap="lg">
        {error && <Failure error={error} retry={() => void previewQuery.refetch()} />}
        {preview ? (
          <PreviewSections
            {...{ preview, options, correct }}
            fileName={file.name}
            parts={into?.definition ?? NO_PARTS}
          />
        ) : maybeMisread ? (
          <ParsingOptions options={options} correct={correct} />
        ) : (
          error === null && <Loading label={`Reading ${file.name}…`} />
        )}
        <Card pos="sticky" bottom={0} p="sm" shadow="lg" bg="gray.1" bd="1px solid gray.4" style={{ zIndex: 4 }}>
          <Stack gap="sm">
            {apply.error && <Failure error={isVersionConflict(apply.error) ? VERSION_CONFLICT_ERROR : apply.error} />}
            <Group gap="xs" justify="flex-end">
              {busy && <Loader size="xs" />}
              <Text size="sm" flex="1 1 16rem" role="status">
                {busy ? "Reading…" : describeStatus(current)}
              </Text>
              <Button variant="default" disabled={applying} onClick={onCancel}>
                Cancel
              </Button>
              <Button type="submit" disabled={!ready} loading={applying}>
                {into ? "Apply the changes" : "Create the case"}
              </Button>
            </Group>
          </Stack>
        </Card>
      </Stack>
    </form>
  );
}

function PreviewSections({
  fileName,
  parts,
  ...wizard
}: WizardProps & { fileName: string; parts: CaseParts }): ReactElement {
  const { format, warnings, changes } = wizard.preview;
  const lead =
    format === "MCB"
      ? "An M-MACBETH model, with its tree, judgments and options."
      : "Check what each column is read as, and compare the totals with your own.";
  return (
    <>
      <Obstacles {...wizard} />
      <Notes color="blue" title="Worth checking" notes={warnings} />
      <Section title={fileName} lead={lead}>
        {format !== "MCB" && (
          <>
            <ParsingOptions {...wizard} />
            <ColumnTable {...wizard} parts={parts} />
          </>
        )}
        <CaseOptions {...wizard} fileName={fileName} />
      </Section>
      <NewConcerns {...wizard} />
      <LeftOutRows {...wizard} />
      <Changes changes={changes} />
    </>
  );
}

/** Enter in a field must not start an import. */
function ignoreEnterInFields(event: KeyboardEvent): void {
  if (event.key === "Enter" && !(event.target instanceof HTMLButtonElement)) event.preventDefault();
}

function describeStatus(preview?: Preview): string {
  if (preview === undefined) return "The file cannot be read like this.";
  const { obstacles, columns, changes, leftOut } = preview;
  const atTop = obstacles.filter((obstacle) => !isAboutOrder(obstacle));
  if (atTop.length > 0) return `${pluralise(atTop.length, "thing")} to settle first, at the top of the page.`;
  const unordered = columns.filter(({ column }) => obstacles.some((obstacle) => obstacle.column === column));
  if (unordered.length > 0)
    return `Under “New concerns” below, say which way is better for ${formatList(unordered.map(columnName).map(quoteName), 3)}.`;
  return `This ${summariseChanges(changes)}.${leftOut.length > 0 ? ` It leaves out ${pluralise(leftOut.length, "row")}.` : ""}`;
}
