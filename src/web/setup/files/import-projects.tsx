import { Anchor, Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type ReactElement, useEffect } from "react";
import { Link, useLocation, useNavigate } from "react-router";
import { useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { WithDefinition } from "../editing/use-definition.js";
import { FileDrop } from "./file-drop.js";
import { ImportWizard } from "./import-wizard.js";
import { readUpload } from "./upload.js";

export function ImportProjects(): ReactElement {
  const { caseId } = useOutline();
  const navigate = useNavigate();
  const pasted = (useLocation().state as { pasted?: string } | null)?.pasted;
  const { data: upload, error, isPending, mutate: read, reset } = useMutation({ mutationFn: readUpload });
  useEffect(() => (pasted === undefined ? undefined : read(pasted)), [pasted, read]);
  const leave = (): void => void navigate("../projects", { replace: true });

  return (
    <Page
      title="Import projects"
      lead="Add or update projects from a spreadsheet. You see every change before it is made."
    >
      {error && <Failure error={error} />}
      {upload ? (
        <WithDefinition>
          {(definition) => (
            <ImportWizard
              key={upload.key}
              upload={upload}
              into={{ caseId, definition }}
              onCancel={pasted === undefined ? reset : leave}
              onDone={leave}
            />
          )}
        </WithDefinition>
      ) : (
        <>
          <FileDrop busy={isPending} onSelect={read}>
            A workbook (XLSX, XLS or ODS) or a CSV file, with a row for each project. Titles, totals and blank rows can
            stay in.
          </FileDrop>
          <Text size="sm" c="dimmed">
            To collect figures from others, send them this case&rsquo;s{" "}
            <Anchor component={Link} to="../export" underline="always" inherit>
              blank template
            </Anchor>
            .
          </Text>
        </>
      )}
    </Page>
  );
}
