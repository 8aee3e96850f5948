// One question about one project, and the plainest way to give it the other outcome: changing nothing else.
import type { Project } from "../../../model/index.js";
import type { Selection } from "../../engine/index.js";
import type { Solution, TimedColumn } from "../../formulate/column-map.js";
import { type Constraint, isSatisfied } from "../../formulate/constraints.js";
import { slackOf } from "../../formulate/linear-expression.js";
import type { Alternative } from "../../interpret/choice.js";
import type { AnalysisContext } from "../analysis.js";
import type { Cause, CauseTest } from "./result.js";
import { type Answer, AT_ANY_TIME, type Question } from "./trials.js";

export interface SharedContext extends AnalysisContext {
  solution: Solution;
  /** Solves of relaxed programs, which several projects may ask for. */
  solved: Map<string, Selection>;
}

interface Opposite extends Answer {
  loss: number | null;
  alternative: Alternative;
}

/** The portfolio as it stands, with only this project changed. */
export interface PlainChange {
  solution: Solution;
  start: TimedColumn | undefined;
  /** What the project itself gains by the change, without its interactions. */
  ownGain: number;
  broken: Constraint[];
  /** By how much it passes each budget that it breaks. */
  shortfalls: Map<Constraint, number>;
}

export interface Inquiry extends SharedContext {
  project: Project;
  question: Question;
  /** Why is it in, why is it out, or why does it not start sooner? */
  asks: "in" | "out" | "late";
  opposite: Opposite;
  funded: ReadonlySet<string>;
  /** The starts that would give it the other outcome. None when that is to be out. */
  starts: TimedColumn[];
  /** Undefined when it has no such start. */
  change: PlainChange | undefined;
}

export interface Finding {
  causes: Cause[];
  test: CauseTest;
  proven: boolean;
  /** For `impossible`: whether the outcome changes without these conditions. Undefined if that was not tried. */
  decisive?: boolean;
  /** What stands in the project's way, but was found not to decide its outcome. */
  cleared?: Cause[];
  /** For a ranked list: its place there, from 1. */
  rank?: number;
}

/** Whether a condition is the project's own: its screening, or what the what-if says of it. */
export const isOnProject = ({ kind, id }: Constraint, project: Project): boolean =>
  kind !== "budget" && kind !== "rule" && id === project.id;

export function inquiryInto(
  context: SharedContext,
  project: Project,
  question: Question,
  opposite: Opposite,
  ownOnly: boolean,
): Inquiry {
  const { columns } = context.formulation;
  const constraints = context.formulation.constraints.filter((each) => !ownOnly || isOnProject(each, project));
  const starts = columns.startColumns(project.id).filter(({ period }) => question !== "out" && period <= question);
  const changes = (question === "out" ? [undefined] : starts).map((start) =>
    plainChange(context, project.id, start, constraints),
  );
  return {
    ...context,
    project,
    question,
    asks: question === "out" ? "in" : question === AT_ANY_TIME ? "out" : "late",
    opposite,
    funded: new Set(columns.selectedProjects(context.solution)),
    starts,
    change: changes.sort(byEase)[0],
  };
}

function plainChange(
  context: SharedContext,
  project: string,
  start: TimedColumn | undefined,
  constraints: Constraint[],
): PlainChange {
  const { columns, objective } = context.formulation;
  const solution = columns.withProject(context.solution, project, start !== undefined, start);
  const values = columns.valuesOf(solution);
  const valueAt = (timed: TimedColumn | undefined): number =>
    objective.terms.find(([column]) => column === timed?.column)?.[1] ?? 0;
  const broken = constraints.filter((constraint) => !isSatisfied(constraint, values));
  const shortfalls = broken.flatMap((constraint) =>
    (constraint.kind === "budget" ? (constraint.rows ?? []) : []).map(
      (row) => [constraint, -slackOf(row, values).toNumber()] as const,
    ),
  );
  const current = columns.startOf(project, columns.valuesOf(context.solution));
  return { solution, start, ownGain: valueAt(start) - valueAt(current), broken, shortfalls: new Map(shortfalls) };
}

/** One that gains comes first, then the one that breaks the fewest rules, then the fewest budgets, then the more valuable. */
function byEase(one: PlainChange, other: PlainChange): number {
  const rulesBroken = ({ broken, shortfalls }: PlainChange): number => broken.length - shortfalls.size;
  return (
    Number(other.ownGain > 0) - Number(one.ownGain > 0) ||
    rulesBroken(one) - rulesBroken(other) ||
    one.shortfalls.size - other.shortfalls.size ||
    other.ownGain - one.ownGain
  );
}
