import { Box, SimpleGrid } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type ReactElement, useState } from "react";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { saveFile } from "../../common/save-file.js";
import { Failure, Loading } from "../../common/states.js";
import { DownloadButton, Downloads, type FileRequest, DownloadComplete } from "../../dashboard/parts/downloads.js";
import { ReportLink } from "../../report/link.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { useExportSubject } from "./export-subject.js";
import { Feeds } from "./feeds.js";

const EXPORT_CASE = graphql(`
  query ExportCase($caseId: ID!) {
    exportCase(caseId: $caseId)
  }
`);

type Table = NonNullable<FileRequest["table"]>;

const TABLES: { id: Table; name: string }[] = [
  { id: "PROJECTS", name: "Projects" },
  { id: "PORTFOLIO", name: "Portfolio" },
  { id: "SUMMARY", name: "Summary of the portfolio" },
  { id: "SCORES", name: "Scores by criterion" },
  { id: "WEIGHTS", name: "Weights" },
  { id: "SCALES", name: "Scales" },
  { id: "MATRICES", name: "Judgments" },
  { id: "RATINGS", name: "Ratings of projects" },
  { id: "SCENARIOS", name: "Scenarios" },
];

export function Export(): ReactElement {
  const { subject, latest, field, difference, isKnown } = useExportSubject();
  const [table, setTable] = useState<Table>("PROJECTS");
  if (!isKnown)
    return (
      <Page title="Export">
        <Loading />
      </Page>
    );
  const lead = subject.decision
    ? "The report, the workbook, its tables and the model show the decision, from its own figures. The rest is today’s."
    : "Files of the case as it is today, holding only what you are allowed to see.";
  return (
    <Page title="Export" lead={lead} actions={field}>
      {difference}
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg">
        <Section
          title="Report"
          lead="For the board: the recommendation, its reasons and how firm it is. Preview it, choose its sections and print it."
        >
          <Box>
            <ReportLink {...subject}>{subject.decision && "Open the decision’s report"}</ReportLink>
          </Box>
        </Section>
        <Section
          title="Workbook"
          lead="Projects, scores, weights, judgments, portfolio and scenarios, for Excel. You can edit its project sheet and import it again."
        >
          <Downloads offers={{ "Download the workbook": { format: "XLSX", ...subject } }} />
        </Section>
        <Section title="One table" lead="A single sheet of the workbook, as CSV for other programs.">
          <Downloads
            offers={{ "Download the table": { format: "CSV", table, ...subject } }}
            before={
              <ChoiceField
                aria-label="Table"
                choices={TABLES}
                value={table}
                onChange={(chosen) => setTable(chosen as Table)}
              />
            }
          />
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
          <Downloads offers={{ "Download the LP file": { format: "LP", ...subject } }} />
        </Section>
      </SimpleGrid>
      <Feeds {...subject} latest={latest} />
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
        <DownloadButton loading={isPending} onClick={() => mutate()}>
          Download the case file
        </DownloadButton>
      </Box>
      {isSuccess && <DownloadComplete name={fileName} />}
      {error && <Failure error={error} />}
    </>
  );
}
