import { describeListRule, describeOverride, describeSecondOpinion, hasOverride } from "../../model/index.js";
import {
  type Case,
  describeDifference,
  distinctNames,
  matricesOf,
  phasingOf,
  type Project,
  type Resource,
  swapLines,
  type SwapWord,
  type WhatIf,
} from "../../model/index.js";
import type { Choice, Override, Portfolio, ProjectOutcome, Sensitivity, Swap } from "../../portfolio/index.js";
import { indexById } from "../../utils/index.js";
import type { Basis, Valuation } from "../../valuation/index.js";
import { cellValue } from "../project-columns.js";
import type { Notation } from "./notation.js";
import type { Table } from "./spreadsheet.js";
import {
  type DecisionRecord,
  describeRecording,
  type ExportedPortfolio,
  type ExportedPortfolioOptions,
} from "./exported-portfolio.js";
import { describeWhatIf } from "./what-if.js";
import type { Cell } from "../tables/grid.js";

export const BASIS_WORDS: Record<Basis, string> = {
  scores: "scores set by hand",
  judgments: "agreed judgments",
  proposal: "the panel's proposal",
  implied: "order alone",
};

export const STATUS_WORDS: Record<Choice["status"], string> = {
  optimal: "Proven optimal",
  feasible: "Best found in the time allowed",
  infeasible: "No portfolio meets the rules",
  unknown: "No portfolio found in the time allowed",
};

/** A proof under an override says nothing about the portfolios that the override rules out. */
function describeStatus(status: Choice["status"], overridden: boolean): string {
  if (!overridden) return STATUS_WORDS[status];
  return `${status === "optimal" ? "Best" : STATUS_WORDS[status]} with the override`;
}

/** Each score is before weighting, so a project's value is the sum of its scores times the weights. */
export function scoresTable({ weights, projects }: Valuation, notation: Notation): Table {
  return {
    name: "Scores",
    head: ["Id", "Name", ...weights.map(({ name }) => name), notation.overall, `${notation.noun} if stopped`],
    rows: projects.map(({ project, name, byConcern, value, termination }) => [
      project,
      name,
      ...[...byConcern.map(({ score }) => score), value, termination?.value].map(notation.value),
    ]),
  };
}

export function weightsTable({ areas, concerns }: Case, { weights }: Valuation): Table {
  const byId = indexById(areas);
  return {
    name: "Weights",
    head: ["Id", "Concern", "Area", "Weight"],
    rows: weights.map(({ concern, name, weight }, index) => [
      concern,
      name,
      byId.get(concerns[index]?.area ?? "")?.name,
      weight,
    ]),
  };
}

function elementNamer(theCase: Case): (matrix: string, element?: string) => string | undefined {
  const outlines = indexById(matricesOf(theCase));
  return (matrix, element) => {
    const outline = outlines.get(matrix);
    return element === undefined ? outline?.name : outline?.elements.find(({ id }) => id === element)?.name;
  };
}

export function matricesTable(theCase: Case): Table {
  const nameOf = elementNamer(theCase);
  const sheets = [{ name: "Agreed", judgments: theCase.agreed.judgments }, ...theCase.panel];
  return {
    name: "Matrices",
    head: ["Matrix", "Sheet", "More attractive", "Less attractive", "Difference", "Reason"],
    rows: sheets.flatMap(({ name, judgments }) =>
      judgments.map(({ matrix, more, less, difference, reason }) => [
        nameOf(matrix),
        name,
        nameOf(matrix, more),
        nameOf(matrix, less),
        describeDifference(difference),
        reason,
      ]),
    ),
  };
}

export function scalesTable(theCase: Case, { matrices }: Valuation): Table {
  const nameOf = elementNamer(theCase);
  return {
    name: "Scales",
    head: ["Matrix", "Element", "Score", "Rests on"],
    rows: matrices.flatMap(({ matrix, name, basis, anchoredScale: scale }) =>
      scale.map(({ element, score }) => [name, nameOf(matrix, element), score, BASIS_WORDS[basis]]),
    ),
  };
}

export function portfolioTable(
  { projects, resources, periods = [] }: Case,
  portfolio: Portfolio,
  notation: Notation,
): Table {
  const labelOf = ({ name, unit }: Resource): string => (unit ? `${name} (${unit})` : name);
  const spendHeads = resources.flatMap((resource) => periods.map(({ name }) => `${labelOf(resource)} in ${name}`));
  const timingOf = (project: Project, { start, finish }: Partial<ProjectOutcome> = {}): Cell[] => {
    const [first = -1, last = -1] = [start, finish].map((period) => periods.findIndex(({ id }) => id === period));
    if (first < 0) return [];
    const spend = resources.flatMap(({ id }) => periods.map((_, position) => phasingOf(project, id)[position - first]));
    return [periods[first]?.name, periods[last]?.name, ...spend];
  };
  return {
    name: "Portfolio",
    head: [
      "Id",
      "Name",
      "Outcome",
      notation.overall,
      `${notation.noun} if stopped`,
      ...resources.map(labelOf),
      ...(periods.length > 0 ? ["Starts", "Ends", ...spendHeads] : []),
    ],
    rows: projects.map((project, index) => {
      const result = portfolio.projects[index];
      const costs = resources.map(({ id }) => cellValue(project, { role: "cost", resource: id }));
      return [
        project.id,
        project.name,
        result && notation.outcome(result, periods),
        notation.value(result?.value),
        notation.value(result?.terminationValue),
        ...costs,
        ...timingOf(project, result),
      ];
    }),
  };
}

function decisionRows(decision: DecisionRecord): Table["rows"] {
  const overridden = hasOverride(decision.whatIf);
  return [
    ["Decision", decision.name],
    ["Record", describeRecording(decision)],
    ...(decision.secondOpinion ? [["Second opinion", describeSecondOpinion(decision.secondOpinion, overridden)]] : []),
    ...(decision.note ? [["Grounds", decision.note]] : []),
    decision.list
      ? ["Decided by a list", `The projects were ${describeListRule(decision.list)}.`]
      : ["Status when recorded", describeStatus(decision.result.status, overridden)],
  ];
}

function overrideRows(
  { projects, periods }: Case,
  override: Override,
  { whatIf, decision }: ExportedPortfolioOptions,
): Table["rows"] {
  const names = distinctNames(projects);
  const project = (id: string): string => names.get(id) ?? id;
  return describeOverride(override, {
    project,
    periods,
    whatIf,
    byList: decision?.list !== undefined,
  });
}

export function summaryTable(
  theCase: Case,
  { portfolio, warnings, discrepancies, betterFound }: ExportedPortfolio,
  options: ExportedPortfolioOptions,
  override: Override | null,
  notation: Notation,
): Table {
  const { whatIf, decision } = options;
  const { status, value, bound, breakdown, infeasibility } = portfolio;
  const totals = breakdown && [
    [notation.noun, notation.value(value)],
    [override ? "Most that is possible with the override" : "No portfolio is worth more than", notation.value(bound)],
    [`${notation.noun} from projects`, notation.value(breakdown.fromProjects)],
    [`${notation.noun} from interactions`, notation.value(breakdown.fromInteractions)],
    [`${notation.noun} from stopping projects`, notation.value(breakdown.fromTermination)],
    ...breakdown.resources.flatMap((use) => [
      [`${use.name}: budget`, use.budget],
      [`${use.name}: salvage freed`, use.salvage],
      [`${use.name}: spent`, use.spend],
      ...(use.byPeriod ?? []).flatMap(({ name, budget, available, spend }) => [
        ...(budget === null ? [] : [[`${use.name} in ${name}: budget`, budget]]),
        ...(available === null || available === budget ? [] : [[`${use.name} in ${name}: available`, available]]),
        [`${use.name} in ${name}: spent`, spend],
      ]),
    ]),
  ];
  return {
    name: "Summary",
    head: ["Item", "Result"],
    rows: [
      ["Case", theCase.name],
      ...(decision ? decisionRows(decision) : []),
      ...describeWhatIf(theCase, whatIf).map((departure) => ["What if", departure]),
      ["Status", betterFound ? "Not the best" : describeStatus(status, hasOverride(whatIf))],
      ...(override ? overrideRows(theCase, override, options) : []),
      ...discrepancies.map((discrepancy) => ["On checking", discrepancy]),
      ...(totals ?? []),
      ...(infeasibility?.conflict ?? []).map(({ description }) => ["In conflict", description]),
      ...warnings.map((warning) => ["Warning", warning]),
    ],
  };
}

export interface NamedChoice extends Pick<Choice, "status" | "value" | "cost">, Swap {
  name: string;
  overridden: boolean;
}

/** A cell of a spreadsheet holds 32,767 characters. */
const MAX_LIST_CHARACTERS = 30_000;

export function scenariosTable(
  { projects, resources, periods }: Case,
  saved: NamedChoice[],
  { weights, budgets, complete }: Sensitivity,
  whatIf?: WhatIf,
): Table {
  const projectNames = distinctNames(projects);
  const words: SwapWord[] = periods ? ["in", "out", "sooner", "later"] : ["in", "out"];
  const changes = (swap: Swap): string[] => {
    const lines = new Map(swapLines(swap, { project: (id) => projectNames.get(id) ?? id, periods }));
    return words.map((word) => {
      const names = lines.get(word) ?? [];
      const all = names.join("; ");
      return all.length > MAX_LIST_CHARACTERS ? `${all.slice(0, MAX_LIST_CHARACTERS)}… (${names.length} in all)` : all;
    });
  };
  const standard = [...budgets, ...weights].map((outcome) => ({ ...outcome, overridden: hasOverride(whatIf) }));
  const rows = [...saved, ...standard].map(({ name, status, value, cost, overridden, ...swap }) => [
    name,
    describeStatus(status, overridden),
    value ?? undefined,
    cost ?? undefined,
    ...changes(swap),
  ]);
  return {
    name: "Scenarios",
    head: [
      "Scenario",
      "Status",
      "Value",
      resources.length > 1 ? `Net cost (${resources[0]?.name})` : "Net cost",
      "Projects that enter",
      "Projects that leave",
      ...(periods ? ["Projects that start sooner", "Projects that start later"] : []),
    ],
    rows: complete ? rows : [...rows, ["Other scenarios", "Not solved in the time allowed"]],
  };
}
