import type { ReactElement } from "react";
import { Page } from "../common/page.js";

export function CaseList(): ReactElement {
  return <Page title="CaseList" />;
}
