// Whether ratios that nobody judged decide the portfolio. See docs/analysis.md, "An order without grades".
import { isGraded, matricesOf, type MatrixOutline, orderIn, type Score } from "../../model/index.js";
import { anchorScale, excerpt, type Warning, warning } from "../../valuation/index.js";
import type { Formulation } from "../formulate/formulation.js";
import type { AnalysisContext } from "./analysis.js";
import { solveWithScales, withScales } from "./other-scales.js";

/** Beyond these, the check would slow every solve, and the warning is given unchecked. */
const MOST_ELEMENTS = 12;
const MOST_PROJECTS = 300;
/** An extreme scale keeps this much of the one in use, so that it keeps the order strictly. */
const INTERIOR = 0.001;
/** A smaller change in a value is rounding residue. */
const RESIDUE = 1e-12;

interface OrderOnly {
  outline: MatrixOutline;
  isTotal: boolean;
  /** The vertices of all scales with its order: the first k elements at 1, and the rest at 0. */
  extremes: Score[][];
}

function orderOnlyMatrices(formulation: Formulation): OrderOnly[] {
  const { theCase, matrices } = formulation;
  return matricesOf(theCase).flatMap((outline): OrderOnly[] => {
    const { basis, scale = [] } = matrices.find(({ matrix }) => matrix === outline.id) ?? {};
    const judgments = theCase.agreed.judgments.filter(({ matrix }) => matrix === outline.id);
    const steps = [...new Set(scale.map(({ score }) => score))].sort((a, b) => b - a);
    const hasGrade = judgments.some((judgment) => isGraded(judgment) && judgment.difference !== "no");
    if (basis !== "judgments" || hasGrade || steps.length < 3) return [];
    const extremes = steps.slice(0, -1).flatMap((step) => {
      const vertex = scale.map(({ element, score }) => ({
        element,
        score: Number(score >= step) + (INTERIOR * score) / steps[0]!,
      }));
      const anchored = anchorScale(theCase, outline, vertex);
      return anchored ? [anchored] : [];
    });
    const isUsed = extremes.some((extreme) => changesValues(formulation, outline, extreme));
    return isUsed ? [{ outline, extremes, isTotal: orderIn(outline, judgments).complete }] : [];
  });
}

function changesValues(formulation: Formulation, { id }: MatrixOutline, scale: Score[]): boolean {
  const { terms } = withScales(formulation, new Map([[id, scale]])).objective;
  return terms.some(([, value], at) => Math.abs(value - (formulation.objective.terms[at]?.[1] ?? 0)) > RESIDUE);
}

/** Silent only when one matrix has a bare order, and the portfolio is proven the best at each of its extremes. */
export async function orderOnlyWarnings(context: AnalysisContext): Promise<Warning[]> {
  const { formulation, solution, session } = context;
  const found = solution ? orderOnlyMatrices(formulation) : [];
  const [only, another] = found;
  if (only === undefined || solution === undefined) return [];
  const warn = (matters: boolean): Warning[] => [
    warning("ORDER_ONLY", { matrices: excerpt(found.map(({ outline }) => outline.name)), matters }),
  ];
  const isLarge = only.extremes.length > MOST_ELEMENTS || formulation.theCase.projects.length > MOST_PROJECTS;
  if (another !== undefined || isLarge) return warn(false);
  for (const [done, extreme] of only.extremes.entries()) {
    session.reportProgress("Checking the ratios that nobody judged", done, only.extremes.length);
    const { regret, status } = await solveWithScales({ ...context, solution }, new Map([[only.outline.id, extreme]]));
    if (regret > 0 || status !== "optimal") return warn(regret > 0);
  }
  return only.isTotal ? [] : warn(false);
}
