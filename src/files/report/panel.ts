import { agreementOf, ballotsIn, caseBallotOf } from "../../consensus/index.js";
import { describeDifference, elementName, matricesOf } from "../../model/index.js";
import { BASIS_WORDS } from "../exports/results.js";
import { formatAgreement, truncate } from "../../utils/index.js";
import { bar, type Content, note, paragraph, table } from "./markup.js";
import type { ReportData } from "./report-data.js";

const DISPUTES_SHOWN = 6;

/** It names no expert, so the report can go to people outside the panel. */
export function panelSection({ theCase, valuation }: ReportData): Content {
  const matrices = matricesOf(theCase).map((outline) => {
    const ballots = ballotsIn(outline, theCase.panel);
    const basis = valuation.matrices.find(({ matrix }) => matrix === outline.id)?.basis ?? "implied";
    const nameOf = (element: string): string => truncate(elementName(outline, element), 60);
    return {
      name: outline.name,
      basis,
      nameOf,
      experts: ballots.length,
      ...agreementOf(
        outline.elements.map(({ id }) => id),
        ballots.map((ballot) => caseBallotOf(outline, ballot)),
      ),
    };
  });
  const judged = matrices.some(({ experts }) => experts > 0);
  const disputes = matrices
    .flatMap(({ name, nameOf, pairs }) =>
      pairs.map((pair) => ({ ...pair, name, nameOf, agreement: pair.agreement ?? 1 })),
    )
    .filter(({ agreement }) => agreement < 1)
    .sort((a, b) => a.agreement - b.agreement);
  return [
    paragraph(
      judged
        ? "Agreement is 100% when every two experts give the same answer. It falls by a quarter for each category that lies between their answers."
        : "No answers of individual experts are available to this report, so agreement is not measured.",
    ),
    (judged || theCase.concerns.some(({ kind }) => kind !== "direct")) &&
      table("", matrices, [
        { heading: "What was judged", cell: ({ name }) => name },
        { heading: "Its numbers rest on", cell: ({ basis }) => BASIS_WORDS[basis] },
        judged && { heading: "Experts", kind: "number", cell: ({ experts }) => experts },
        judged && {
          heading: "Agreement",
          kind: "bar",
          cell: ({ agreement }) => agreement !== null && bar(agreement, formatAgreement(agreement)),
        },
      ]),
    table("Where the experts differ most", disputes.slice(0, DISPUTES_SHOWN), [
      { heading: "What was judged", kind: "name", cell: ({ name }) => name },
      {
        heading: "The pair, and the middle answer on its difference",
        cell: ({ median: { more, less, difference }, nameOf, orderDisputed }) =>
          `${nameOf(more)} ${difference === "no" ? "and" : "over"} ${nameOf(less)}: ${difference === "no" ? "no difference" : describeDifference(difference)}${orderDisputed ? " (the order is disputed)" : ""}`,
      },
      {
        heading: "Agreement",
        kind: "bar",
        cell: ({ agreement }) => bar(agreement, formatAgreement(agreement)),
      },
    ]),
    judged &&
      disputes.length === 0 &&
      matrices.some(({ agreement }) => agreement !== null) &&
      note("The experts agree on every pair."),
  ];
}
