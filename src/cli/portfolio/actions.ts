import { randomUUID } from "node:crypto";
import { writeFile } from "node:fs/promises";
import { fileError } from "../../files/system-errors.js";
import {
  BirnamError,
  type Case,
  caseFileText,
  type Decision,
  describeSecondOpinion,
  hasOverride,
  type ListRule,
  listRuleSchema,
  parseArchive,
  parseCase,
  toCaseFile,
} from "../../model/index.js";
import * as portfolio from "../../portfolio/index.js";
import { quoteName } from "../../utils/index.js";
import { valueCase } from "../../valuation/index.js";
import * as answers from "./describe-answers.js";
import { describeExplanations } from "./describe-explanations.js";
import { describeRobustness } from "./describe-robustness.js";
import * as variations from "./describe-sensitivity.js";
import { describeListDecision, describeRankedList } from "./describe-list.js";
import { describeSummary } from "./describe-summary.js";
import type { ListFlags, Setting, WhatIfFlags } from "./flags.js";
import { findSaved, runCaseCommand, runAnalysisCommand } from "./run.js";
import { warn } from "../output.js";
import { describeChoice, describeOverrideCost, nameLookupOf } from "./format.js";

type Action<Flags = unknown> = (path: string, flags: WhatIfFlags & Flags) => Promise<void>;

/** What an override costs, found in the time that the first solve left. JSON output does without the second solve. */
async function withOverride<Solved extends portfolio.Portfolio>(
  theCase: Case,
  solved: Solved,
  options: portfolio.AnalysisOptions,
  { json }: WhatIfFlags,
): Promise<Solved & { override?: portfolio.Override | null }> {
  if (json || solved.value === null) return solved;
  const timeLimitMs = Math.max(1, (options.timeLimitMs ?? portfolio.DEFAULT_TIME_LIMIT_MS) - solved.solveMs);
  return { ...solved, override: await portfolio.assessOverride(theCase, solved, { ...options, timeLimitMs }) };
}

export const solve: Action = (path, flags) =>
  runCaseCommand(path, flags, {
    compute: async (theCase, options) =>
      withOverride(theCase, await portfolio.solvePortfolio(theCase, options), options, flags),
    describe: answers.describePortfolio,
    json: (result) => ({
      ...result,
      projectValues: Object.fromEntries(result.projects.map(({ project, value }) => [project, value])),
    }),
    infeasible: ({ status }) => status === "infeasible",
  });

export const summary: Action = (path, flags) =>
  runCaseCommand(path, flags, {
    async compute(theCase, options) {
      const timeLimitMs = (options.timeLimitMs ?? portfolio.DEFAULT_TIME_LIMIT_MS) / 2;
      const lastDecision = theCase.decisions.at(-1);
      const found = await portfolio.summarisePortfolio(theCase, { ...options, timeLimitMs, lastDecision });
      const { recommended } = found;
      return { ...found, firmness: await portfolio.assessFirmness(theCase, { ...options, timeLimitMs, recommended }) };
    },
    describe: describeSummary,
    infeasible: ({ recommended }) => recommended.status === "infeasible",
  });

export const values: Action = (path, flags) =>
  runCaseCommand(path, flags, { compute: valueCase, describe: answers.describeValuation });

export const network: Action = (path, flags) =>
  runCaseCommand(path, flags, { compute: portfolio.networkOf, describe: answers.describeNetwork });

interface ExplainFlags {
  project?: string[];
  remedies?: boolean;
  decision?: string;
}

export const explain: Action<ExplainFlags> = (path, flags) =>
  runCaseCommand(path, flags, {
    async compute(archive, { whatIf = {}, ...options }) {
      const named = flags.project !== undefined;
      const request = {
        ...options,
        projects: flags.project,
        profile: named,
        remedies: flags.remedies ?? (named && !flags.json),
      };
      if (flags.decision === undefined) {
        return { ...(await portfolio.explainProjects(archive, { ...request, whatIf })), decision: undefined };
      }
      if (Object.values(whatIf).some((setting) => setting !== undefined)) {
        throw new BirnamError("INVALID_INPUT", "A decision keeps its own what-if, so give none with --decision.");
      }
      const decision = findSaved("decision", archive.decisions, flags.decision);
      return { ...(await portfolio.explainDecision(decision, request)), decision };
    },
    describe: ({ decision, ...result }, names, whatIf) =>
      decision === undefined
        ? [describeChoice(result.recommended, names, hasOverride(whatIf)), ...describeExplanations(result, names)]
        : [
            `The decision ${quoteName(decision.name)}, as it was recorded.`,
            ...describeExplanations(result, nameLookupOf(decision.inputs)),
          ],
    json: ({ decision, ...result }) => result,
    infeasible: ({ recommended }) => recommended.status === "infeasible",
  });

export const rules: Action<{ rule?: string[] }> = (path, flags) =>
  runAnalysisCommand(path, flags, {
    compute: (theCase, options) => portfolio.priceRules(theCase, { ...options, rules: flags.rule }),
    describe: answers.describeRulePrices,
  });

export const nextBest: Action<{ count?: number }> = (path, flags) =>
  runAnalysisCommand(path, flags, {
    compute: (theCase, options) => portfolio.nextBestPortfolios(theCase, { ...options, count: flags.count }),
    describe: answers.describeNextBest,
  });

export const rank: Action<ListFlags> = (path, { by, fill, tiers, ...flags }) =>
  runAnalysisCommand(path, flags, {
    compute: (theCase, options) => portfolio.rankProjects(theCase, { ...options, by, fill, tiers }),
    describe: describeRankedList,
  });

export const variants: Action = (path, flags) =>
  runAnalysisCommand(path, flags, {
    compute: portfolio.compareVariants,
    describe: answers.describeVariants,
    fixed: { interactions: true, termination: true },
  });

export const sensitivity: Action<{ vary?: Setting[]; varyArea?: Setting[]; varyBudget?: number[] }> = (path, flags) => {
  const { vary = [], varyArea = [], varyBudget } = flags;
  const asked = [
    ...vary.map(([concern, change]) => ({ concern, change })),
    ...varyArea.map(([area, change]) => ({ area, change })),
  ];
  const scenarios = {
    weights: asked.length > 0 ? asked : undefined,
    budgets: varyBudget?.map((change) => ({ change })),
  };
  return runAnalysisCommand(path, flags, {
    compute: (theCase, options) => portfolio.analyseSensitivity(theCase, { ...options, ...scenarios }),
    describe: variations.describeSensitivity,
  });
};

export const frontier: Action<{ maxPoints?: number }> = (path, flags) =>
  runAnalysisCommand(path, flags, {
    compute: (theCase, options) => portfolio.efficientFrontier(theCase, { ...options, maxPoints: flags.maxPoints }),
    describe: variations.describeFrontier,
    infeasible: ({ points, complete }) => points.length === 0 && complete,
  });

export const robustness: Action<Pick<portfolio.FullRobustnessOptions, "samples" | "seed" | "uncertain">> = (
  path,
  flags,
) =>
  runAnalysisCommand(path, flags, {
    compute: (theCase, options) =>
      portfolio.analyseRobustness(theCase, {
        ...options,
        samples: flags.samples,
        seed: flags.seed,
        uncertain: flags.uncertain,
      }),
    describe: describeRobustness,
  });

export const disagreements: Action = (path, flags) =>
  runAnalysisCommand(path, flags, { compute: portfolio.rankDisagreements, describe: variations.describeDisagreements });

export const baselines: Action = (path, flags) =>
  runAnalysisCommand(path, flags, { compute: portfolio.checkBaselines, describe: variations.describeBaselines });

interface DecideFlags extends Omit<ListFlags, "by"> {
  name: string;
  by: string;
  note?: string;
  output: string;
  list?: ListFlags["by"];
}

function listRuleOf({ list, fill, tiers }: DecideFlags): ListRule | undefined {
  if (list !== undefined) return listRuleSchema.parse({ by: list, fill, tiers });
  if (fill === undefined && tiers === undefined) return undefined;
  throw new BirnamError("INVALID_INPUT", "--fill and --tiers are about a ranked list, so they need --list.");
}

export const decide: Action<DecideFlags> = (path, flags) =>
  runCaseCommand(path, flags, {
    async compute(archive, options) {
      const list = listRuleOf(flags);
      const found = await (list
        ? portfolio.portfolioByList(archive, { ...options, ...list })
        : portfolio.solvePortfolio(archive, options));
      const solved = await withOverride(archive, found, options, flags);
      if (solved.value === null) return { ...solved, decision: null, secondOpinion: null };
      const decision: Decision = {
        id: randomUUID(),
        name: flags.name,
        note: flags.note,
        recordedAt: new Date().toISOString(),
        recordedBy: flags.by,
        whatIf: options.whatIf ?? {},
        ...(list && { list }),
        result: portfolio.resultToRecord(solved),
        inputs: parseCase(toCaseFile(archive)),
      };
      const secondOpinion = await portfolio.askSecondOpinion(decision.inputs, decision);
      if (secondOpinion.outcome === "better-found") warn(describeSecondOpinion(secondOpinion));
      const recorded = parseArchive(
        toCaseFile({ ...archive, decisions: [...archive.decisions, { ...decision, secondOpinion }] }),
      );
      await writeNewFile(flags.output, caseFileText(recorded));
      return { ...solved, decision: decision.id, secondOpinion };
    },
    describe: (result, names, whatIf) => [
      flags.list && result.value !== null
        ? describeListDecision(result, hasOverride(whatIf))
        : describeChoice(result, names, hasOverride(whatIf)),
      describeOverrideCost(result.override ?? null, names, { whatIf, list: listRuleOf(flags) }),
      result.secondOpinion ? describeSecondOpinion(result.secondOpinion, hasOverride(whatIf)) : "",
      result.decision ? `Recorded in ${flags.output}.` : "Nothing was recorded.",
    ],
    infeasible: ({ decision }) => decision === null,
  });

async function writeNewFile(path: string, text: string): Promise<void> {
  await writeFile(path, text, { flag: "wx" }).catch((error: unknown) => {
    throw fileError(path, error);
  });
}

export const review: Action<{ decision?: string }> = (path, flags) =>
  runCaseCommand(path, flags, {
    async compute(archive, options) {
      const { decisions } = archive;
      const decision =
        flags.decision === undefined ? decisions.at(-1) : findSaved("decision", decisions, flags.decision);
      if (decision === undefined)
        throw new BirnamError("INVALID_INPUT", `${path}: no decision is recorded in this file.`);
      return { review: await portfolio.reviewDecision(decision, archive, options), decision };
    },
    describe: ({ review, decision }, names) => answers.describeReview(review, names, decision),
    json: ({ review }) => review,
  });
