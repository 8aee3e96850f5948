import { type Concern, levelsMatrixId, typesMatrixId } from "../../../model/index.js";
import { wrapInTwoLines } from "../../../utils/graph-layout.js";
import { formatList, formatNumber, quoteName, toPoints, truncate } from "../../../utils/index.js";
import { scalesOf, scoreOf } from "../../../valuation/index.js";
import { axes, niceScale } from "../axes.js";
import { amount, withMinus } from "../format.js";
import { type Content, svg, markup, note, paragraph } from "../markup.js";
import type { ReportData } from "../report-data.js";

const WIDTH = 340;
const HEIGHT = 150;
const ROW_HEIGHT = 20;

type ScoreOf = (element: string) => number;

export function valueCurvesSection({ theCase, valuation }: ReportData): Content {
  const scales = scalesOf(valuation.matrices);
  const scoresIn =
    (matrix: string): ScoreOf =>
    (element) =>
      scoreOf(scales.get(matrix) ?? [], element) ?? 0;
  const direct = theCase.concerns.filter(({ kind }) => kind === "direct").map(({ name }) => quoteName(name));
  const panels = theCase.concerns
    .filter(({ kind }) => kind !== "direct")
    .map((concern) => {
      const score: ScoreOf = (level) => toPoints(scoresIn(levelsMatrixId(concern.id))(level));
      const factor = scoresIn(typesMatrixId(concern.id));
      const factors = concern.types.map(({ id, name }) => `${name} ×${amount(factor(id))}`);
      return markup`<figure><h4>${concern.name}</h4>${concern.kind === "qualitative" ? levelBars(concern, score) : curve(concern, score)}
        ${factors.length > 0 && markup`<figcaption>Each type counts as: ${factors.join("; ")}.</figcaption>`}</figure>`;
    });
  if (panels.length === 0) return false;
  return [
    paragraph(
      "Each chart turns a project's figure or rating into points. The neutral and the good result, in dark green, get 0 and 100. A result beyond them gets less than 0 or more than 100.",
    ),
    markup`<div class="panels">${panels}</div>`,
    direct.length > 0 && note(`Points on ${formatList(direct)} are given directly, so there is no curve to show.`),
  ];
}

const markOf = ({ upper, lower }: Concern, level: string): string =>
  level === upper || level === lower ? "mark" : "mark pale";

function curve(concern: Concern, score: ScoreOf): Content {
  const points = concern.levels.map(({ id, at = 0 }) => ({ id, at, score: score(id) })).sort((a, b) => a.at - b.at);
  const x = niceScale(
    points.map(({ at }) => at),
    [36, WIDTH - 18],
    4,
  );
  const y = niceScale(
    points.map((point) => point.score),
    [HEIGHT - 34, 8],
    4,
  );
  const measure = { npv: "Net present value", equivalent: "Equivalent quantity" }[concern.kind as string];
  const title = measure && concern.unit ? `${measure} (${concern.unit})` : (measure ?? concern.unit ?? "");
  return svg(WIDTH, HEIGHT, `The value curve of ${concern.name}`, [
    axes(x, y, 4),
    markup`<polyline class="line" points="${points.map((point) => markup`${x(point.at)},${y(point.score)} `)}"/>`,
    points.map(
      (point) =>
        markup`<circle class="${markOf(concern, point.id)}" cx="${x(point.at)}" cy="${y(point.score)}" r="4"/>`,
    ),
    markup`<text class="middle faint" x="${WIDTH / 2 + 9}" y="${HEIGHT - 3}">${truncate(title, 55)}</text>`,
  ]);
}

function levelBars(concern: Concern, score: ScoreOf): Content {
  const labelWidth = Math.min(190, 12 + 5.7 * Math.max(...concern.levels.map(({ name }) => name.length)));
  const x = niceScale(
    concern.levels.map(({ id }) => score(id)),
    [labelWidth + 42, WIDTH - 4],
    20,
  );
  const step = concern.levels.some(({ name }) => name.length > 34) ? 1.35 * ROW_HEIGHT : ROW_HEIGHT;
  const height = step * concern.levels.length + 4;
  return svg(WIDTH, height, `The points of the levels of ${concern.name}`, [
    markup`<path class="axis" d="M${x(0)} 0V${height}"/>`,
    concern.levels.map(({ id, name }, row) => {
      const from = x(Math.min(0, score(id)));
      const to = x(Math.max(0, score(id)));
      const y = step * (row + 0.5) + 6;
      const lines = wrapInTwoLines(name, 34);
      return markup`<g><title>${name}</title>${lines.map((text, at) => markup`<text y="${y + 11 * at - 5.5 * (lines.length - 1)}">${text}</text>`)}
        <text class="end faint" x="${labelWidth + 32}" y="${y}">${withMinus(formatNumber(score(id), 0))}</text>
        <rect class="${markOf(concern, id)}" x="${Math.min(from, x(0) - (from === to ? 1.5 : 0))}" y="${y - 10}" width="${Math.max(3, to - from)}" height="12"/></g>`;
    }),
  ]);
}
