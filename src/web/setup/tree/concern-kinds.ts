import type { Concern } from "../editing/definition.js";
import type { KindLabel } from "../fields/kind-field.js";

interface ConcernKindLabel extends KindLabel {
  /** What the levels and thresholds of this kind measure. */
  quantity: string;
}

export const CONCERN_KIND_LABELS: Record<Concern["kind"], ConcernKindLabel> = {
  QUALITATIVE: {
    name: "Described in words",
    explanation: "Each project gets one of a few descriptions, such as flat, hilly or mountainous ground.",
    quantity: "level",
  },
  QUANTITATIVE: {
    name: "Measured by a number",
    explanation: "Each project has a figure, such as homes connected. The panel says what more or less of it is worth.",
    quantity: "number",
  },
  EQUIVALENT: {
    name: "Amounts of several types",
    explanation:
      "Each project has an amount of each type, such as hectares of forest and of farmland. The panel says how the types compare.",
    quantity: "total, in the common type",
  },
  NPV: {
    name: "Yearly cash flows",
    explanation: "Each project has money in and out by year, which is discounted to its net present value.",
    quantity: "net present value",
  },
  DIRECT: {
    name: "A score you already have",
    explanation:
      "Each project’s score counts as it stands, with 1 worth 100 points. The panel only weighs that against the other criteria.",
    quantity: "score",
  },
};
