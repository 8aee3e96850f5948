import { Anchor } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { Link, useNavigate } from "react-router";
import { useAccess } from "../../api/access.js";
import { Page } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { type CaseFile, CaseFilePreview, PREVIEW_CASE_FILE } from "./case-file-preview.js";
import { FileDrop } from "./file-drop.js";
import { ImportWizard } from "./import-wizard.js";
import { readCaseFileText, readUpload, type Upload } from "./upload.js";

/** Makes a case from a file, after showing what it holds. */
export function ImportCase(): ReactElement {
  const { client } = useAccess();
  const navigate = useNavigate();
  const open = (caseId: string): void => void navigate(`/cases/${caseId}/overview`);
  const {
    data: upload,
    error,
    isIdle,
    mutate,
    reset,
  } = useMutation({
    async mutationFn(source: File | string): Promise<Upload | CaseFile> {
      const json = typeof source === "string" ? undefined : await readCaseFileText(source);
      if (json === undefined) return readUpload(source);
      return { json, preview: (await client.query(PREVIEW_CASE_FILE, { json })).previewCaseFile };
    },
  });
  const back = (
    <Anchor component={Link} to="/" size="sm">
      All cases
    </Anchor>
  );
  return (
    <Page title="Import a case" lead="Start from what you already have." actions={back}>
      {error && <Failure error={error} />}
      {upload && "json" in upload ? (
        <CaseFilePreview {...upload} onCancel={reset} onDone={open} />
      ) : upload ? (
        <ImportWizard key={upload.key} upload={upload} onCancel={reset} onDone={open} />
      ) : (
        <FileDrop busy={!isIdle && error === null} onSelect={mutate}>
          A list of projects (XLSX, XLS, ODS or CSV), an M-MACBETH model (MCB), or a case file exported from Birnam
          (JSON).
        </FileDrop>
      )}
    </Page>
  );
}
