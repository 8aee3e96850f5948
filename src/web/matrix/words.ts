import {
  describeDifference,
  type Judgment,
  type MatrixElement,
  type MatrixKind,
  type MatrixOutline,
  type SheetEdit,
} from "../../model/index.js";
import { formatNumber, formatPercent, formatQuantity } from "../../utils/index.js";

/** Two elements of the matrix at hand. */
export interface ElementPair {
  a: string;
  b: string;
}

export interface WordedElement extends MatrixElement {
  /** What its name leaves out: a level's quantity, or a swing's "from … to …". */
  detail?: string;
  description?: string;
  at?: number;
}

/** A matrix with all that is needed to ask about it in plain words. */
export interface WordedMatrix extends MatrixOutline {
  elements: WordedElement[];
  /** Its concern's name, with "levels" or "types" only where the concern has both. */
  subject: string;
  description?: string;
  unit?: string;
  /** Less of its concern is better, so its types are harms and not benefits. */
  lessIsBetter?: boolean;
  /** The case has just been edited, and the quantities and references here may be those from before. */
  stale?: boolean;
}

interface Described {
  id: string;
  name: string;
  description: string | null;
}

export interface ConcernWords extends Described {
  kind: string;
  unit: string | null;
  upper: string | null;
  lower: string | null;
  referenceType: string | null;
  levels: (Described & { at: number | null })[];
  types: Described[];
}

/** What differs between the three kinds of matrix. */
export const WORDING: Record<MatrixKind, Record<"task" | "order" | "scale" | "reading", string>> = {
  levels: {
    task: "How good each result is",
    order: "Put the best result first.",
    scale: "Points for each result",
    reading: "In points: a neutral result has 0, and a good result 100.",
  },
  types: {
    task: "How much each type counts",
    order: "Imagine the same amount of each. Put the type that counts for most first.",
    scale: "Factor of each type",
    reading: "How many times as much each type counts as the common type, which is 1.",
  },
  weights: {
    task: "Which improvements are worth most",
    order: "Imagine that a project could have only one of these improvements. Put the one you would choose first.",
    scale: "Weight of each criterion",
    reading: "Each improvement’s share of the worth of all of them together.",
  },
};

export function wordMatrix(outline: MatrixOutline, concerns: readonly ConcernWords[]): WordedMatrix {
  const concern = concerns.find(({ id }) => id === outline.concern);
  const more = ({ id, name }: MatrixElement): Partial<WordedElement> => {
    if (outline.kind === "weights") return swingWords(concerns.find((swing) => swing.id === id));
    if (outline.kind === "types") return { description: find(concern?.types, id)?.description ?? undefined };
    const level = find(concern?.levels, id);
    const detail = quantityBeside(name, level?.at, concern?.unit);
    return { detail, description: level?.description ?? undefined, at: level?.at ?? undefined };
  };
  return {
    ...outline,
    subject: concern?.types.length === 0 ? concern.name : outline.name,
    description: concern?.description ?? undefined,
    unit: concern?.unit ?? undefined,
    lessIsBetter: concern && isLessBetter(concern),
    elements: outline.elements.map((element) => ({ ...element, ...more(element) })),
  };
}

function find<T extends { id: string }>(items: readonly T[] | undefined, id: string | null): T | undefined {
  return items?.find((item) => item.id === id);
}

function isLessBetter({ levels, upper, lower }: ConcernWords): boolean {
  const [better, worse] = [find(levels, upper) ?? levels[0], find(levels, lower) ?? levels.at(-1)];
  return (better?.at ?? 0) < (worse?.at ?? 0);
}

/** A level's quantity, unless its name says just that already. */
function quantityBeside(name: string, at?: number | null, unit?: string | null): string | undefined {
  const quantity = at == null ? undefined : formatQuantity(at, unit ?? undefined);
  return name.replace("−", "-") === quantity ? undefined : quantity;
}

function swingWords(concern: ConcernWords | undefined): Partial<WordedElement> {
  if (concern === undefined) return {};
  const [lower, upper] = [concern.lower, concern.upper].map((reference) => {
    const level = find(concern.levels, reference);
    const quantity = level && quantityBeside(level.name, level.at, concern.unit);
    if (level === undefined || quantity === undefined) return level?.name;
    return level.name === level.id ? quantity : `${level.name} (${quantity})`;
  });
  const unreferenced = concern.levels.length === 0 ? "from a score of 0 to a score of 1" : undefined;
  const detail = lower === undefined || upper === undefined ? unreferenced : `from ${lower} to ${upper}`;
  return { detail, description: concern.description ?? undefined };
}

export function elementOf(matrix: WordedMatrix, id: string): WordedElement {
  return find(matrix.elements, id) ?? { id, name: "Something that has been removed", meaning: "" };
}

export const nameOf = (matrix: WordedMatrix, id: string): string => elementOf(matrix, id).name;

export function describePair(matrix: WordedMatrix, { a, b }: ElementPair): string {
  return `${nameOf(matrix, a)} and ${nameOf(matrix, b)}`;
}

/** For example "moderate to strong", "no difference" or "order only". */
export function describeAnswer({ difference }: Pick<Judgment, "difference">): string {
  const words = describeDifference(difference);
  return words === "no" ? "no difference" : words === "positive" ? "order only" : words;
}

/** For example "Plain over Hills: strong", or "Plain and Hills: no difference". */
export function describeJudgment(matrix: WordedMatrix, judgment: Judgment): string {
  const link = judgment.difference === "no" ? "and" : "over";
  return `${nameOf(matrix, judgment.more)} ${link} ${nameOf(matrix, judgment.less)}: ${describeAnswer(judgment)}`;
}

/** A line for each change, starting with its matrix. */
export function describeEdit({ set = [], clear = [] }: SheetEdit, matrices: readonly WordedMatrix[]): string[] {
  const line = (id: string, describe: (matrix: WordedMatrix) => string): string => {
    const matrix = find(matrices, id);
    return matrix ? `${matrix.subject}. ${describe(matrix)}` : "An answer on something that has been removed";
  };
  const reasonFor = ({ reason }: Judgment): string => (reason ? ` (${reason})` : "");
  return [
    ...set.map((judgment) =>
      line(judgment.matrix, (matrix) => describeJudgment(matrix, judgment) + reasonFor(judgment)),
    ),
    ...clear.map((pair) => line(pair.matrix, (matrix) => `${describePair(matrix, pair)}: answer withdrawn`)),
  ];
}

/** A score of an anchored scale: points for levels, a factor for types, a percentage for weights. */
export function describeScore({ kind }: MatrixOutline, score: number): string {
  if (kind === "weights") return formatPercent(score, 1);
  return kind === "levels" ? formatNumber(score * 100, 0) : `× ${formatNumber(score)}`;
}
