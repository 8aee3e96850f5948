import type { ExactRobustness, ProjectFirmness, RegretBounds, UncertaintyKind } from "../../../portfolio/index.js";
import { TYPED_WEIGHT_MARGIN } from "../../../portfolio/analyses/summary/typed-weights.js";
import { describeDifference, describePoints, formatList, formatNumber, formatPercent } from "../../../utils/index.js";
import { bullets, type Content, markup, note, paragraph, table, type Tile, tiles } from "../markup.js";
import { describeSwap, type ReportData } from "../report-data.js";

const CLOSE_CALLS_SHOWN = 20;

const KIND_PHRASES: Record<UncertaintyKind, string> = {
  weights: "the weights",
  scales: "the points for each level",
  ranges: "the projects' figures and ratings",
};

export function robustnessPart(data: ReportData): Content {
  const { robustness } = data;
  if (robustness === undefined) return false;
  const { uncertain, projects, core, borderline, exterior, undecided, toSettle } = robustness;
  if (uncertain.length === 0) {
    return paragraph("The case gives every weight and figure as one number, so there is no range over which to test.");
  }
  const calls = projects
    .filter(({ witness }) => witness !== null)
    .toSorted((a, b) => Number(b.recommended) - Number(a.recommended));
  const count = (ids: string[], label: string): Tile => ({
    figure: `${undecided.length > 0 && ids !== undecided ? "≥ " : ""}${formatNumber(ids.length)}`,
    label,
  });
  const own = new Set(data.warnings);
  const cautions = robustness.warnings.filter(
    ({ code, message }) => (code === "OUTSIDE_UNCERTAINTY" || code === "UNBOUNDED_SCALE") && !own.has(message),
  );
  return [
    paragraph(
      `Here ${formatList(uncertain.map((kind) => KIND_PHRASES[kind]))} vary over all that the case allows. Nothing is sampled.`,
      robustness.typedWeights &&
        ` The weights were set by hand, so each moves by up to ${formatPercent(TYPED_WEIGHT_MARGIN)} of itself.`,
      " Costs and the points for each level are kept as they are.",
    ),
    tiles([
      count(core, "in every best portfolio (core)"),
      count(borderline, "in some (borderline)"),
      count(exterior, "in none (exterior)"),
      ...(undecided.length > 0 ? [count(undecided, "not settled in the time")] : []),
    ]),
    cautions.map(({ message }) => note(message)),
    losses(data, robustness),
    table<ProjectFirmness>(
      calls.length > CLOSE_CALLS_SHOWN
        ? `Projects that could go either way: ${CLOSE_CALLS_SHOWN} of ${formatNumber(calls.length)}`
        : "Projects that could go either way",
      calls.slice(0, CLOSE_CALLS_SHOWN),
      [
        { heading: "Project", kind: "name", cell: ({ project }) => data.nameOf(project) },
        { heading: "Now", kind: "word", cell: ({ project }) => data.outcomeOf(project) },
        { heading: "One way in which it would be tipped", cell: ({ witness }) => witness?.description },
      ],
    ),
    toSettle.length > 0 && [
      markup`<h4>What to settle first</h4>`,
      bullets(toSettle.map(({ description }) => description)),
    ],
  ];
}

function losses(data: ReportData, robustness: ExactRobustness): Content {
  const { maxRegretBounds: loss, worst, minimaxRegretBounds: least, minimaxPortfolio: safest } = robustness;
  if (loss === null) return false;
  if (loss.upper === null) return paragraph("The most that this portfolio could lose has no known limit.");
  const describe = ({ lower, upper }: RegretBounds): string => {
    const most = describeDifference(upper ?? lower, data.portfolio.value);
    return lower === upper ? most : `between ${describeDifference(lower, data.portfolio.value)} and ${most}`;
  };
  if (loss.upper === 0) return paragraph("No other portfolio is better anywhere in that range.");
  const isSafer = least?.upper != null && least.upper < loss.upper;
  return [
    markup`<h4>The worst case${loss.lower < loss.upper && " found"}</h4>`,
    paragraph(`The most that this portfolio can lose against the best is ${describe(loss)}. `, worst?.description),
    worst && describeSwap(data, worst),
    isSafer && safest
      ? [
          paragraph(
            `The portfolio ${least.lower === least.upper ? "that risks least" : "found to risk least"} can lose at most ${describeDifference(least.upper ?? 0, data.portfolio.value)}. It has ${describePoints(safest.value)} as things stand.`,
          ),
          describeSwap(data, safest),
        ]
      : paragraph(
          least && least.lower === least.upper
            ? "No other portfolio risks less."
            : "No portfolio that risks less was found in the time.",
        ),
  ];
}
