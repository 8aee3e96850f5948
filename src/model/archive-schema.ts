import { z } from "zod";
import { type Archive, ROLES, standingRound } from "./archive.js";
import { caseShape, judgments, scores } from "./case-schema.js";
import { checkDefinition, checkUnique, checkUniqueIds, noSuch, within } from "./check-definition.js";
import { checkOneForAPair, checkOpinions } from "./check-judgments.js";
import { type CaseJudgment, judgmentKey, sameAnswer } from "./judgment.js";
import { LIMITS } from "./limits.js";
import { matricesOf, meaningOf } from "./matrices.js";
import { quote, type Report } from "./place.js";
import { id, listOf, moment, name, pair, reference, text } from "./schema-parts.js";
import { whatIfSchema } from "./what-if.js";

const round = z.strictObject({
  number: z.int().min(1),
  matrices: z.array(reference).optional(),
  blind: z.boolean().default(false),
  anonymous: z.boolean().default(false),
  leftOut: z.array(pair).prefault([]),
  openedAt: moment,
  closedAt: moment.optional(),
  sheets: z.array(z.strictObject({ expert: id, judgments })).prefault([]),
});

const thread = z.strictObject({
  id,
  matrix: reference,
  pair: z.tuple([reference, reference]).optional(),
  resolved: z.boolean().default(false),
  comments: z.array(z.strictObject({ id, author: name, role: z.enum(ROLES), round: z.int(), at: moment, text })),
});

const decision = z.strictObject({
  id,
  name,
  note: text.optional(),
  recordedAt: moment,
  recordedBy: name,
  whatIf: whatIfSchema,
  result: z.strictObject({
    status: z.enum(["optimal", "feasible"]),
    value: z.number(),
    bound: z.number(),
    selected: z.array(id),
    terminated: z.array(id),
    resources: z.array(z.strictObject({ resource: id, spend: z.number(), available: z.number() })).default([]),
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

export function checkArchive(archive: Archive, report: Report): void {
  for (const list of ["threads", "scenarios", "decisions"] as const)
    checkUniqueIds(archive[list], within(report, list));
  archive.decisions.forEach(({ inputs }, index) => {
    checkDefinition(inputs, within(report, "decisions", index, "inputs"));
    checkOpinions(inputs, within(report, "decisions", index, "inputs"));
  });
  const matrices = matricesOf(archive);
  archive.setAside.judgments.forEach((judgment, index) => {
    if (meaningOf(matrices, judgment) === undefined) return;
    report(["setAside", "judgments", index], "both elements are in the case, so move this to agreed.judgments");
  });
  checkOneForAPair(archive.setAside.judgments, within(report, "setAside", "judgments"));
  checkRounds(archive, report);
  if (archive.rounds.length > 0) checkPanelMatchesRounds(archive, report);
}

function checkRounds({ rounds, panel }: Archive, report: Report): void {
  const experts = new Set(panel.map(({ id }) => id));
  rounds.forEach(({ number, closedAt, sheets }, index) => {
    const here = within(report, "rounds", index);
    if (number !== index + 1) here(["number"], `rounds are numbered in order, so this one is ${index + 1}`);
    if (closedAt === undefined && index < rounds.length - 1) here(["closedAt"], "only the last round can be open");
    const owners = sheets.map(({ expert }) => expert);
    checkUnique(owners, within(here, "sheets"), (expert) => `${quote(expert)} has more than one sheet`);
    sheets.forEach(({ expert, judgments }, position) => {
      if (!experts.has(expert)) here(["sheets", position, "expert"], noSuch("expert", expert));
      checkOneForAPair(judgments, within(here, "sheets", position, "judgments"));
    });
  });
}

/** The panel repeats the answers that stand in the rounds. If the two differed, one would be dropped silently. */
function checkPanelMatchesRounds(archive: Archive, report: Report): void {
  const matrices = matricesOf(archive);
  archive.panel.forEach(({ id, judgments }, index) => {
    const standing = archive.rounds.flatMap((round) =>
      (round.sheets.find(({ expert }) => expert === id)?.judgments ?? []).filter(
        (judgment) =>
          standingRound(archive.rounds, judgment.matrix) === round && meaningOf(matrices, judgment) !== undefined,
      ),
    );
    const byPair = new Map(standing.map((judgment) => [judgmentKey(judgment), judgment]));
    const stands = (judgment: CaseJudgment): boolean => {
      const twin = byPair.get(judgmentKey(judgment));
      return twin !== undefined && sameAnswer(twin, judgment) && twin.reason === judgment.reason;
    };
    if (judgments.length === standing.length && judgments.every(stands)) return;
    report(
      ["panel", index, "judgments"],
      'these differ from the latest answers under "rounds"; change both, or delete "rounds" to keep the panel alone',
    );
  });
}
