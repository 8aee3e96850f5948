import { Anchor, type AnchorProps } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import { useOutline } from "../api/session.js";

interface MatrixLinkProps extends AnchorProps {
  matrix: string;
  search?: Record<string, string>;
  /** By default, the matrix's name. */
  children?: ReactNode;
}

/** Leads to where a matrix is reconciled. */
export function MatrixLink({ matrix, search, children, ...looks }: MatrixLinkProps): ReactElement {
  const { caseId, matrices } = useOutline();
  const pathname = `/cases/${caseId}/reconcile/${encodeURIComponent(matrix)}`;
  return (
    <Anchor component={Link} to={{ pathname, search: String(new URLSearchParams(search)) }} size="sm" {...looks}>
      {children ?? matrices.find(({ id }) => id === matrix)?.name}
    </Anchor>
  );
}
