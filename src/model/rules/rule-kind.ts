import type { z } from "zod";
import type { KnownIds } from "../validation/checks.js";
import type { ReportProblem } from "../validation/error-path.js";
import { id, name } from "../validation/schema-parts.js";

/** The fields of every rule. A file may leave out the id, which is then made up. */
export const commonFields = { id: id.optional(), name: name.optional() };

/** A rule as it is once parsed. */
export type RuleOf<Schema extends z.ZodType> = z.output<Schema> & { id: string };

/** What a rule names. Nothing that a rule names can be removed while the rule exists. */
export interface RuleReferences {
  projects: string[];
  resources: string[];
  tags: string[];
}

/** Gives the name for an id. */
export interface RuleNames {
  project(id: string): string;
  resource(id: string): string;
}

/** All that the model knows about one kind of rule. */
export interface RuleKind<Rule> {
  /** Reports what the schema cannot see: unknown ids, and fields that contradict each other. */
  check(rule: Rule, known: KnownIds, report: ReportProblem): void;
  references(rule: Rule): RuleReferences;
  /** One sentence, without the rule's name or a full stop. */
  describe(rule: Rule, names: RuleNames): string;
}

interface Bounds {
  min?: number;
  max?: number;
}

export function checkBounds({ min, max }: Bounds, report: ReportProblem): void {
  if (min === undefined && max === undefined) report([], 'give "min", "max" or both');
  if (min !== undefined && max !== undefined && min > max) report([], "min is above max");
}

export function describeBounds({ min, max }: Bounds, format: (bound: number) => string): string {
  if (min === undefined) return `at most ${format(max ?? 0)}`;
  if (max === undefined) return `at least ${format(min)}`;
  return min === max ? `exactly ${format(min)}` : `${format(min)} to ${format(max)}`;
}
