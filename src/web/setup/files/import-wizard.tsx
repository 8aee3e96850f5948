import { Alert, Button, Card, Group, Loader, Stack, Text } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type KeyboardEvent, type ReactElement, useState } from "react";
import { isVersionConflict } from "../../api/errors.js";
import { BirnamError } from "../../../client/index.js";
import { useAccess } from "../../api/access.js";
import { formatNames, pluralise, sum } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { Failure, Loading } from "../../common/states.js";
import type { Definition } from "../editing/definition.js";
import { Notes } from "../editing/notes.js";
import { CaseOptions } from "./case-options.js";
import { Changes, summariseChanges } from "./changes.js";
import { ColumnList } from "./column-list.js";
import { FileSummary } from "./file-summary.js";
import { type RecalledMapping, recallMapping, rememberMapping } from "./last-mapping.js";
import { LeftOutRows } from "./left-out-rows.js";
import { Obstacles, Questions } from "./questions.js";
import {
  type WizardProps,
  isAboutOrder,
  isAskedElsewhere,
  columnName,
  type ImportOptions,
  PREVIEW,
  type Preview,
} from "./preview.js";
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
const NO_PARTS: CaseParts = { resources: [], concerns: [], periods: [] };

const VERSION_CONFLICT_ERROR = {
  message: "Someone else changed the case, so nothing was imported. Check what will change now, then apply it again.",
};

interface ImportWizardProps {
  upload: Upload;
  /** The case to update. Left out, a new one is made. */
  into?: { caseId: string; definition: Definition };
  onCancel(): void;
  onDone(caseId: string): void;
}

/** Shows how a file is read and what it would change, takes corrections, and applies exactly what it showed. */
export function ImportWizard(props: ImportWizardProps): ReactElement {
  const { client } = useAccess();
  const { upload, into } = props;
  const recall = useQuery({
    queryKey: [upload.key, "last mapping"],
    staleTime: Infinity,
    async queryFn() {
      if (into === undefined) return null;
      const { caseId, definition } = into;
      const previewWith = async (options: ImportOptions): Promise<Preview> =>
        (await client.query(PREVIEW, { file: upload.file, options, caseId })).previewImport;
      // A file that cannot be read fails again below, where the user can do something about it.
      return (await recallMapping(caseId, definition, previewWith).catch(() => undefined)) ?? null;
    },
  });
  if (recall.isPending) return <Loading label={`Reading ${upload.file.name}…`} />;
  return <ImportForm {...props} lastMapping={recall.data ?? undefined} />;
}

function ImportForm({
  upload: { key, file },
  into,
  lastMapping,
  onCancel,
  onDone,
}: ImportWizardProps & { lastMapping?: RecalledMapping }): ReactElement {
  const { client } = useAccess();
  const [recalled, setRecalled] = useState(lastMapping);
  const [options, setOptions] = useState<ImportOptions>(lastMapping?.options ?? {});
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
    onSuccess: ({ imported }, applied) => {
      if (applied.format !== "MCB") rememberMapping(imported.id, applied, options);
      notifications.show({ message: `Imported ${pluralise(applied.projects, "project")}.` });
      onDone(imported.id);
    },
    onError: (error) => void (isVersionConflict(error) && previewQuery.refetch()),
  });

  const correct = (changes: ImportOptions): void => {
    if (apply.isError) apply.reset();
    setOptions((before) => ({ ...before, ...changes }));
  };
  const startAfresh = (): void => {
    setRecalled(undefined);
    setOptions({});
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
        {recalled && <RecalledNote {...recalled} onForget={startAfresh} />}
        {preview ? (
          <PreviewSections
            {...{ preview, options, correct }}
            fileName={file.name}
            parts={into?.definition ?? NO_PARTS}
            newHeadings={recalled?.newHeadings ?? []}
          />
        ) : maybeMisread ? (
          <ParsingOptions options={options} correct={correct} />
        ) : (
          error === null && <Loading label={`Reading ${file.name}…`} />
        )}
        <Card pos="sticky" bottom={0} p="sm" shadow="lg" bg="var(--mantine-color-default-hover)" style={{ zIndex: 4 }}>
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

function RecalledNote({
  newHeadings,
  missingHeadings,
  onForget,
}: RecalledMapping & { onForget(): void }): ReactElement {
  return (
    <Alert color={missingHeadings.length > 0 ? "yellow" : "blue"} p="sm" role="status">
      <Group justify="space-between" gap="xs">
        <Text size="sm" flex="1 1 16rem" style={{ overflowWrap: "anywhere" }}>
          The columns are read as they were last time.
          {newHeadings.length > 0 && ` New in this file: ${formatNames(newHeadings)}.`}
          {missingHeadings.length > 0 && ` No longer in it: ${formatNames(missingHeadings)}.`}
        </Text>
        <Button variant="default" size="xs" onClick={onForget}>
          Start afresh
        </Button>
      </Group>
    </Alert>
  );
}

function PreviewSections({
  fileName,
  parts,
  newHeadings,
  ...wizard
}: WizardProps & { fileName: string; parts: CaseParts; newHeadings: string[] }): ReactElement {
  const { format, warnings, changes } = wizard.preview;
  return (
    <>
      <FileSummary {...wizard} fileName={fileName} />
      <Obstacles {...wizard} />
      <Questions {...wizard} />
      <Notes color="blue" title="Worth checking" notes={warnings} />
      {format !== "MCB" && <ColumnList {...wizard} parts={parts} newHeadings={newHeadings} />}
      <CaseOptions {...wizard} fileName={fileName} />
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
  const { obstacles, columns, changes, leftOutGroups, version, periods } = preview;
  if (!obstacles.every(isAskedElsewhere)) return "There is something to settle first, at the top of the page.";
  const unordered = columns.filter(({ column }) =>
    obstacles.some((obstacle) => isAboutOrder(obstacle) && obstacle.column === column),
  );
  if (unordered.length > 0)
    return `Under “Columns”, say which way is better for ${formatNames(unordered.map(columnName))}.`;
  const leftOut = sum(leftOutGroups.map(({ count }) => count));
  // A new case has nothing that could change: its periods come with it.
  const news = version === null ? changes.filter(({ action }) => action === "ADD") : changes;
  const over = version === null && periods.length > 0 ? `, over ${pluralise(periods.length, "period")}` : "";
  return (
    obstacles[0]?.message ??
    `This ${summariseChanges(news)}${over}.${leftOut > 0 ? ` It leaves out ${pluralise(leftOut, "row")}.` : ""}`
  );
}
