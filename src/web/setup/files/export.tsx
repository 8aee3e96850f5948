import { Alert, Box, Button, Group, Progress, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { useAccess } from "../../api/access.js";
import { graphql, type VariablesOf } from "../../api/graphql.js";
import { useAnswer, useLive } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { Notes } from "../notes.js";
import { saveFile } from "../../common/save-file.js";

const EXPORT_FILE = graphql(`
  subscription ExportFile($caseId: ID!, $format: ExportFormat!, $table: ExportTable, $scenario: ID) {
    exportFile(caseId: $caseId, format: $format, table: $table, scenario: $scenario) {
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

const EXPORT_CASE = graphql(`
  query ExportCase($caseId: ID!) {
    exportCase(caseId: $caseId)
  }
`);

const SCENARIOS = graphql(`
  query ScenariosToExport($caseId: ID!) {
    scenarios(caseId: $caseId) {
      id
      name
    }
  }
`);

type Request = Omit<VariablesOf<typeof EXPORT_FILE>, "caseId">;
type Table = NonNullable<Request["table"]>;

const TABLES: { id: Table; name: string }[] = [
  { id: "PROJECTS", name: "Projects" },
  { id: "PORTFOLIO", name: "Portfolio" },
  { id: "SUMMARY", name: "Summary of the portfolio" },
  { id: "SCORES", name: "Scores by concern" },
  { id: "WEIGHTS", name: "Weights" },
  { id: "SCALES", name: "Scales" },
  { id: "MATRICES", name: "Judgments" },
  { id: "SCENARIOS", name: "Scenarios" },
];

export function Export(): ReactElement {
  const scenarios = useAnswer(SCENARIOS, { caseId: useOutline().caseId }).data?.scenarios ?? [];
  const [scenario, setScenario] = useState<string | null>(null);
  const [table, setTable] = useState<Table>("PROJECTS");
  const choice = scenarios.length > 0 && (
    <ChoiceField
      label="Results for"
      choices={scenarios}
      none="The case as it stands"
      value={scenario}
      onChange={setScenario}
    />
  );
  return (
    <Page
      title="Export"
      lead="Files to share, check or keep. Each holds only what you are allowed to see."
      actions={choice}
    >
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg">
        <Section
          title="Report"
          lead="For the board: the recommendation, its reasons and how firm it is. It opens in a browser and prints well."
        >
          <Downloads primary offers={{ "Download the report": { format: "REPORT", scenario } }} />
        </Section>
        <Section
          title="Workbook"
          lead="Projects, scores, weights, judgments, portfolio and scenarios, for Excel. You can edit its project sheet and import it again."
        >
          <Downloads offers={{ "Download the workbook": { format: "XLSX", scenario } }} />
        </Section>
        <Section title="One table" lead="A single sheet of the workbook, as CSV for other programs.">
          <Downloads offers={{ "Download the table": { format: "CSV", table, scenario } }}>
            <ChoiceField
              aria-label="Table"
              choices={TABLES}
              value={table}
              onChange={(chosen) => setTable(chosen as Table)}
            />
          </Downloads>
        </Section>
        <Section title="Blank template" lead="An empty project sheet with this case’s columns, for others to fill in.">
          <Downloads
            offers={{ "Template for Excel": { format: "TEMPLATE" }, "Template as CSV": { format: "TEMPLATE_CSV" } }}
          />
        </Section>
        <Section
          title="Case file"
          lead="The whole case with its rounds, judgments, reasons and decisions, to keep or to import on another server."
        >
          <CaseFile />
        </Section>
        <Section
          title="Optimisation model"
          lead="An LP file, with which an auditor can check the portfolio in another solver."
        >
          <Downloads offers={{ "Download the LP file": { format: "LP", scenario } }} />
        </Section>
      </SimpleGrid>
    </Page>
  );
}

function CaseFile(): ReactElement {
  const { client } = useAccess();
  const { caseId, name } = useOutline();
  const fileName = `${name.slice(0, 100)}.json`;
  const { mutate, isPending, isSuccess, error } = useMutation({
    mutationFn: () => client.query(EXPORT_CASE, { caseId }),
    onSuccess: ({ exportCase }) => saveFile(fileName, "application/json", exportCase),
  });
  return (
    <>
      <Box>
        <Button variant="default" leftSection={<IconDownload size={16} />} loading={isPending} onClick={() => mutate()}>
          Download the case file
        </Button>
      </Box>
      {isSuccess && <Saved name={fileName} warnings={[]} />}
      {error && <Failure error={error} />}
    </>
  );
}

interface DownloadsProps {
  /** By the words on their buttons. */
  offers: Record<string, Request>;
  primary?: boolean;
  children?: ReactNode;
}

function Downloads({ offers, primary, children }: DownloadsProps): ReactElement {
  const [running, setRunning] = useState<{ request: Request; attempt: number }>();
  return (
    <>
      <Group gap="xs">
        {children}
        {Object.entries(offers).map(([words, request]) => (
          <Button
            key={words}
            variant={primary ? "filled" : "default"}
            leftSection={<IconDownload size={16} />}
            onClick={() => setRunning({ request, attempt: (running?.attempt ?? 0) + 1 })}
          >
            {words}
          </Button>
        ))}
      </Group>
      {running && <Download key={running.attempt} request={running.request} onCancel={() => setRunning(undefined)} />}
    </>
  );
}

/** Makes one file and saves it. Taking this off the screen cancels the work. */
function Download({ request, onCancel }: { request: Request; onCancel(): void }): ReactElement {
  const { data, error } = useLive(EXPORT_FILE, { caseId: useOutline().caseId, ...request });
  const { progress, result, failure } = data?.exportFile ?? {};
  useEffect(() => {
    if (result)
      saveFile(
        result.name,
        result.mediaType,
        Uint8Array.from(atob(result.base64), (byte) => byte.charCodeAt(0)),
      );
  }, [result]);

  if (failure?.code === "INCOMPLETE") {
    return (
      <Alert color="yellow" title="The case is not complete yet">
        {failure.problems[0]?.message ?? failure.message}
      </Alert>
    );
  }
  const fault = error ?? failure;
  if (fault) return <Failure error={fault} />;
  if (result) return <Saved {...result} />;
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

function Saved({ name, warnings }: { name: string; warnings: string[] }): ReactElement {
  return (
    <>
      <Text size="sm" c="dimmed" role="status" style={{ overflowWrap: "anywhere" }}>
        Downloaded as {name}
      </Text>
      <Notes color="yellow" title="Worth knowing" notes={warnings} />
    </>
  );
}
