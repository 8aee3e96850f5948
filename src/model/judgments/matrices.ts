import { formatQuantity } from "../../utils/index.js";
import type { CaseDefinition, Concern, Named } from "../definition/types.js";
import { type CaseJudgment, type Judgment, type Matrix, pairKey } from "./judgment.js";

/** The element that stands for no swing among the weights, and for no interference among types. */
export const NONE = "@none";
export const WEIGHTS = "weights";

export type MatrixKind = "levels" | "types" | "weights";

export interface MatrixElement {
  id: string;
  name: string;
  /** A fingerprint of what the element stands for, such as its quantity and unit. A new name does not change it. */
  meaning: string;
  /** As in `Level`. */
  merged?: string[];
}

/** One of the matrices that a case asks its panel to judge. */
export interface MatrixOutline {
  /** `weights`, `levels:<concern>` or `types:<concern>`. */
  id: string;
  kind: MatrixKind;
  name: string;
  concern?: string;
  elements: MatrixElement[];
}

export const levelsMatrixId = (concern: string): string => `levels:${concern}`;
export const typesMatrixId = (concern: string): string => `types:${concern}`;

/** Each concern's types and levels, then the weights. */
export function matricesOf({ concerns }: Pick<CaseDefinition, "concerns">): MatrixOutline[] {
  const swings = concerns.map((concern) => ({ id: concern.id, name: concern.name, meaning: swingMeaning(concern) }));
  const weights: MatrixOutline = {
    id: WEIGHTS,
    kind: "weights",
    name: "Weights",
    elements: [...swings, plainElement({ id: NONE, name: "No improvement" })],
  };
  return [...concerns.flatMap(concernMatrices), weights];
}

function concernMatrices(concern: Concern): MatrixOutline[] {
  if (concern.kind === "direct") return [];
  const levels: MatrixOutline = {
    id: levelsMatrixId(concern.id),
    kind: "levels",
    name: `${concern.name}: levels`,
    concern: concern.id,
    elements: concern.levels.map(({ id, name, at, merged }) => ({
      id,
      name: name === id && at !== undefined ? formatQuantity(at, concern.unit) : name,
      meaning: levelMeaning(concern, id),
      ...(merged && { merged }),
    })),
  };
  if (concern.kind !== "equivalent") return [levels];
  const types: MatrixOutline = {
    id: typesMatrixId(concern.id),
    kind: "types",
    name: `${concern.name}: types`,
    concern: concern.id,
    elements: [...concern.types, { id: NONE, name: "No interference" }].map(plainElement),
  };
  return [types, levels];
}

/** An element's name, or its id if the matrix does not have it. */
export function elementName({ elements }: Pick<MatrixOutline, "elements">, id: string): string {
  return elements.find((element) => element.id === id)?.name ?? id;
}

function plainElement({ id, name }: Named): MatrixElement {
  return { id, name, meaning: "" };
}

/** A number means nothing without its unit, and equivalent units are counted in the reference type. */
function levelMeaning({ levels, unit, referenceType }: Concern, id: string | undefined): string {
  const at = levels.find((level) => level.id === id)?.at;
  return JSON.stringify(at === undefined ? [id] : [at, unit ?? "", referenceType ?? ""]);
}

function swingMeaning(concern: Concern): string {
  return concern.kind === "direct" ? "" : levelMeaning(concern, concern.lower) + levelMeaning(concern, concern.upper);
}

/** The `meaning` of both of a judgment's elements, or undefined when one of them is not in the case. */
export function meaningOf(matrices: readonly MatrixOutline[], judgment: CaseJudgment): string | undefined {
  const elements = matrices.find(({ id }) => id === judgment.matrix)?.elements ?? [];
  const meanings = [judgment.more, judgment.less].sort().map((id) => elements.find((e) => e.id === id)?.meaning);
  return meanings.includes(undefined) ? undefined : meanings.join("|");
}

/** The judgments that someone made in one matrix, with nothing implied. */
export function judgedMatrix(outline: MatrixOutline, judgments: readonly CaseJudgment[]): Matrix {
  return {
    elements: outline.elements.map(({ id }) => id),
    judgments: judgments.filter(({ matrix }) => matrix === outline.id).map(({ matrix, review, ...rest }) => rest),
  };
}

/** What counts as `positive` until it is judged: each level over the next, each type or swing over `@none`. */
export function impliedJudgments(outline: MatrixOutline, judged: readonly Judgment[] = []): Judgment[] {
  const key = ({ more, less }: Judgment): string => pairKey({ matrix: outline.id, a: more, b: less });
  const taken = new Set(judged.map(key));
  return outline.elements
    .flatMap(({ id }, index): Judgment[] => {
      const next = outline.elements[index + 1];
      if (next === undefined) return [];
      return [{ more: id, less: outline.kind === "levels" ? next.id : NONE, difference: "positive" }];
    })
    .filter((judgment) => !taken.has(key(judgment)));
}

/** The judgments that someone made in one matrix, followed by those implied. */
export function completedMatrix(outline: MatrixOutline, judgments: readonly CaseJudgment[]): Matrix {
  const { elements, judgments: judged } = judgedMatrix(outline, judgments);
  return { elements, judgments: [...judged, ...impliedJudgments(outline, judged)] };
}
