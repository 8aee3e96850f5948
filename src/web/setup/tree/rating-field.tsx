import type { ReactElement } from "react";
import type { Concern } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { KindField } from "../fields/kind-field.js";

const RATERS = {
  MODERATOR: { name: "A moderator", explanation: "You enter each project’s level." },
  MEAN: {
    name: "The panel, by its average",
    explanation: "Experts rate the projects, and every rating moves the result.",
  },
  MEDIAN: {
    name: "The panel, by its middle rating",
    explanation: "The same, but one extreme rating counts for no more than a mild one.",
  },
};

export function RatingField({ draft, change }: FormProps<Concern>): ReactElement {
  return (
    <KindField
      label="Who says which level a project reaches?"
      kinds={RATERS}
      value={draft.rated ?? "MODERATOR"}
      onChange={(rater) => change({ rated: rater === "MODERATOR" ? null : rater })}
    />
  );
}
