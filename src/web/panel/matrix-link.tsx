import { Anchor, type AnchorProps } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import type { MatrixOutline } from "../../client/index.js";
import { useOutline } from "../api/session.js";
import type { ElementPair } from "../matrix/index.js";

interface MatrixLinkProps extends AnchorProps {
  matrix: string;
  search?: Record<string, string>;
  /** By default, the matrix's name. */
  children?: ReactNode;
}

export const matrixPath = (caseId: string, matrix: string): string =>
  `/cases/${caseId}/reconcile/${encodeURIComponent(matrix)}`;

/** A link to a matrix's reconcile screen. */
export function MatrixLink({ matrix, search, children, ...anchorProps }: MatrixLinkProps): ReactElement {
  const { caseId, matrices } = useOutline();
  const pathname = matrixPath(caseId, matrix);
  return (
    <Anchor component={Link} to={{ pathname, search: String(new URLSearchParams(search)) }} size="sm" {...anchorProps}>
      {children ?? matrices.find(({ id }) => id === matrix)?.name}
    </Anchor>
  );
}

/** The value of the `pair` parameter in the URL of a matrix's screen, which opens that pair. */
export const serialisePair = ({ a, b }: ElementPair): string => JSON.stringify([a, b]);

/** Undefined unless the text names two different elements of the matrix. */
export function parsePair(text: string | null, { elements }: MatrixOutline): ElementPair | undefined {
  const pairs = elements.flatMap(({ id: a }) => elements.map(({ id: b }) => ({ a, b })));
  return pairs.find((pair) => pair.a !== pair.b && serialisePair(pair) === text);
}
