/**
 * Counterfactual ("but for") causes: a suspect is named only if solving without it changes the project's outcome. The
 * most specific suspects are tried first, and a set that works only together is made minimal by a deletion filter.
 * See docs/explanations.md.
 */
import type { Selection } from "../../engine/index.js";
import { conditionOf, type Constraint, isSatisfied } from "../../formulate/constraints.js";
import { valueGain, violatedConditions } from "../../formulate/evaluate.js";
import type { Formulation } from "../../formulate/formulation.js";
import { solveBest } from "../../solve/best-portfolio.js";
import { type Finding, type Inquiry, isOnProject } from "./inquiry.js";
import type { CauseKind, CauseTest } from "./result.js";
import {
  budgetsDrawnOn,
  budgetSuspect,
  causeOf,
  causeOfKind,
  conditionSuspect,
  interactionSuspects,
  lift,
  obligations,
  type Suspect,
} from "./suspects.js";
import { restrictionOf } from "./trials.js";

/** Each takes a solve, and a project may have hundreds of interactions. The rest are tried only together. */
const MOST_SINGLE_SUSPECTS = 8;

export const UNKNOWN: Finding = { causes: [causeOfKind("unknown")], test: "none", proven: false };

/** Solves changed programs, and says whether the project's outcome differs in them. */
class Counterfactuals {
  proven = true;

  constructor(private readonly inquiry: Inquiry) {}

  /** Undefined when time ran out. */
  async bestOf(key: string, build: () => Formulation): Promise<Selection | undefined> {
    const { session, solved, solution } = this.inquiry;
    if (!solved.has(key) && session.hasTime()) {
      const changed = build();
      solved.set(key, await solveBest(session, changed, undefined, changed.columns.complete(solution)));
    }
    const found = solved.get(key);
    if (found?.status === "infeasible" || (found?.status === "optimal" && !found.tiesOpen)) return found;
    this.proven = false;
    return undefined;
  }

  bestWithout(suspects: Suspect[]): Promise<Selection | undefined> {
    const key = JSON.stringify(suspects.map((each) => each.key));
    return this.bestOf(key, () => lift(this.inquiry.formulation, suspects));
  }

  differs(found: Selection | undefined): boolean {
    const { formulation, project, question } = this.inquiry;
    const { columns } = formulation;
    if (found === undefined || !("chosen" in found)) return false;
    return isSatisfied(restrictionOf(columns, project.id, question), columns.valuesOf(found.chosen));
  }

  async differsWithout(...suspects: Suspect[]): Promise<boolean> {
    return this.differs(await this.bestWithout(suspects));
  }

  async differsWithoutProject(other: string): Promise<boolean> {
    const { formulation } = this.inquiry;
    const out: Constraint = {
      kind: "forced-out",
      id: other,
      describe: () => other,
      ...formulation.columns.force(other, false),
    };
    const build = (): Formulation => ({ ...formulation, constraints: [...formulation.constraints, out] });
    return this.differs(await this.bestOf(`out ${other}`, build));
  }

  finding(test: CauseTest, suspects: Pick<Suspect, "causes">[]): Finding {
    return { causes: suspects.flatMap(({ causes }) => causes), test, proven: this.proven };
  }
}

export async function findCauses(inquiry: Inquiry): Promise<Finding> {
  const tests = new Counterfactuals(inquiry);
  const { selection, opposite, change, asks } = inquiry;
  const barred = findBar(inquiry);
  if (barred !== undefined) {
    const conditions = inquiry.formulation.constraints.filter(({ kind, id }) =>
      barred.causes.some(({ condition }) => kind !== "budget" && condition?.kind === kind && condition.id === id),
    );
    if (change === undefined || conditions.length === 0 || selection.status !== "optimal") return barred;
    const found = await tests.bestWithout(conditions.map((each) => conditionSuspect(inquiry, each)));
    return { ...barred, decisive: found && tests.differs(found) };
  }
  // Without a proven optimum, the outcome may be an accident of the search.
  if (selection.status !== "optimal" || change === undefined) return UNKNOWN;

  const compared = (kind: CauseKind): Finding => tests.finding("compared", [{ causes: [causeOfKind(kind)] }]);
  const isTie = opposite.loss === 0;
  if (isTie && (asks === "in" || (asks === "out" && change.ownGain > 0))) return compared("tie");

  const rules = change.broken.filter(({ kind }) => kind !== "budget").map((each) => conditionSuspect(inquiry, each));
  const direct = [...rules, ...interactionSuspects(inquiry)];
  const found =
    (await findSingle(tests, direct)) ??
    (await findJoint(tests, direct)) ??
    (asks === "in" ? undefined : await findShortage(inquiry, tests, direct));
  if (found !== undefined) {
    const isShortageAlone =
      tests.proven && !direct.some(({ causes }) => causes.some((each) => found.causes.includes(each)));
    const tried = direct.slice(0, MOST_SINGLE_SUSPECTS).flatMap(({ causes }) => causes);
    return isShortageAlone ? { ...found, cleared: tried } : found;
  }
  if (isTie && asks === "late") return compared("tie");
  if (asks !== "in" && !tests.proven) return UNKNOWN;
  return compared(asks !== "in" && change.ownGain <= 0 ? "no-value" : "value");
}

/** The conditions under which the other outcome is impossible. One on the project itself comes before any others. */
export function findBar(inquiry: Inquiry): Finding | undefined {
  const { project, change, opposite } = inquiry;
  const own = change?.broken.find((each) => isOnProject(each, project));
  if (own === undefined && opposite.found.status !== "infeasible") return undefined;
  const causes = (own ? [conditionOf(own)] : opposite.preventedBy).map((condition) =>
    change ? causeOf(inquiry, condition) : causeOfKind("start-window", { condition }),
  );
  return { causes, test: "impossible", proven: true };
}

async function findSingle(tests: Counterfactuals, suspects: Suspect[]): Promise<Finding | undefined> {
  for (const suspect of suspects.slice(0, MOST_SINGLE_SUSPECTS)) {
    if (await tests.differsWithout(suspect)) return tests.finding("lifted", [suspect]);
    // There may be money for only one of two alternatives, whatever the rule says.
    const rival = suspect.causes.find(({ kind }) => kind === "alternative")?.projects[0];
    if (rival !== undefined && (await tests.differsWithoutProject(rival))) return tests.finding("replaced", [suspect]);
  }
  return undefined;
}

async function findJoint(tests: Counterfactuals, suspects: Suspect[]): Promise<Finding | undefined> {
  if (suspects.length < 2 || !(await tests.differsWithout(...suspects))) return undefined;
  let needed = suspects;
  for (const suspect of suspects.toReversed()) {
    const rest = needed.filter((each) => each !== suspect);
    if (rest.length > 0 && (await tests.differsWithout(...rest))) needed = rest;
  }
  return tests.finding("lifted", needed);
}

/** A lack of money or another resource: through what is mandatory, by itself, or together with the direct suspects. */
async function findShortage(inquiry: Inquiry, tests: Counterfactuals, direct: Suspect[]): Promise<Finding | undefined> {
  const { formulation, change, solution } = inquiry;
  const obliged = await findObligation(inquiry, tests);
  if (obliged !== undefined || change === undefined) return obliged;

  const passed = budgetSuspect(inquiry, [...change.shortfalls.keys()]);
  if (passed.causes.length > 0) {
    // The exemption helps no portfolio in which the project is as it is, so one that beats the optimum is a proof.
    const beatsOptimum =
      valueGain(formulation, change.solution, solution) > 0 &&
      violatedConditions(lift(formulation, [passed]), change.solution).length === 0;
    if (beatsOptimum || (await tests.differsWithout(passed))) return tests.finding("lifted", [passed]);
  }
  const all = budgetSuspect(inquiry, budgetsDrawnOn(inquiry));
  if (all.causes.length === 0) return undefined;
  return (await findSingle(tests, [all])) ?? findJoint(tests, [...direct, all]);
}

async function findObligation(inquiry: Inquiry, tests: Counterfactuals): Promise<Finding | undefined> {
  const all = obligations(inquiry).map((constraint) => ({ constraint, ...conditionSuspect(inquiry, constraint) }));
  const free = all.length === 0 ? undefined : await tests.bestWithout(all);
  if (free === undefined || !("chosen" in free) || !tests.differs(free)) return undefined;
  const values = inquiry.formulation.columns.valuesOf(free.chosen);
  const binding = all.filter(({ constraint }) => !isSatisfied(constraint, values));
  return (await findSingle(tests, binding)) ?? findJoint(tests, binding.length > MOST_SINGLE_SUSPECTS ? [] : binding);
}
