import { Anchor } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactElement } from "react";
import { Link, useNavigate } from "react-router";
import { useAccess } from "../../api/access.js";
import { graphql } from "../../api/graphql.js";
import { Page } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { FileDrop } from "./file-drop.js";
import { ImportWizard } from "./import-wizard.js";
import { readCaseFileText, readUpload } from "./upload.js";

const IMPORT_CASE = graphql(`
  mutation ImportCase($json: String!) {
    importCase(json: $json) {
      id
    }
  }
`);

/** Makes a case from a file. A case file needs no preview, because nothing in it is guessed. */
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
    async mutationFn(source: File | string) {
      const json = typeof source === "string" ? undefined : await readCaseFileText(source);
      if (json === undefined) return readUpload(source);
      open((await client.query(IMPORT_CASE, { json })).importCase.id);
      return undefined;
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
      {upload ? (
        <ImportWizard key={upload.key} upload={upload} onCancel={reset} onDone={open} />
      ) : (
        <FileDrop busy={!isIdle && error === null} onSelect={mutate}>
          A list of projects (XLSX or CSV), an M-MACBETH model (MCB), or a case file exported from Birnam (JSON).
        </FileDrop>
      )}
    </Page>
  );
}
