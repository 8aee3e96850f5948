import { z } from "zod";
import { atPath, checkUniqueIds, unknownIdMessage } from "../validation/checks.js";
import { keepAddedFields, RELEASED_ITEMS } from "./added-fields.js";
import { CASE_LISTS, type CaseDefinition, type CaseList, type Period, type Project, type Resource } from "./types.js";
import { type ById, indexById, isObject } from "../../utils/index.js";
import { definitionShape, itemSchemas, periods } from "./schema.js";
import { checkDefinition } from "./check.js";
import { LIMITS, tooManyMessage } from "../limits.js";
import type { ReportProblem } from "../validation/error-path.js";
import { id } from "../validation/schema-parts.js";
import { validate } from "../validation/validate.js";
import { phasingForCost, totalBudget } from "../periods/amounts.js";
import { withoutUncertaintyOn } from "./uncertainty.js";

/** Changes to a definition that apply together or not at all. */
export interface CaseEdit {
  name?: string;
  description?: string;
  discountRate?: number;
  /** Replaces all the periods. A period that goes takes its budgets with it, and an empty list removes them all. */
  periods?: Period[];
  /** Replaces the whole. Without `weights`, the judgments limit the weights again. */
  uncertainty?: CaseDefinition["uncertainty"];
  /** Each item replaces the one with its id, or is added at the end. */
  save?: Partial<Pick<CaseDefinition, CaseList>>;
  remove?: Partial<Record<CaseList, string[]>>;
}

const requiringId = <T extends { id?: string }>(item: z.ZodType<T>): z.ZodType<T & Item> =>
  item.refine((value) => value.id !== undefined, "give it an id") as z.ZodType<T & Item>;

const editSchema: z.ZodType<CaseEdit> = z.strictObject({
  name: definitionShape.name.optional(),
  description: definitionShape.description,
  discountRate: definitionShape.discountRate,
  periods: periods.optional(),
  uncertainty: definitionShape.uncertainty,
  save: z
    .strictObject({
      resources: z.array(itemSchemas.resources),
      areas: z.array(itemSchemas.areas),
      concerns: z.array(itemSchemas.concerns),
      projects: z.array(itemSchemas.projects),
      interactions: z.array(requiringId(itemSchemas.interactions)),
      rules: z.array(requiringId(itemSchemas.rules)),
    })
    .partial()
    .optional(),
  remove: z.partialRecord(z.enum(CASE_LISTS), z.array(id).optional()).optional(),
});

/** Validates an edit, and the definition that it would make. Saved items come back whole: see `keepAddedFields`. */
export function parseEdit(definition: CaseDefinition, sent: unknown): CaseEdit {
  const input = withAddedFieldsKept(definition, sent);
  const edit = validate("The edit", editSchema, input, (parsed, report) => checkEdit(definition, parsed, report));
  validate("The case as edited", z.custom<CaseDefinition>(), applyEdit(definition, edit), (edited, report) => {
    for (const list of CASE_LISTS) {
      const most = list === "concerns" ? LIMITS.matrixElements : LIMITS[list];
      if (edited[list].length > most) report([list], tooManyMessage(most, list));
    }
    checkDefinition(edited, report);
  });
  return edit;
}

function withAddedFieldsKept(definition: CaseDefinition, edit: unknown): unknown {
  if (!isObject(edit) || !isObject(edit.save)) return edit;
  const save = { ...edit.save };
  for (const list of CASE_LISTS) {
    if (Array.isArray(save[list])) save[list] = keepAddedFields(definition[list], save[list], RELEASED_ITEMS[list]);
  }
  if (Array.isArray(edit.save.projects) && Array.isArray(save.projects)) {
    const sent: unknown[] = edit.save.projects;
    const stored = indexById(definition.projects);
    save.projects = save.projects.map((project, index) => withKeptPhasingScaled(project, sent[index], stored));
  }
  return { ...edit, save };
}

/** A program that knows nothing of periods can still change a cost: the phasing that is kept follows in proportion. */
function withKeptPhasingScaled(project: unknown, sent: unknown, stored: ReadonlyMap<string, Project>): unknown {
  if (!isObject(project) || !isObject(sent) || sent.phasing !== undefined || !isObject(sent.cost)) return project;
  const phasing = typeof sent.id === "string" ? stored.get(sent.id)?.phasing : undefined;
  return phasing === undefined ? project : { ...project, phasing: phasingForCost(phasing, sent.cost) };
}

function checkEdit(definition: CaseDefinition, { save, remove }: CaseEdit, report: ReportProblem): void {
  for (const list of CASE_LISTS) {
    checkUniqueIds(save?.[list] ?? [], atPath(report, "save", list));
    const present = indexById<Item>(definition[list]);
    const saved = indexById<Item>(save?.[list] ?? []);
    remove?.[list]?.forEach((removed, index) => {
      if (!present.has(removed)) report(["remove", list, index], unknownIdMessage(list.slice(0, -1), removed));
      if (saved.has(removed)) report(["remove", list, index], "an item cannot be both saved and removed");
    });
  }
}

interface Item {
  id: string;
}

export function applyEdit(definition: CaseDefinition, { save, remove, ...details }: CaseEdit): CaseDefinition {
  const before = withoutFiguresFor(definition, remove?.resources ?? [], remove?.concerns ?? []);
  const editedPeriods = details.periods ?? before.periods;
  const uncertainty = details.uncertainty ?? before.uncertainty;
  const edited = {
    name: details.name ?? before.name,
    description: details.description ?? before.description,
    discountRate: details.discountRate ?? before.discountRate,
    periods: editedPeriods?.length ? editedPeriods : undefined,
    uncertainty: uncertainty?.weights && uncertainty,
    resources: editList(withBudgetsFor(before.resources, details.periods), save?.resources, remove?.resources),
    areas: editList(before.areas, save?.areas, remove?.areas),
    concerns: editList(before.concerns, save?.concerns, remove?.concerns),
    projects: editList(before.projects, save?.projects, remove?.projects),
    interactions: editList(before.interactions, save?.interactions, remove?.interactions),
    rules: editList(before.rules, save?.rules, remove?.rules),
  } satisfies Record<keyof CaseDefinition, unknown>;
  return withoutUncertaintyOn(edited, remove?.concerns ?? []);
}

function editList<T extends Item>(items: T[], saved: T[] = [], removed: string[] = []): T[] {
  if (saved.length + removed.length === 0) return items;
  const byId = indexById([...items, ...saved]);
  for (const gone of removed) byId.delete(gone);
  return [...byId.values()];
}

/** Drops the budgets of periods that have gone. When all have, their sum is left as the budget. */
function withBudgetsFor(resources: Resource[], kept: Period[] | undefined): Resource[] {
  if (kept === undefined) return resources;
  return resources.map((resource) => {
    const { budgetByPeriod, carryOver, ...rest } = resource;
    if (budgetByPeriod === undefined) return resource;
    if (kept.length === 0) return { ...rest, budget: totalBudget(resource) };
    const entries = Object.entries(budgetByPeriod).filter(([period]) => kept.some((each) => each.id === period));
    return { ...resource, budgetByPeriod: Object.fromEntries(entries) };
  });
}

/** A removed resource or concern takes its column of figures with it. Any other reference to it is an error. */
function withoutFiguresFor(definition: CaseDefinition, resources: string[], concerns: string[]): CaseDefinition {
  if (resources.length + concerns.length === 0) return definition;
  const omit = <T>(values: ById<T>, ids: string[]): ById<T> =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !ids.includes(key)));
  const trim = <T extends { cost: ById<number>; performance: ById<unknown> }>(item: T): T => ({
    ...item,
    cost: omit(item.cost, resources),
    performance: omit(item.performance, concerns),
  });
  return {
    ...definition,
    projects: definition.projects.map((project) => ({
      ...trim(project),
      phasing: project.phasing && omit(project.phasing, resources),
      ongoing: project.ongoing && {
        ...project.ongoing,
        salvage: omit(project.ongoing.salvage, resources),
        performanceIfStopped: omit(project.ongoing.performanceIfStopped, concerns),
      },
    })),
    interactions: definition.interactions.map((item) => ({ ...item, effects: item.effects.map(trim) })),
  };
}
