import type { ReactNode } from "react";
import { formatNames } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Note } from "../parts.js";
import type { Coverage } from "./survey.js";

export function UncoveredTopics({ coverage }: { coverage: Coverage }): ReactNode {
  const uncovered = useOutline().matrices.filter(({ id }) =>
    coverage.some(({ matrix, experts }) => matrix === id && experts === 0),
  );
  if (uncovered.length === 0) return null;
  return <Note color="yellow">Nobody is asked about {formatNames(uncovered.map(({ name }) => name))}.</Note>;
}
