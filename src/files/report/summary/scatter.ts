import { scaleLog } from "d3-scale";
import { OUTCOME_WORDS } from "../../../model/index.js";
import { toPoints } from "../../../utils/index.js";
import { axes, niceScale, type Scale } from "../axes.js";
import { type Content, figure, legend, markup, svg } from "../markup.js";
import type { ReportData, ReportedProject } from "../report-data.js";
import { inListOrder, ROWS_IN_A_TABLE } from "./funded-list.js";

const WIDTH = 700;
const HEIGHT = 225;
const PLOT: Record<"x" | "y", [number, number]> = { x: [44, WIDTH - 16], y: [HEIGHT - 34, 24] };
/** With a largest cost this many times the median, most projects would share one corner of a linear axis. */
const SKEW_FOR_LOGARITHMS = 20;

export function valueAgainstCost(data: ReportData): Content {
  const { stopped, notFunded } = data.groups;
  const funded = inListOrder(data);
  const all = [...funded, ...stopped.all, ...notFunded.all];
  if (all.length < 2) return false;
  const { x, ticks } = costAxis(all.map(({ cost }) => cost));
  const y = niceScale([0, ...all.map(({ value }) => toPoints(value))], PLOT.y, 5);
  const isNumbered = funded.length <= ROWS_IN_A_TABLE;
  const radius = all.length > 300 ? 2 : all.length > 60 ? 3 : 4.5;
  const at = ({ cost, value }: ReportedProject): [number, number] => [
    Math.round(x(cost)),
    Math.round(y(toPoints(value))),
  ];
  // Thousands of projects fall on far fewer spots.
  const dots = (projects: ReportedProject[], style: string): Content =>
    [...new Map(projects.map((project) => [at(project).join(), at(project)])).values()].map(
      ([cx, cy]) => markup`<circle class="${style}" cx="${cx}" cy="${cy}" r="${radius}"/>`,
    );
  const numbered = funded.map((project, index) => {
    const [cx, cy] = at(project);
    return markup`<g class="numbered"><title>${data.nameOf(project.project)}</title><circle class="mark" cx="${cx}" cy="${cy}" r="7.5"/><text class="middle small" x="${cx}" y="${cy + 3.3}">${index + 1}</text></g>`;
  });
  const key = (style: string, label: string): [Content, string] => [
    markup`<circle class="${style}" cx="13" cy="7" r="5"/>`,
    label,
  ];
  const chart = svg(WIDTH, HEIGHT, "Each project's points against its cost, with the funded ones marked", [
    axes(x, y, 5, ticks),
    markup`<text class="faint" y="10">Points</text>
      <text class="middle faint" x="${WIDTH / 2}" y="${HEIGHT - 2}">${data.costHeading}${ticks && ", on a logarithmic scale"}</text>`,
    dots(notFunded.all, "hollow"),
    isNumbered ? numbered.reverse() : dots(funded, "mark"),
    dots(stopped.all, "stopped"),
  ]);
  return [
    markup`<h3>Value against cost</h3>`,
    figure(chart, [
      legend([
        key("mark", `${OUTCOME_WORDS.selected.word}${isNumbered ? ", numbered as in the list" : ""}`),
        key("hollow", OUTCOME_WORDS.rejected.word),
        ...(stopped.all.length > 0 ? [key("stopped", OUTCOME_WORDS.terminated.word)] : []),
      ]),
      "Higher and further left is better value for money.",
      data.theCase.rules.length + data.theCase.interactions.length > 0 &&
        " Rules and interactions also decide what is funded.",
    ]),
  ];
}

function costAxis(costs: number[]): { x: Scale; ticks?: number[] } {
  const sorted = costs.toSorted((a, b) => a - b);
  const [least = 0, median = 0, most = 0] = [sorted[0], sorted[sorted.length >> 1], sorted.at(-1)];
  if (least <= 0 || most < SKEW_FOR_LOGARITHMS * median) return { x: niceScale([0, least, most], PLOT.x, 5) };
  const x = scaleLog([least, most], PLOT.x).nice();
  return { x, ticks: x.ticks().filter((tick) => Number.isInteger(Number(Math.log10(tick).toFixed(9)))) };
}
