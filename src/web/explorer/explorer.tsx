import type { ReactElement } from "react";
import { Page } from "../common/page.js";

export function Explorer(): ReactElement {
  return <Page title="Explorer" />;
}
