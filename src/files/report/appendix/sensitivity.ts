import { scaleLinear } from "d3-scale";
import type { Alternative, VariantKind, WeightInterval } from "../../../portfolio/index.js";
import { truncate } from "../../../utils/index.js";
import { percent, points } from "../format.js";
import { type Content, svg, figure, markup, note, table } from "../markup.js";
import { describeSwap, type ReportData } from "../report-data.js";

const WIDTH = 700;
const ROW_HEIGHT = 22;

const VARIANT_WORDS: Partial<Record<VariantKind, string>> = {
  "no-termination": "Keeping every ongoing project",
  "no-interactions": "Ignoring interactions",
};

export function sensitivitySection(data: ReportData): Content {
  const { sensitivity: found, variants } = data;
  if (found === undefined) return false;
  const change = (outcome: Alternative): Content => {
    if (outcome.status === "infeasible") return "No portfolio meets the rules";
    if (outcome.status === "unknown") return "None found in the time allowed";
    return [
      describeSwap(data, outcome) || "No change ",
      outcome.status === "feasible" && markup`<small>Not proven.</small>`,
    ];
  };
  const valued = (total: number | null): string => (total === null ? "–" : points(total));
  const scenarios = (title: string, outcomes: (Alternative & { name: string })[]): Content =>
    table<Alternative & { name: string }>(title, outcomes, [
      { heading: "Scenario", kind: "name", cell: ({ name }) => name },
      { heading: "Most points", kind: "number", cell: (outcome) => valued(outcome.value) },
      { heading: "Change to the portfolio", cell: change },
    ]);
  const { projects, interactions } = data.theCase;
  const matters = {
    full: false,
    "no-termination": projects.some(({ ongoing }) => ongoing),
    "no-interactions": interactions.length > 0,
  };
  const differing = variants?.variants.filter(({ variant }) => matters[variant]) ?? [];
  return [
    found.intervals.length > 0 && [markup`<h4>How far each weight can move</h4>`, intervalChart(found.intervals)],
    scenarios("If the budget were different", found.budgets),
    scenarios("If the weights were different", found.weights),
    found.weights.length > 0 &&
      note(
        "A change is relative: +50% turns a weight of 20% into 30%, and the others shrink. Other weights give another scale, so compare the portfolios, not their points.",
      ),
    table("If the model were simpler", differing, [
      { heading: "Choosing while", kind: "name", cell: ({ variant }) => VARIANT_WORDS[variant] },
      { heading: "True points", kind: "number", cell: ({ fullValue }) => valued(fullValue) },
      {
        heading: "Change to the portfolio",
        cell: (variant) => [change(variant), variant.broken.length > 0 && "It would break a budget or a rule."],
      },
    ]),
    !found.complete && note("Some scenarios were not worked out in the time allowed."),
  ];
}

function intervalChart(intervals: WeightInterval[]): Content {
  const x = scaleLinear([0, 1], [250, WIDTH - 110]);
  const height = ROW_HEIGHT * intervals.length + 22;
  const rows = intervals.map(({ name, area, weight, min, max, proven }, index) => {
    const y = ROW_HEIGHT * index + 11;
    return markup`<g><title>${name}</title><text class="${area === null ? "start" : "strong"}" y="${y + 4}">${truncate(name, 42)}</text>
      <rect class="mark pale" x="${x(min)}" y="${y - 6}" width="${Math.max(1, x(max) - x(min))}" height="12" rx="2"/>
      <circle class="mark" cx="${x(weight)}" cy="${y}" r="4"/>
      <text class="end faint" x="${WIDTH}" y="${y + 4}">${percent(min)} to ${percent(max)}${!proven && "*"}</text></g>`;
  });
  const grid = x
    .ticks(5)
    .map(
      (tick) =>
        markup`<path class="grid" d="M${x(tick)} 0V${height - 20}"/><text class="middle faint" x="${x(tick)}" y="${height - 5}">${100 * tick}%</text>`,
    );
  return figure(svg(WIDTH, height, "The range of each weight in which the portfolio stays the best", [grid, rows]), [
    "Each dot is a weight. The portfolio stays the best while that weight moves within its bar and the others keep their proportions.",
    intervals.some(({ area }) => area !== null) && " Groups of criteria are in bold.",
    intervals.some(({ proven }) => !proven) && " * Time ran out, and the true range may be narrower.",
  ]);
}
