import { IconEyeOff } from "@tabler/icons-react";
import type { ReactElement } from "react";
import type { CaseOutline } from "../../client/index.js";
import { Page } from "../common/page.js";
import { Empty } from "../common/states.js";
import type { Screen } from "./screen.js";

/** The server refuses results to this person. */
export const hasConflictOfInterest = ({ conflicts, ratedConcerns }: CaseOutline): boolean =>
  conflicts !== undefined && ratedConcerns !== undefined;

export const isWithheld = ({ revealsRatings = false }: Screen, outline: CaseOutline): boolean =>
  revealsRatings && hasConflictOfInterest(outline);

export function WithheldScreen(): ReactElement {
  return (
    <Page title="Results">
      <Empty icon={IconEyeOff} title="You have declared a conflict of interest">
        The results would show how the panel rated that project, so they are not shown to you. Under Decisions you can
        read what is funded, once that is decided.
      </Empty>
    </Page>
  );
}
