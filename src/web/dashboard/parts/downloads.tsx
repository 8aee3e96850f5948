import { Button, type ButtonProps, Group, Progress, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { graphql, type VariablesOf } from "../../api/graphql.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Bullets } from "../../common/bullets.js";
import { saveFile } from "../../common/save-file.js";
import { Failure } from "../../common/states.js";
import { Notice } from "./notice.js";

const EXPORT_FILE = graphql(`
  subscription ExportFile($caseId: ID!, $format: ExportFormat!, $table: ExportTable, $scenario: ID, $decision: ID) {
    exportFile(caseId: $caseId, format: $format, table: $table, scenario: $scenario, decision: $decision) {
      progress {
        stage
        done
        total
      }
      result {
        name
        mediaType
        base64
        warnings
      }
      failure {
        code
        message
        problems {
          message
        }
      }
    }
  }
`);

export type FileRequest = Omit<VariablesOf<typeof EXPORT_FILE>, "caseId">;

export function DownloadButton(props: ButtonProps & { onClick(): void }): ReactElement {
  return <Button variant="default" leftSection={<IconDownload size={16} />} {...props} />;
}

interface DownloadsProps {
  /** The files to offer, keyed by button label. */
  offers: Record<string, FileRequest>;
  before?: ReactNode;
  after?: ReactNode;
}

/** A row of buttons, each of which has the server make a file. */
export function Downloads({ offers, before, after }: DownloadsProps): ReactElement {
  const [running, setRunning] = useState<{ request: FileRequest; attempt: number }>();
  return (
    <>
      <Group gap="xs">
        {before}
        {Object.entries(offers).map(([label, request]) => (
          <DownloadButton key={label} onClick={() => setRunning({ request, attempt: (running?.attempt ?? 0) + 1 })}>
            {label}
          </DownloadButton>
        ))}
        {after}
      </Group>
      {running && <Download key={running.attempt} request={running.request} onCancel={() => setRunning(undefined)} />}
    </>
  );
}

const decodeBase64 = (base64: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));

/** Has the server export one file, and saves it. Unmounting cancels the export. */
function Download({ request, onCancel }: { request: FileRequest; onCancel(): void }): ReactElement {
  const { data, error } = useApiSubscription(EXPORT_FILE, { caseId: useOutline().caseId, ...request });
  const { progress, result, failure } = data?.exportFile ?? {};
  useEffect(() => {
    if (result) saveFile(result.name, result.mediaType, decodeBase64(result.base64));
  }, [result]);

  if (failure?.code === "INCOMPLETE") {
    return <Notice title="The case is not complete yet">{failure.problems[0]?.message ?? failure.message}</Notice>;
  }
  const fault = error ?? failure;
  if (fault) return <Failure error={fault} />;
  if (result) return <DownloadComplete {...result} />;
  const { stage = "Starting", done = 0, total = 1 } = progress ?? {};
  return (
    <Stack gap={4}>
      <Progress aria-label="Progress of the file" value={(100 * done) / Math.max(total, 1)} />
      <Group justify="space-between">
        <Text size="sm" c="dimmed" role="status">
          {stage}…
        </Text>
        <Button variant="subtle" size="compact-sm" onClick={onCancel}>
          Cancel
        </Button>
      </Group>
    </Stack>
  );
}

export function DownloadComplete({ name, warnings = [] }: { name: string; warnings?: string[] }): ReactElement {
  return (
    <>
      <Text size="sm" c="dimmed" role="status" style={{ overflowWrap: "anywhere" }}>
        Downloaded as {name}
      </Text>
      {warnings.length > 0 && (
        <Notice title="Worth knowing">
          <Bullets items={warnings} />
        </Notice>
      )}
    </>
  );
}
