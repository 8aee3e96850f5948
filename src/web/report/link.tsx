import { Button, type ButtonProps } from "@mantine/core";
import { IconFileText } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { useOutline } from "../api/session.js";

interface ReportLinkProps extends ButtonProps {
  decision?: string | null;
  scenario?: string | null;
  /** As in the address of a results screen. */
  whatIf?: string | null;
}

/** Opens the preview of today's report, or of the report of a decision, a scenario or a what-if. */
export function ReportLink({ decision, scenario, whatIf, children, ...button }: ReportLinkProps): ReactElement {
  const subject = Object.entries({ decision, scenario, whatIf }).flatMap(([name, value]) =>
    value ? [[name, value]] : [],
  );
  const to = { pathname: `/cases/${useOutline().caseId}/report`, search: String(new URLSearchParams(subject)) };
  return (
    <Button component={Link} to={to} leftSection={<IconFileText size={16} />} {...button}>
      {children ?? "Open the report"}
    </Button>
  );
}
