import { Decimal } from "decimal.js";
import { type Case, describeListRule, type WhatIf } from "../../model/index.js";
import { linearProgram, type SelectionRow } from "../../portfolio/engine/index.js";
import { formulate, toSelectionProblem } from "../../portfolio/index.js";
import { lookup, truncate } from "../../utils/index.js";
import { cellText } from "../tables/grid.js";
import { type DecisionRecord, describeRecording } from "./exported-portfolio.js";
import { describeWhatIf } from "./what-if.js";

const Exact = Decimal.clone({ precision: 100 });
const TERMS_IN_A_LINE = 5;

/** Users' text appears only in comments, each on one short line of printable ASCII, which every reader takes. */
function comment(text: string): string {
  const plain = cellText(text).replace(/[“”]/g, '"').normalize("NFD").replace(/\p{M}/gu, "");
  return `\\ ${truncate(plain, 200)
    .replace("…", "...")
    .replace(/[^ -~]/g, "?")}`;
}

function describeDecision(decision: DecisionRecord): string[] {
  const { status, value, bound } = decision.result;
  return [
    `These are the inputs of the decision "${decision.name}".`,
    describeRecording(decision),
    `It selected the projects marked "funded", which are worth ${value}.`,
    ...(decision.list ? [`The projects were ${describeListRule(decision.list)}.`] : []),
    status === "optimal"
      ? "That was proven to be the optimum."
      : `That was not proven: the optimum may be up to ${bound}.`,
  ];
}

/** The optimisation model in CPLEX LP format. Its optimum is the best portfolio's value. */
export function toLp(theCase: Case, whatIf?: WhatIf, decision?: DecisionRecord): string {
  const model = formulate(theCase, whatIf);
  const problem = toSelectionProblem(model);
  const { items, products, objective } = problem;
  const { columns } = model;
  const { periods } = theCase;
  const xCount = theCase.projects.reduce((count, { id }) => count + columns.startColumns(id).length, 0);
  const nameOf = (column: number): string => (column < xCount ? `x${column + 1}` : `y${column - xCount + 1}`);
  const when = (verb: string, position: number): string => (periods ? `${verb} in ${periods[position]?.name}, ` : "");

  const sum = (terms: SelectionRow["terms"], scale = 0): string => {
    const merged = new Map<number, Decimal>();
    for (const [column, coefficient] of terms) merged.set(column, new Exact(coefficient).plus(merged.get(column) ?? 0));
    const written = [...merged].map(([column, coefficient], index) => {
      const gap = index % TERMS_IN_A_LINE === 0 && index > 0 ? "\n   " : "";
      return `${gap} ${coefficient.lt(0) ? "-" : "+"} ${numeral(coefficient.abs(), scale)} ${nameOf(column)}`;
    });
    return written.join("") || " 0 one";
  };
  const rowLines = (name: string, { terms, min = -Infinity, max = Infinity }: SelectionRow): string[] => {
    const scale = scalingExponent(terms);
    const side = (suffix: string, relation: string, limit: Decimal.Value): string[] =>
      new Exact(limit).isFinite()
        ? [` ${name}${suffix}:${sum(terms, scale)} ${relation} ${numeral(limit, scale)}`]
        : [];
    const both = new Exact(min).isFinite() && new Exact(max).isFinite();
    const note = scale === 0 ? [] : [comment(`In units of 1e${scale}:`)];
    return [...note, ...side(both ? "_min" : "", ">=", min), ...side(both ? "_max" : "", "<=", max)];
  };

  const conditions = model.constraints.flatMap(({ kind, describe, rows = [], fixedIn, fixedOut }, index) => {
    const name = `${kind.replaceAll("-", "_")}${index + 1}`;
    const fixed = fixedIn ?? fixedOut;
    const lines = rows.flatMap((row, part) => rowLines(rows.length > 1 ? `${name}_${part + 1}` : name, row));
    return [
      comment(describe()),
      ...(fixed === undefined ? lines : [` ${name}: ${nameOf(fixed)} = ${fixed === fixedIn ? 1 : 0}`]),
    ];
  });
  const linkRows = [...columns.rows, ...linearProgram({ ...problem, rows: [] }).rows];
  const links = linkRows.flatMap((row, index) => rowLines(`link${index + 1}`, row));
  const { constant } = objective;
  const funded = new Set(decision?.result.selected);
  return [
    comment(`Portfolio model of "${theCase.name}", written by Birnam.`),
    ...(decision ? describeDecision(decision) : []).map(comment),
    ...describeWhatIf(theCase, whatIf).map(comment),
    comment("Default tolerances may let a solver overspend slightly. Try: cbc FILE integerT 1e-12 primalT 1e-11 solve"),
    comment("x = 1: the project is selected or continued. y = 1: all projects of the interaction are."),
    comment('"one" carries the value of stopping every ongoing project; the x of each gives its part back.'),
    ...(periods
      ? [comment("Each has one variable for each period. The link rows allow one start, and set each y.")]
      : []),
    ...theCase.projects.flatMap(({ id, name }) =>
      columns.startColumns(id).map(({ column, period }) => {
        const isFunded = funded.has(id) && lookup(decision?.result.starts, id) === periods?.[period]?.id;
        const project = name === id ? id : `${id}: ${name}`;
        return comment(`${nameOf(column)}${isFunded ? " (funded)" : ""} is ${when("starting", period)}${project}`);
      }),
    ),
    ...model.interactions.flatMap(({ id, name }) =>
      columns
        .appliedColumns(id)
        .map(({ column, period }) => comment(`${nameOf(column)} is ${when("happening", period)}${name || id}`)),
    ),
    "Maximize",
    ` value:${sum(objective.terms)}\n    ${constant < 0 ? "-" : "+"} ${numeral(Math.abs(constant))} one`,
    "Subject To",
    ...conditions,
    ...links,
    " constant: one = 1",
    "Bounds",
    ...products.map((_, index) => ` 0 <= ${nameOf(items + index)} <= 1`),
    "Binary",
    ...Array.from({ length: items }, (_, column) => ` ${nameOf(column)}`),
    "End\n",
  ].join("\n");
}

const numeral = (value: Decimal.Value, scale = 0): string => new Exact(value).div(Exact.pow(10, scale)).toString();

/** Row scaling: the power of ten to divide by. Solvers go wrong on coefficients in the millions, and this is exact. */
function scalingExponent(terms: SelectionRow["terms"]): number {
  const largest = terms.reduce((most, [, coefficient]) => Math.max(most, Math.abs(Number(coefficient))), 1);
  return largest < 1e5 ? 0 : 3 * Math.floor(Math.log10(largest) / 3 - 1 / 3);
}
