import { axes, niceScale } from "../axes.js";
import { formatChange, toPoints, truncate } from "../../../utils/index.js";
import { BUDGET_USED } from "../../../model/index.js";
import { amount } from "../format.js";
import { type Content, svg, figure, markup, paragraph, table } from "../markup.js";
import { describeSwap, type ReportData } from "../report-data.js";

const WIDTH = 700;
const HEIGHT = 250;

export function frontierSection(data: ReportData): Content {
  const { frontier, portfolio, money } = data;
  // With a share rule, the frontier's own points are not what those budgets would give.
  const whatIfs = frontier?.byBudget?.flatMap(({ budget: cost, value }) => (value === null ? [] : [{ cost, value }]));
  const found = frontier && { ...frontier, ...(whatIfs && { points: whatIfs, complete: false }) };
  const budget = portfolio.breakdown?.resources[0]?.budget;
  if (found === undefined || budget === undefined || portfolio.cost === null || portfolio.value === null) return false;
  if (found.points.length < 2) {
    return paragraph(
      found.complete
        ? "No other budget would lead to another portfolio."
        : "The frontier was not worked out in the time allowed.",
    );
  }
  // A plan seldom spends every period's budget, so it is marked at its budget and not at its spend.
  const isByBudget = money.budgetByPeriod !== undefined || whatIfs !== undefined;
  const chosen = { cost: isByBudget ? budget : portfolio.cost, value: portfolio.value };
  const points = [...found.points, chosen];
  const costs = points.map(({ cost }) => cost);
  const showsBudget = budget <= 2 * Math.max(...costs);
  const x = niceScale(showsBudget ? [...costs, budget] : costs, [52, WIDTH - 20], 7);
  const inPoints = niceScale([0, ...points.map((point) => toPoints(point.value))], [HEIGHT - 38, 26], 7);
  const y = (value: number): number => inPoints(toPoints(value));
  const path = found.points.map((point, index) =>
    index === 0
      ? markup`M${x(point.cost)} ${y(point.value)}`
      : found.complete
        ? markup`H${x(point.cost)}V${y(point.value)}`
        : markup`L${x(point.cost)} ${y(point.value)}`,
  );
  const side = (at: number): { anchor: string; x: number } =>
    at > WIDTH - 150 ? { anchor: "end", x: at - 9 } : { anchor: "start", x: at + 9 };
  const budgetLabel = side(x(budget));
  const chosenLabel = side(x(chosen.cost));
  const chart = svg(WIDTH, HEIGHT, "The best value for each budget", [
    axes(x, inPoints, 7),
    markup`<text class="faint" y="12">Points</text>
      <text class="middle faint" x="${WIDTH / 2 + 16}" y="${HEIGHT - 3}">${isByBudget ? "Budget" : BUDGET_USED}${data.theCase.resources.length > 1 && `: ${truncate(money.name, 60)}`}${money.unit ? ` (${money.unit})` : ""}</text>`,
    showsBudget &&
      markup`<path class="limit" d="M${x(budget)} 16V${HEIGHT - 38}"/><text class="${budgetLabel.anchor} accent" x="${budgetLabel.x}" y="20">Budget ${amount(budget)}</text>`,
    markup`<path class="line" d="${path}"/>`,
    found.points.map(
      (point) => markup`<circle class="mark pale" cx="${x(point.cost)}" cy="${y(point.value)}" r="2.5"/>`,
    ),
    markup`<circle class="mark" cx="${x(chosen.cost)}" cy="${y(chosen.value)}" r="6"/>
      <text class="${chosenLabel.anchor} strong halo" x="${chosenLabel.x}" y="${y(chosen.value) + (y(chosen.value) > HEIGHT - 60 ? -10 : 18)}">${data.summary?.deliveries[0]?.title}</text>`,
  ]);
  const caveats = [
    !found.complete && " Other portfolios may lie between the points shown.",
    !found.proven && " Not every point is proven to be the best.",
  ];
  return [
    figure(chart, [
      `Each point is the most valuable portfolio for its ${isByBudget ? "budget" : "cost"}. Where the line flattens, more money buys little.`,
      found.warnings.filter(({ code }) => code === "MORE_BUYS_LESS").map(({ message }) => ` ${message}`),
      money.budgetByPeriod && " Another total scales every period's budget in proportion.",
      !whatIfs && portfolio.terminated.length > 0 && " What stopping projects frees is taken off the cost.",
      caveats,
    ]),
    table("What more budget would buy", found.increments, [
      { heading: data.ofMoney("Extra budget"), kind: "number", cell: ({ extraBudget }) => amount(extraBudget, money) },
      { heading: "Extra points", kind: "number", cell: ({ extraValue }) => formatChange(extraValue, portfolio.value) },
      { heading: "Change", cell: (increment) => describeSwap(data, increment) },
    ]),
  ];
}
