// What might cause a project's outcome, and the program without it.
import type { CountRule, Rule } from "../../../model/index.js";
import { weightedSum } from "../../../valuation/index.js";
import { type Condition, conditionOf, type Constraint } from "../../formulate/constraints.js";
import { type Formulation, reformulate } from "../../formulate/formulation.js";
import { exact } from "../../formulate/linear-expression.js";
import type { Inquiry } from "./inquiry.js";
import type { Cause, CauseKind } from "./result.js";

export interface Suspect {
  causes: Cause[];
  /** The same for two suspects exactly when lifting them gives the same program. */
  key: string;
  /** An interaction to ignore. */
  interaction?: string;
  /** By position among the constraints: what is left of one once it is lifted. */
  relax?: Map<number, (constraint: Constraint) => Constraint>;
}

export const causeOfKind = (kind: CauseKind, rest: Partial<Cause> = {}): Cause => ({
  kind,
  condition: null,
  interaction: null,
  projects: [],
  shortfall: null,
  ...rest,
});

export const ruleOf = ({ formulation }: Inquiry, condition: Pick<Condition, "kind" | "id"> | null): Rule | undefined =>
  condition?.kind === "rule" ? formulation.theCase.rules.find(({ id }) => id === condition.id) : undefined;

export const membersOf = ({ formulation }: Inquiry, { projects, tag = "" }: CountRule): string[] =>
  projects ?? formulation.theCase.projects.filter(({ tags }) => tags.includes(tag)).map(({ id }) => id);

/** What a condition means for this project. */
export function causeOf(inquiry: Inquiry, condition: Condition): Cause {
  const { project, funded, asks, change } = inquiry;
  const cause = (kind: CauseKind, projects: string[] = []): Cause =>
    causeOfKind(kind, { condition, projects: projects.filter((id) => id !== project.id) });
  if (condition.kind === "budget") {
    const isSame = ([{ id, period }]: [Constraint, number]): boolean =>
      id === condition.id && period === condition.period;
    return { ...cause("budget"), shortfall: [...(change?.shortfalls ?? [])].find(isSame)?.[1] ?? null };
  }
  if (condition.kind === "screening") return cause("screened", [condition.id]);
  const rule = ruleOf(inquiry, condition);
  switch (rule?.kind) {
    case undefined:
      return cause(condition.id !== project.id && funded.has(condition.id) ? "mandatory" : "forced", [condition.id]);
    case "share":
      return cause("share");
    case "requires": {
      if (rule.project !== project.id) {
        return rule.needs.includes(project.id) && asks === "in" && funded.has(rule.project)
          ? cause("needed", [rule.project])
          : cause("other-rule");
      }
      const missing = rule.needs.filter((id) => !funded.has(id));
      const isMet = rule.any ? missing.length < rule.needs.length : missing.length === 0;
      return cause("prerequisite", isMet ? rule.needs.filter((id) => funded.has(id)) : missing);
    }
    case "count": {
      const members = membersOf(inquiry, rule);
      const chosen = members.filter((id) => funded.has(id));
      const isMember = members.includes(project.id);
      if (isMember && asks === "out" && chosen.length === rule.max) {
        return cause(rule.max === 1 ? "alternative" : "count-limit", chosen);
      }
      const obliges = (rule.min ?? 0) > 0 && (!isMember || asks === "in");
      return obliges ? cause("mandatory", chosen) : cause("other-rule");
    }
  }
}

const dropped = ({ rows, fixedIn, fixedOut, ...constraint }: Constraint): Constraint => constraint;

/** A rule or a what-if. Of a count with two bounds, only the one that is in the way is lifted. */
export function conditionSuspect(inquiry: Inquiry, constraint: Constraint): Suspect {
  const cause = causeOf(inquiry, conditionOf(constraint));
  const isCount = ruleOf(inquiry, constraint)?.kind === "count" && cause.kind !== "other-rule";
  const bound = !isCount ? undefined : cause.kind === "mandatory" ? "min" : "max";
  const relax = (each: Constraint): Constraint =>
    bound ? { ...each, rows: each.rows?.map((row) => ({ ...row, [bound]: undefined })) } : dropped(each);
  const position = inquiry.formulation.constraints.indexOf(constraint);
  return { causes: [cause], key: `${position} ${bound}`, relax: new Map([[position, relax]]) };
}

/** Budgets are lifted for this project alone. Without a budget for any, everything of value would be funded. */
export function budgetSuspect(inquiry: Inquiry, budgets: Constraint[]): Suspect {
  const own = new Set(inquiry.starts.map(({ column }) => column));
  const exempt = (each: Constraint): Constraint => ({
    ...each,
    rows: each.rows?.map((row) => ({
      ...row,
      terms: row.terms.filter(([column, amount]) => !own.has(column) || exact(amount).lt(0)),
    })),
  });
  const positions = budgets.map((budget) => inquiry.formulation.constraints.indexOf(budget));
  return {
    causes: budgets.map((budget) => causeOf(inquiry, conditionOf(budget))),
    key: JSON.stringify([[...own], positions]),
    relax: new Map(positions.map((position) => [position, exempt])),
  };
}

/** The budgets that the project would draw on. */
export function budgetsDrawnOn({ formulation, starts }: Inquiry): Constraint[] {
  const own = new Set(starts.map(({ column }) => column));
  return formulation.constraints.filter(
    ({ kind, rows }) => kind === "budget" && rows?.some(({ terms }) => terms.some(([column]) => own.has(column))),
  );
}

/** Its interactions with funded projects that work for its outcome, the strongest first. */
export function interactionSuspects({ formulation, project, funded, asks }: Inquiry): Suspect[] {
  if (asks === "late") return [];
  const { interactions, partialValues, weights } = formulation;
  const sign = asks === "in" ? 1 : -1;
  return interactions
    .flatMap(({ id, projects, value, effects }, index) => {
      const others = projects.filter((each) => each !== project.id);
      if (others.length === projects.length || !others.every((each) => funded.has(each))) return [];
      const strength = sign * (value + weightedSum(partialValues.interactions[index] ?? [], weights));
      const movesCost = effects.some(({ cost }) => Object.values(cost).some((amount) => sign * amount < 0));
      const cause = causeOfKind(asks === "in" ? "synergy" : "overlap", { interaction: id, projects: others });
      return strength > 0 || movesCost ? [{ causes: [cause], key: JSON.stringify(id), interaction: id, strength }] : [];
    })
    .sort((one, other) => other.strength - one.strength);
}

/** The conditions that make the portfolio spend on something else. */
export function obligations(inquiry: Inquiry): Constraint[] {
  const { formulation, project } = inquiry;
  const rules = new Map(formulation.theCase.rules.map((rule) => [rule.id, rule]));
  return formulation.constraints.filter(({ kind, id }) => {
    if (kind !== "rule") return id !== project.id && ["forced-in", "no-termination", "start"].includes(kind);
    const rule = rules.get(id);
    if (rule === undefined || rule.kind === "requires" || !rule.min) return false;
    return rule.kind === "share" ? !project.tags.includes(rule.tag) : !membersOf(inquiry, rule).includes(project.id);
  });
}

/** The program without the suspects. The projects keep their columns. */
export function lift(formulation: Formulation, suspects: Suspect[]): Formulation {
  const ignored = new Set(suspects.flatMap(({ interaction }) => interaction ?? []));
  const { theCase, partialValues } = formulation;
  const isKept = (_: unknown, index: number): boolean => !ignored.has(theCase.interactions[index]?.id ?? "");
  const base =
    ignored.size === 0
      ? formulation
      : reformulate(formulation, {
          theCase: { ...theCase, interactions: theCase.interactions.filter(isKept) },
          partialValues: { ...partialValues, interactions: partialValues.interactions.filter(isKept) },
        });
  const relaxations = new Map(suspects.flatMap(({ relax = [] }) => [...relax]));
  return { ...base, constraints: base.constraints.map((each, position) => relaxations.get(position)?.(each) ?? each) };
}
