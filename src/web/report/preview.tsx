import { Button, Checkbox, Group, Stack } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconPrinter } from "@tabler/icons-react";
import { type ReactElement, useMemo, useRef } from "react";
import { graphql } from "../api/graphql.js";
import { Page } from "../common/page.js";
import { saveFile } from "../common/save-file.js";
import { Failure } from "../common/states.js";
import { useSearchParam } from "../common/use-search-param.js";
import { AnalysisView, searchLongerAction } from "../dashboard/live/analysis-view.js";
import { LiveCaseProvider, useCaseLookup } from "../dashboard/live/case-lookup.js";
import { PROGRESS_FIELDS, SOLVE_ARGUMENTS, SOLVE_VARIABLES } from "../dashboard/live/operations.js";
import { useAnalysis } from "../dashboard/live/use-analysis.js";
import { DownloadButton } from "../dashboard/parts/downloads.js";
import { Notice } from "../dashboard/parts/notice.js";
import { parseWhatIf } from "../dashboard/what-if/what-if.js";
import type { WhatIf } from "../../model/index.js";
import { decodeReport, optionalSections, withoutContents, withoutSections } from "./report-document.js";

const REPORT = graphql(`
  subscription Report(${SOLVE_VARIABLES}, $scenario: ID, $decision: ID) {
    update: exportFile(${SOLVE_ARGUMENTS}, format: REPORT, scenario: $scenario, decision: $decision) {
      ${PROGRESS_FIELDS}
      result { name mediaType base64 complete revision fingerprint }
    }
  }
`);

const TITLE = "Report";

export function ReportPreview(): ReactElement {
  return (
    <LiveCaseProvider title={TITLE}>
      <Page title={TITLE} lead="Choose its sections, then print it or save it as a PDF. The summary is always there.">
        <ReportOfAddress />
      </Page>
    </LiveCaseProvider>
  );
}

function ReportOfAddress(): ReactElement {
  const [text] = useSearchParam("whatIf");
  const whatIf = parseWhatIf(text, useCaseLookup().resources[0]?.id);
  if (whatIf === undefined) return <Failure error={{ message: "The what-if in this address cannot be read." }} />;
  return <Report whatIf={text === null ? undefined : whatIf} />;
}

function Report({ whatIf }: { whatIf?: WhatIf }): ReactElement {
  const [decision] = useSearchParam("decision");
  const [scenario] = useSearchParam("scenario");
  const { result, outdated, ...run } = useAnalysis(REPORT, { whatIf, scenario, decision }, { wholePanel: true });
  // The report itself says what is not proven, and no change to the case outdates that of a decision.
  const analysis = { ...run, result: result && { ...result, proven: true }, outdated: outdated && decision === null };
  return (
    <AnalysisView analysis={analysis} explainsIncomplete>
      {(file) => (
        <Stack gap="md">
          {!file.complete && (
            <Notice title="Not everything was worked out in the time" action={searchLongerAction(run.runLonger)}>
              The report says what is missing.
            </Notice>
          )}
          <Preview {...file} />
        </Stack>
      )}
    </AnalysisView>
  );
}

function Preview({ name, mediaType, base64 }: { name: string; mediaType: string; base64: string }): ReactElement {
  const [without, setWithout] = useSearchParam("without");
  const whole = useMemo(() => decodeReport(base64), [base64]);
  const sections = useMemo(() => optionalSections(whole), [whole]);
  const chosen = useMemo(() => withoutSections(whole, without?.split(",") ?? []), [whole, without]);
  const shown = useMemo(() => withoutContents(chosen), [chosen]);
  const ids = sections.map(({ id }) => id);
  const frame = useRef<HTMLIFrameElement>(null);
  const print = (): void => frame.current?.contentWindow?.print();
  // The browser's own command would print the app, with only the visible part of the frame.
  useHotkeys([["mod+P", print]], []);
  return (
    <>
      <Group justify="space-between" align="flex-end" gap="md">
        <Checkbox.Group
          label="Sections"
          flex="1 1 24rem"
          value={ids.filter((id) => !without?.split(",").includes(id))}
          onChange={(kept) => setWithout(ids.filter((id) => !kept.includes(id)).join() || null)}
        >
          <Group mt={6} gap="xs" style={{ columnGap: "var(--mantine-spacing-lg)" }}>
            {sections.map(({ id, title }) => (
              <Checkbox key={id} value={id} label={title} />
            ))}
          </Group>
        </Checkbox.Group>
        <Group gap="xs">
          <Button leftSection={<IconPrinter size={16} />} onClick={print}>
            Print or save as PDF
          </Button>
          <DownloadButton onClick={() => saveFile(name, mediaType, chosen)}>Download as HTML</DownloadButton>
        </Group>
      </Group>
      {/* No script runs in it. It has the app's origin so that it can be printed, and needs no `frame-src` as `srcdoc`. */}
      <iframe
        // A new frame for each choice, since reloading one adds a step to the browser's history.
        key={without}
        ref={frame}
        title="Preview of the report"
        sandbox="allow-same-origin allow-modals"
        srcDoc={shown}
        style={{
          width: "100%",
          height: "max(28rem, 100dvh - 19rem)",
          border: "1px solid var(--mantine-color-default-border)",
          borderRadius: "var(--mantine-radius-md)",
        }}
      />
    </>
  );
}
