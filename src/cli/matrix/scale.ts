import { explainConflict, findRepairs, isBetween, computeVerdict } from "../../macbeth/index.js";
import type { Judgment } from "../../model/index.js";
import { readMatrix } from "../input.js";
import { EXIT, print, printJson, table, warn } from "../output.js";
import type { MatrixFlags } from "./flags.js";
import { describeJudgment, describeSteps, scaleTable, scoresById, warnOfUnlinked } from "./describe.js";

export async function scale(path: string, { json, timeLimit }: MatrixFlags): Promise<void> {
  const matrix = await readMatrix(path);
  const verdict = computeVerdict(matrix);
  if (verdict.consistent) {
    warnOfUnlinked(matrix);
    if (json) printJson({ consistent: true, scale: scoresById(verdict.scale) });
    else print("The judgments are consistent.", scaleTable(verdict.scale));
    return;
  }

  process.exitCode = EXIT.noAnswer;
  const { conflict } = verdict;
  const explanation = explainConflict(conflict, (id) => id);
  const { repairs, proven } = findRepairs(matrix, { timeLimitMs: timeLimit * 1000 });
  if (!proven) warn("time ran out. These repairs work, but smaller ones may exist. Raise --time-limit to search on.");
  if (json) return printJson({ consistent: false, conflict, explanation, repairs, proven });

  const before = ({ more, less }: Judgment): Judgment => matrix.judgments.find((old) => isBetween(old, more, less))!;
  const rows = repairs.flatMap(({ changes }, repair) =>
    changes.map((change, line) => [
      line === 0 ? String(repair + 1) : "",
      describeJudgment(before(change)),
      describeJudgment(change),
    ]),
  );
  const subject = repairs.length === 1 ? "This repair makes" : "Any one of these repairs makes";
  print(
    "The judgments are inconsistent.",
    explanation,
    `${subject} the whole matrix consistent in ${describeSteps(repairs[0]!.steps)}:`,
    table(["Repair", "Change", "To"], rows),
  );
}
