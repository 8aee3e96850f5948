import { agreementBeyondChance, agreementOf, type Departure, type PairSplit, propose } from "../../consensus/index.js";
import { findConflict, explainConflict, isBetween } from "../../macbeth/index.js";
import { BirnamError, type Judgment, type Matrix } from "../../model/index.js";
import { readMatrix } from "../input.js";
import { byDispute, describeAgreement, describeSplit, quoteId } from "../../utils/index.js";
import { print, printJson, table, warn } from "../output.js";
import type { ConsensusFlags } from "./flags.js";
import { describeJudgment, describeSteps, scaleTable, scoresById, warnOfUnlinked } from "./describe.js";

export async function consensus(paths: string[], { json, timeLimit, weights }: ConsensusFlags): Promise<void> {
  if (weights !== undefined && weights.length !== paths.length) {
    const counts = `${paths.length}, not ${weights.length}`;
    throw new BirnamError("INVALID_INPUT", `--weights needs one weight for each file: ${counts}.`);
  }
  const matrices = await readPanel(paths);
  const { elements } = matrices[0]!;
  const ballots = matrices.map(({ judgments }, expert) => ({ weight: weights?.[expert] ?? 1, judgments }));
  const { scale, ...proposal } = propose(elements, ballots, { timeLimitMs: timeLimit * 1000 });
  const { agreement, pairs } = agreementOf(elements, ballots);
  const { order, grade, pairs: splits } = agreementBeyondChance(elements, ballots);

  for (const path of paths.filter((_, expert) => findConflict(matrices[expert]!) !== undefined)) {
    warn(`${path}: these judgments are inconsistent, and count all the same. "birnam scale" shows why.`);
  }
  warnOfUnlinked({ elements, judgments: proposal.judgments });
  if (!proposal.proven) {
    warn("time ran out. This proposal is consistent, but a nearer one may exist. Raise --time-limit to search on.");
  }
  if (json)
    return printJson({ ...proposal, scale: scoresById(scale), agreement, beyondChance: { order, grade }, pairs });

  const described = describeAgreement({ order, grade });
  print(
    `The proposal is ${describeSteps(proposal.distance)} from the panel's judgments in all.` +
      (described === undefined ? "" : ` The experts' agreement beyond chance is ${described}.`),
    pairs.length === 0 ? "" : pairsTable(splits, proposal.judgments),
    ...proposal.departures.map(describeDeparture),
    scaleTable(scale),
  );
}

async function readPanel(paths: string[]): Promise<Matrix[]> {
  const matrices: Matrix[] = [];
  for (const path of paths) {
    const matrix = await readMatrix(path);
    const first = matrices[0] ?? matrix;
    const absent = (from: Matrix, { elements }: Matrix): string[] =>
      elements.filter((id) => !from.elements.includes(id));
    const faults = [
      ...absent(matrix, first).map((id) => `${quoteId(id)} is missing`),
      ...absent(first, matrix).map((id) => `${quoteId(id)} is extra`),
    ];
    if (faults.length > 0) {
      throw new BirnamError(
        "INVALID_INPUT",
        `${path}: its elements differ from those of ${paths[0]}: ${faults.join(", ")}.`,
      );
    }
    matrices.push(matrix);
  }
  return matrices;
}

function pairsTable(pairs: PairSplit[], proposed: Judgment[]): string {
  const rows = pairs
    .toSorted(byDispute)
    .map((pair) => [
      describeJudgment(proposed.find((judgment) => isBetween(judgment, pair.a, pair.b))!),
      String(pair.orderVotes.a + pair.orderVotes.b + pair.orderVotes.tied),
      describeSplit(pair),
    ]);
  return table(["Proposal, most disputed first", "Votes", "Answers"], rows);
}

function describeDeparture({ median, proposed, conflict }: Departure): string {
  const why = explainConflict(conflict, (id) => id, { voice: "neutral" });
  return `Proposed ${describeJudgment(proposed)}, in place of the median (${describeJudgment(median)}).\n${why}`;
}
