import { type CaseJudgment, CATEGORIES, type Difference } from "../../model/index.js";
import { countTo, type Section } from "./sections.js";

/** The file stores scores with two decimals. */
const ROUNDING_TOLERANCE = 0.0101;

const DIFFERENCES = new Map<string, Difference>([
  ...CATEGORIES.map((category, rank): [string, Difference] => ["@ABCDEF".charAt(rank), category]),
  ["G", "positive"],
  ["P", "positive"],
]);

/** The judgments of a section, whose levels 1, 2, … are `elements`. */
export function readJudgments(section: Section, matrix: string, elements: string[]): CaseJudgment[] {
  const rows = countTo(elements.length).map((level) => section.text(`MatJugLigne${level}`));
  return elements.flatMap((more, row) => {
    const key = `MatJugLigne${row + 1}`;
    if (rows[row]?.length !== elements.length) throw section.fault(key, `does not have ${elements.length} judgments`);
    return elements.flatMap((less, column): CaseJudgment[] => {
      const mark = rows[row]?.[column] ?? "";
      const mirror = rows[column]?.[row] ?? "";
      const difference = DIFFERENCES.get(mark);
      if (difference === undefined && mark !== ">" && mark !== "?") {
        throw section.fault(key, `holds the judgment "${mark}", whose meaning is not known`);
      }
      const fits =
        mark === ">"
          ? mirror !== ">" && mirror !== "?" && mirror !== "@"
          : mirror === (mark === "?" || mark === "@" ? mark : ">");
      if (!fits) throw section.fault(key, `disagrees with row ${column + 1} of its matrix`);
      return difference === undefined || (difference === "no" && column <= row)
        ? []
        : [{ matrix, more, less, difference }];
    });
  });
}

/** The current scale, by level, or undefined if M-MACBETH had not built one. */
export function readScale(section: Section, levels: number): number[] | undefined {
  if (section.optional("MacbethOK") === "0") return undefined;
  const scale = countTo(levels).map((level) => section.number(`EchelleCourante${level}`));
  return new Set(scale).size > 1 ? scale : undefined;
}

/**
 * Whether a moderator moved any score away from the basic scale, by more than the file's two decimals explain.
 * An untouched scale is left for Birnam to compute, so that it follows later judgments.
 */
export function isAdjusted(scale: number[], basic: number[] | undefined): boolean {
  if (basic === undefined) return true;
  const [low, high] = [scale.indexOf(Math.min(...scale)), scale.indexOf(Math.max(...scale))];
  const at = (scores: number[], index: number): number => scores[index] ?? NaN;
  const stretch = (at(scale, high) - at(scale, low)) / (at(basic, high) - at(basic, low));
  return !scale.every(
    (score, index) =>
      Math.abs(at(scale, low) + stretch * (at(basic, index) - at(basic, low)) - score) <= ROUNDING_TOLERANCE,
  );
}
