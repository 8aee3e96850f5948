import { z } from "zod";
import { listRuleSchema } from "./list-rule.js";
import { secondOpinionSchema } from "./second-opinion.js";
import { quoteId } from "../../utils/index.js";
import { atPath, checkUnique, checkUniqueIds, unknownIdMessage } from "../validation/checks.js";
import { type Archive, type ArchivedRound, ROLES, latestRoundFor } from "./archive.js";
import { assignmentSchema, CHOSEN_AND_ANONYMOUS } from "./assignment.js";
import { caseShape, judgments, ratings, scores } from "../definition/schema.js";
import { checkDefinition } from "../definition/check.js";
import { checkUniquePairs, checkAgreedAndPanel } from "../judgments/check.js";
import { type CaseJudgment, judgmentKey, sameAnswer } from "../judgments/judgment.js";
import { LIMITS } from "../limits.js";
import { matricesOf, meaningOf } from "../judgments/matrices.js";
import type { ReportProblem } from "../validation/error-path.js";
import { byId, id, listOf, name, pair, reference, text, timestamp } from "../validation/schema-parts.js";
import { whatIfSchema } from "../what-if.js";
import { checkRatingsMatchRounds } from "../ratings/check.js";

const round = z.strictObject({
  number: z.int().min(1),
  matrices: z.array(reference).optional(),
  blind: z.boolean().default(false),
  anonymous: z.boolean().default(false),
  leftOut: z.array(pair).prefault([]),
  pairs: z.array(pair).max(LIMITS.pairsInRound).optional(),
  openedAt: timestamp,
  closedAt: timestamp.optional(),
  deadline: timestamp.optional(),
  closesAtDeadline: z.boolean().optional(),
  assignment: assignmentSchema.optional(),
  sheets: z.array(z.strictObject({ expert: id, judgments, ratings })).prefault([]),
});

const thread = z.strictObject({
  id,
  matrix: reference,
  pair: z.tuple([reference, reference]).optional(),
  project: id.optional(),
  resolved: z.boolean().default(false),
  comments: z.array(z.strictObject({ id, author: name, role: z.enum(ROLES), round: z.int(), at: timestamp, text })),
});

const decidedPeriod = z.strictObject({ period: id, name, spend: z.number(), available: z.number().nullable() });

const decision = z.strictObject({
  id,
  name,
  note: text.optional(),
  recordedAt: timestamp,
  recordedBy: name,
  whatIf: whatIfSchema,
  list: listRuleSchema.optional(),
  secondOpinion: secondOpinionSchema.optional(),
  result: z.strictObject({
    status: z.enum(["optimal", "feasible"]),
    value: z.number(),
    bound: z.number(),
    selected: z.array(id),
    starts: byId(id).optional(),
    terminated: z.array(id),
    resources: z
      .array(
        z.strictObject({
          resource: id,
          spend: z.number(),
          available: z.number(),
          byPeriod: z.array(decidedPeriod).optional(),
        }),
      )
      .default([]),
    provisional: z.array(z.string()).default([]),
    warnings: z.array(z.string()).default([]),
  }),
  inputs: z.strictObject(caseShape),
});

export const archiveShape = {
  rounds: listOf(round, LIMITS.rounds, "rounds").prefault([]),
  threads: listOf(thread, LIMITS.comments, "threads").prefault([]),
  scenarios: listOf(z.strictObject({ id, name, whatIf: whatIfSchema }), LIMITS.scenarios, "scenarios").prefault([]),
  decisions: listOf(decision, LIMITS.decisions, "decisions").prefault([]),
  setAside: z.strictObject({ judgments, scores }).prefault({}),
};

export function checkArchive(archive: Archive, report: ReportProblem): void {
  for (const list of ["threads", "scenarios", "decisions"] as const)
    checkUniqueIds(archive[list], atPath(report, list));
  archive.decisions.forEach(({ inputs }, index) => {
    checkDefinition(inputs, atPath(report, "decisions", index, "inputs"));
    checkAgreedAndPanel(inputs, atPath(report, "decisions", index, "inputs"));
  });
  const matrices = matricesOf(archive);
  archive.setAside.judgments.forEach((judgment, index) => {
    if (meaningOf(matrices, judgment) === undefined) return;
    report(["setAside", "judgments", index], "both elements are in the case, so move this to agreed.judgments");
  });
  checkUniquePairs(archive.setAside.judgments, atPath(report, "setAside", "judgments"));
  checkRounds(archive, report);
  const experts = new Set(archive.panel.map(({ id }) => id));
  archive.rounds.forEach((round, index) =>
    checkAssignment(round, experts, atPath(report, "rounds", index, "assignment")),
  );
  if (archive.rounds.length === 0) return;
  checkPanelMatchesRounds(archive, report);
  checkRatingsMatchRounds(archive, report);
}

function checkRounds({ rounds, panel }: Archive, report: ReportProblem): void {
  const experts = new Set(panel.map(({ id }) => id));
  rounds.forEach(({ number, closedAt, deadline, closesAtDeadline, sheets }, index) => {
    const here = atPath(report, "rounds", index);
    if (number !== index + 1) here(["number"], `rounds are numbered in order, so this one is ${index + 1}`);
    if (closedAt === undefined && index < rounds.length - 1) here(["closedAt"], "only the last round can be open");
    if (closesAtDeadline && deadline === undefined) here(["closesAtDeadline"], "the round has no deadline");
    const owners = sheets.map(({ expert }) => expert);
    checkUnique(owners, atPath(here, "sheets"), (expert) => `${quoteId(expert)} has more than one sheet`);
    sheets.forEach(({ expert, judgments }, position) => {
      if (!experts.has(expert)) here(["sheets", position, "expert"], unknownIdMessage("expert", expert));
      checkUniquePairs(judgments, atPath(here, "sheets", position, "judgments"));
    });
  });
}

function checkAssignment({ assignment, anonymous }: ArchivedRound, panel: Set<string>, report: ReportProblem): void {
  const checkExperts = (experts: string[], here: ReportProblem): void => {
    checkUnique(experts, here, (expert) => `${quoteId(expert)} is listed twice`);
    experts.forEach((expert, index) => panel.has(expert) || here([index], unknownIdMessage("expert", expert)));
  };
  for (const list of ["shares", "finished"] as const) {
    checkExperts(assignment?.[list]?.map(({ expert }) => expert) ?? [], atPath(report, list));
  }
  for (const list of ["opened", "invited"] as const) checkExperts(assignment?.[list] ?? [], atPath(report, list));
  if (assignment?.rule?.kind !== "chosen") return;
  if (anonymous) report(["rule"], CHOSEN_AND_ANONYMOUS);
  assignment.rule.judges.forEach(({ experts }, index) =>
    checkExperts(experts, atPath(report, "rule", "judges", index, "experts")),
  );
}

/** The panel repeats the latest answers in the rounds. If the two differed, one would be dropped silently. */
function checkPanelMatchesRounds(archive: Archive, report: ReportProblem): void {
  const matrices = matricesOf(archive);
  archive.panel.forEach(({ id, judgments }, index) => {
    const latest = archive.rounds.flatMap((round) =>
      (round.sheets.find(({ expert }) => expert === id)?.judgments ?? []).filter(
        (judgment) =>
          latestRoundFor(archive.rounds, judgment.matrix) === round && meaningOf(matrices, judgment) !== undefined,
      ),
    );
    const byPair = new Map(latest.map((judgment) => [judgmentKey(judgment), judgment]));
    const isLatest = (judgment: CaseJudgment): boolean => {
      const twin = byPair.get(judgmentKey(judgment));
      return twin !== undefined && sameAnswer(twin, judgment) && twin.reason === judgment.reason;
    };
    if (judgments.length === latest.length && judgments.every(isLatest)) return;
    report(
      ["panel", index, "judgments"],
      'these differ from the latest answers under "rounds"; change both, or delete "rounds" to keep the panel alone',
    );
  });
}
