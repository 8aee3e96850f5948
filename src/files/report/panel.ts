import { agreementBeyondChance, agreementOf, ballotsIn, caseBallotOf } from "../../consensus/index.js";
import { isBetween } from "../../macbeth/axis.js";
import { describeDifference, elementName, fixedJudgments, type Judgment, matricesOf } from "../../model/index.js";
import {
  AGREEMENT_MEANING,
  byDispute,
  describeSplit,
  formatAgreement,
  isDisputed,
  truncate,
} from "../../utils/index.js";
import { BASIS_WORDS } from "../exports/results.js";
import { bar, type Content, note, paragraph, table } from "./markup.js";
import type { ReportData } from "./report-data.js";

const DISPUTES_SHOWN = 6;

const agreementBar = (agreement: number | null): Content =>
  agreement !== null && bar(Math.max(0, agreement), formatAgreement(agreement));

/** It names no expert, so the report can go to people outside the panel. */
export function panelSection({ theCase, valuation }: ReportData): Content {
  const matrices = matricesOf(theCase).map((outline) => {
    const elements = outline.elements.map(({ id }) => id);
    const ballots = ballotsIn(outline, theCase.panel).map((ballot) => caseBallotOf(outline, ballot));
    const basis = valuation.matrices.find(({ matrix }) => matrix === outline.id)?.basis ?? "implied";
    const { order, grade, pairs } = agreementBeyondChance(elements, ballots, fixedJudgments(theCase, outline));
    const medians = agreementOf(elements, ballots).pairs.map(({ median }) => median);
    const nameOf = (element: string): string => truncate(elementName(outline, element), 60);
    const describe = ({ more, less, difference }: Judgment): string =>
      difference === "no"
        ? `${nameOf(more)} and ${nameOf(less)}: no difference`
        : `${nameOf(more)} over ${nameOf(less)}: ${describeDifference(difference)}`;
    const disputes = pairs.filter(isDisputed).map((pair) => {
      const median = describe(medians.find((judgment) => isBetween(judgment, pair.a, pair.b))!);
      return { ...pair, name: outline.name, median };
    });
    return { name: outline.name, basis, experts: ballots.length, order, grade, disputes };
  });
  const judged = matrices.some(({ experts }) => experts > 0);
  const disputes = matrices.flatMap((matrix) => matrix.disputes).sort(byDispute);
  return [
    paragraph(
      judged
        ? `${AGREEMENT_MEANING} The measure is Krippendorff's alpha. It is left blank where the case fixes the order, or answers are too few.`
        : "No answers of individual experts are available to this report, so agreement is not measured.",
    ),
    (judged || theCase.concerns.some(({ kind }) => kind !== "direct")) &&
      table("", matrices, [
        { heading: "What was judged", cell: ({ name }) => name },
        { heading: "Its numbers rest on", cell: ({ basis }) => BASIS_WORDS[basis] },
        judged && { heading: "Experts", kind: "number", cell: ({ experts }) => experts },
        judged && { heading: "Agreement on order", kind: "bar", cell: ({ order }) => agreementBar(order) },
        judged && { heading: "Agreement on size", kind: "bar", cell: ({ grade }) => agreementBar(grade) },
      ]),
    table("Where the experts differ most", disputes.slice(0, DISPUTES_SHOWN), [
      { heading: "What was judged", kind: "name", cell: ({ name }) => name },
      { heading: "The pair, and the middle answer on its difference", cell: ({ median }) => median },
      { heading: "The answers", kind: "name", cell: (pair) => describeSplit(pair) },
    ]),
    disputes.length === 0 &&
      matrices.some(({ order, grade }) => order !== null || grade !== null) &&
      note("The experts agree on every pair."),
  ];
}
