/**
 * Robust Portfolio Modelling: what holds in every scenario that a case allows. See docs/method/robustness.md.
 * Each folder uses only those above it:
 *
 *   linear     a simplex method and a branch and bound, which know nothing of scenarios
 *   scenarios  what is uncertain, and each column's value as a linear form in it
 *   search     leads, the pool of optimal portfolios, core and exterior, maximum and minimax regret
 *   advice     witnesses in words, and what to settle next
 */
import { z } from "zod";
import type { Case } from "../../../model/index.js";
import { excerpt, warning, type Warning } from "../../../valuation/index.js";
import type { Solution } from "../../formulate/column-map.js";
import { portfolioCost, portfolioValue } from "../../formulate/evaluate.js";
import type { Formulation } from "../../formulate/formulation.js";
import { swapBetween } from "../../interpret/choice.js";
import { type AnalysisOptions, checkOptions } from "../../solve/solve-session.js";
import { type Analysis, type AnalysisContext, runAnalysis } from "../analysis.js";
import type { SolvedContext } from "../other-scales.js";
import { chooseQuestions, describeQuestion, settledModel } from "./advice/questions.js";
import { simplify, withoutIdleChanges } from "./advice/simplify.js";
import { witnessDescriber } from "./advice/witness.js";
import {
  type ExactRobustness,
  type Firmness,
  type ProjectFirmness,
  type RegretBounds,
  UNCERTAINTY_KINDS,
  type UncertaintyKind,
} from "./result.js";
import { allowsInUse } from "./scenarios/figures.js";
import { buildPreferences, LEVEL_CAP } from "./scenarios/preferences.js";
import { ScenarioSpace } from "./scenarios/scenario-space.js";
import { buildValueModel, isInUseAllowed, scenarioInUse, type ValueModel } from "./scenarios/value-model.js";
import { cappedConcerns, dependsOnCap } from "./search/cap.js";
import { Classifier } from "./search/classify.js";
import { findMinimax } from "./search/minimax.js";
import { Pool, type Rival } from "./search/pool.js";
import { RegretSearch } from "./search/regret.js";

export * from "./result.js";

export interface ExactRobustnessOptions extends AnalysisOptions {
  /** What varies. Default: everything. */
  uncertain?: UncertaintyKind[];
}

export const uncertainOption = z
  .array(z.enum(UNCERTAINTY_KINDS))
  .min(1)
  .default([...UNCERTAINTY_KINDS]);

type Findings = Omit<ExactRobustness, keyof Analysis | "uncertain">;

/** The most that each step may take of the time that is left. What one does not use passes to those after it. */
const TIME_FRACTIONS = {
  ascent: 0.25,
  classify: 0.45,
  regret: 0.4,
  witnesses: 0.3,
  questions: 0.25,
  minimax: 0.6,
  again: 0.8,
};

/** Before a proof, this many known portfolios are priced, for a good first lower bound. */
const RIVALS_PRICED = 10;

/**
 * Core, borderline and exterior projects, and the maximum and minimax regret.
 * @throws BirnamError INVALID_INPUT when no weights meet the case's limits on them.
 */
export async function proveRobustness(theCase: Case, options: ExactRobustnessOptions = {}): Promise<ExactRobustness> {
  const { cautions, ...result } = await runAnalysis(theCase, options, (formulation) => {
    const model = modelVarying(formulation, checkOptions(options, { uncertain: uncertainOption }).uncertain);
    return async (context) => {
      const { session, solution } = context;
      const wasProven = session.proven;
      const findings = solution === undefined ? NO_PORTFOLIO : await search(model, context, solution);
      // A solve that ran out of time on the way matters only if something is still open at the end.
      const isProven = [findings.maxRegretBounds, findings.minimaxRegretBounds].every(
        (bounds) => bounds?.upper == null || bounds.lower === bounds.upper,
      );
      session.proven = wasProven && isProven;
      if (findings.undecided.length > 0) session.complete = false;
      return { uncertain: kindsThatVary(model), ...findings, cautions: warningsOn(model) };
    };
  });
  return { ...result, warnings: [...result.warnings, ...cautions] };
}

/** Only which projects are core, borderline and exterior, with all the time that the regret would otherwise take. */
export async function classifyProjects(
  context: SolvedContext,
  kinds: readonly UncertaintyKind[],
): Promise<Pick<ExactRobustness, "projects" | "uncertain"> & { cautions: Warning[] }> {
  const { session, formulation, solution } = context;
  const model = modelVarying(formulation, kinds);
  const pool = new Pool(new ScenarioSpace(model), session);
  const regret = new RegretSearch(pool, solution);
  session.reportProgress("Proving which projects are safe", 0, 1);
  await session.withTimeFraction(TIME_FRACTIONS.ascent, () => findOtherAnswers(pool, regret, context));
  await session.withTimeFraction(TIME_FRACTIONS.again, () => new Classifier(pool).run());
  const projects = await describeProjects(pool, regret, new Map());
  return { projects, uncertain: kindsThatVary(model), cautions: warningsOn(model) };
}

function modelVarying(formulation: Formulation, kinds: readonly UncertaintyKind[]): ValueModel {
  const varies = { weights: kinds.includes("weights"), scales: kinds.includes("scales") };
  return buildValueModel(formulation, buildPreferences(formulation, varies), kinds.includes("ranges"));
}

async function findOtherAnswers(
  pool: Pool,
  regret: RegretSearch,
  { selection }: Pick<AnalysisContext, "selection">,
): Promise<void> {
  const { model, centre } = pool.space;
  const inUse = isInUseAllowed(model) ? scenarioInUse(model) : undefined;
  if (inUse && selection.status === "optimal") await pool.addRecommended(regret.solution, inUse);
  await regret.ascend(inUse ?? centre);
  await regret.ascendFromExtremes();
}

const NO_PORTFOLIO: Findings = {
  core: [],
  borderline: [],
  exterior: [],
  undecided: [],
  projects: [],
  maxRegret: null,
  maxRegretBounds: null,
  worst: null,
  minimaxRegret: null,
  minimaxRegretBounds: null,
  minimaxPortfolio: null,
  toSettle: [],
  regretIfSettled: null,
};

async function search(
  model: ValueModel,
  { session, formulation, selection }: AnalysisContext,
  solution: Solution,
): Promise<Findings> {
  const space = new ScenarioSpace(model);
  const pool = new Pool(space, session);
  const regret = new RegretSearch(pool, solution);
  const classifier = new Classifier(pool);
  const step = <Result>(stage: string, timeFraction: number, work: () => Promise<Result>): Promise<Result> => {
    session.reportProgress(stage, 0, 1);
    return session.withTimeFraction(timeFraction, work);
  };
  // Where a level has no limit the regret may have none, and a proof under the cap would say nothing.
  const isCapped = (): boolean => dependsOnCap(pool, regret.values);
  const proveRegret = async (): Promise<void> => {
    if (pool.hasTime) regret.priceBestOf(pool.members, RIVALS_PRICED);
    if (!isCapped()) await regret.prove();
  };

  await step("Looking for scenarios with other answers", TIME_FRACTIONS.ascent, () =>
    findOtherAnswers(pool, regret, { selection }),
  );
  await step("Proving which projects are safe", TIME_FRACTIONS.classify, () => classifier.run());
  await step("Proving the largest loss", TIME_FRACTIONS.regret, proveRegret);
  const described = new Map<string, ProjectFirmness>();
  await step("Finding what would tip each close call", TIME_FRACTIONS.witnesses, () =>
    describeProjects(pool, regret, described),
  );
  const advice = await step("Finding what to settle", TIME_FRACTIONS.questions, () => advise(pool, regret));
  const minimax = await step("Finding the portfolio that risks least", TIME_FRACTIONS.minimax, async () =>
    isCapped() ? undefined : findMinimax(pool, regret),
  );
  await step("Proving which projects are safe", TIME_FRACTIONS.again, () => classifier.run());
  await step("Proving the largest loss", TIME_FRACTIONS.again, proveRegret);
  const projects = await describeProjects(pool, regret, described);

  const best = minimax !== undefined && minimax.best.upper < regret.upper ? minimax.best : regret;
  const boundsOf = (lower: number, upper: number, isOpen: boolean): RegretBounds => ({
    lower,
    upper: isOpen ? null : upper - lower <= 2 * space.tolerance ? lower : upper,
  });
  const isOpen = isCapped();
  const maxRegretBounds = boundsOf(regret.lower, regret.upper, isOpen);
  const minimaxRegretBounds = boundsOf(minimax?.lower ?? 0, best.upper, dependsOnCap(pool, best.values));
  const met = ({ lower, upper }: RegretBounds): number | null => (lower === upper ? lower : null);
  const idsOf = (firmness: Firmness): string[] =>
    projects.filter((each) => each.firmness === firmness).map(({ project }) => project);
  return {
    core: idsOf("core"),
    borderline: idsOf("borderline"),
    exterior: idsOf("exterior"),
    undecided: idsOf("undecided"),
    projects,
    maxRegret: met(maxRegretBounds),
    maxRegretBounds,
    worst: regret.worst
      ? witnessDescriber(space, withoutIdleChanges(space, regret.worst, regret.values), solution)()
      : null,
    minimaxRegret: met(minimaxRegretBounds),
    minimaxRegretBounds,
    minimaxPortfolio:
      minimaxRegretBounds.upper === null
        ? null
        : {
            selected: formulation.columns.selectedProjects(best.solution),
            value: portfolioValue(formulation, best.solution),
            cost: portfolioCost(formulation, best.solution).toNumber(),
            ...swapBetween(formulation, solution, best.solution),
          },
    toSettle: advice.toSettle,
    regretIfSettled: advice.left ? boundsOf(advice.left.lower, advice.left.upper, advice.isOpen === true) : null,
  };
}

/** `described` keeps the witnesses from an earlier call, since simplifying one takes several solves. */
async function describeProjects(
  pool: Pool,
  regret: RegretSearch,
  described: Map<string, ProjectFirmness>,
): Promise<ProjectFirmness[]> {
  const { theCase, columns } = pool.formulation;
  const describers = new Map<Rival, ReturnType<typeof witnessDescriber>>();
  const describe = (rival: Rival): ReturnType<typeof witnessDescriber> => {
    if (!describers.has(rival)) describers.set(rival, witnessDescriber(pool.space, rival, regret.solution));
    return describers.get(rival)!;
  };
  for (const { id, name } of theCase.projects) {
    const recommended = columns.isSelected(id, regret.values);
    const unseen = pool.unseenOutcome(id);
    const firmness =
      unseen === undefined ? "borderline" : !pool.proven.has(id) ? "undecided" : unseen ? "exterior" : "core";
    const rival = pool.witness(id, !recommended);
    const witness =
      described.get(id)?.witness ?? (rival ? describe(await simplify(pool, rival, id, regret.values))(id) : null);
    described.set(id, { project: id, name, recommended, firmness, witness });
  }
  return [...described.values()];
}

async function advise(
  pool: Pool,
  regret: RegretSearch,
): Promise<Pick<Findings, "toSettle"> & { left?: RegretSearch; isOpen?: boolean }> {
  const { model } = pool.space;
  const questions = regret.worst === undefined ? [] : chooseQuestions(pool, regret);
  if (questions.length === 0) return { toSettle: [] };
  const settled = new Pool(new ScenarioSpace(settledModel(model, questions)), pool.session);
  for (const [project, row] of pool.proven) settled.proven.set(project, row);
  const left = new RegretSearch(settled, regret.solution);
  left.priceBestOf(regret.rivals, RIVALS_PRICED);
  if (left.worst) await left.ascend(left.worst.scenario, left.worst.solution);
  const isOpen = dependsOnCap(settled, left.values);
  if (!isOpen) await left.prove();
  return { toSettle: questions.map((question) => describeQuestion(model, question)), left, isOpen };
}

function kindsThatVary({ preferences: { polytope, one, scales }, figures }: ValueModel): UncertaintyKind[] {
  const varies = {
    weights: one.some(([at]) => polytope.upper[at]! - polytope.lower[at]! > 1e-9),
    scales: scales.length > 0,
    ranges: figures.length > 0,
  };
  return UNCERTAINTY_KINDS.filter((kind) => varies[kind]);
}

function warningsOn(model: ValueModel): Warning[] {
  const { concerns, projects } = model.formulation.theCase;
  const { allowsWeightsInUse, scales } = model.preferences;
  const capped = cappedConcerns(model).map((concern) => concerns[concern]!.name);
  const outside = {
    scales: scales.filter((scale) => !scale.allowsInUse).map(({ concern }) => concerns[concern]!.name),
    ranges: [
      ...new Set(model.figures.filter((figure) => !allowsInUse(figure)).map(({ items }) => projects[items[0]!]!.name)),
    ],
  };
  return [
    ...(allowsWeightsInUse ? [] : [warning("OUTSIDE_UNCERTAINTY", { kind: "weights" })]),
    ...(["scales", "ranges"] as const)
      .filter((kind) => outside[kind].length > 0)
      .map((kind) => warning("OUTSIDE_UNCERTAINTY", { kind, names: excerpt(outside[kind]) })),
    ...(capped.length === 0 ? [] : [warning("UNBOUNDED_SCALE", { concerns: excerpt(capped), cap: LEVEL_CAP })]),
  ];
}
