import { z } from "zod";
import { ruleSchema } from "../rules/index.js";
import {
  type Area,
  type Concern,
  CONCERN_KINDS,
  type Effect,
  type Interaction,
  type Level,
  type Ongoing,
  type Period,
  type Project,
  type Resource,
  type StartWindow,
} from "./types.js";
import { rangesSchema, uncertaintySchema } from "./uncertainty.js";
import { LIMITS } from "../limits.js";
import {
  amount,
  byId,
  caseJudgment,
  discountRate,
  expertWeight,
  id,
  link,
  listOf,
  name,
  rating,
  reference,
  text,
} from "../validation/schema-parts.js";
import { costWithPhasing } from "../periods/amounts.js";
import { POOLING_METHODS } from "../ratings/rating.js";

/** Holds a schema to the same fields as its type, so that neither can gain one alone. */
type ShapeOf<T> = Record<keyof T, z.ZodType>;

const named = { id, name: name.optional(), description: text.optional() };

function withName<T extends { id: string; name?: string }>({ id, name, ...rest }: T): WithName<T> {
  return { id, name: name === undefined || name.trim() === "" ? id : name, ...rest };
}
type WithName<T> = { id: string; name: string } & Omit<T, "id" | "name">;

/** Interactions and rules need ids to be edited and explained; a file may leave them out. */
function withIds<T extends { id?: string }>(prefix: string, items: T[]): (T & { id: string })[] {
  const taken = new Set(items.map((item) => item.id));
  return items.map((item, index) => {
    let number = index + 1;
    while (item.id === undefined && taken.has(`${prefix}${number}`)) number += items.length;
    const given = { id: item.id ?? `${prefix}${number}` };
    return { ...given, ...item, ...given };
  });
}

const amounts = byId(amount).prefault({});
const performance = z.union([amount, z.string(), listOf(amount, LIMITS.years, "years"), byId(amount)], {
  error: "expected a number, a level's id, a list of yearly cash flows, or a number for each type",
});
const performances = byId(performance).prefault({});
const MOST_MERGED_LEVELS = 100;

const threshold = z.union([amount, id], { error: "expected a number or a level's id" }).optional();

const resource = z
  .strictObject({
    ...named,
    unit: name.optional(),
    budget: amount.optional(),
    budgetByPeriod: byId(amount).optional(),
    carryOver: z.boolean().optional(),
  } satisfies ShapeOf<Resource>)
  .transform(withName);

const period = z
  .strictObject({ id, name: name.optional(), factor: amount.min(0).default(1) } satisfies ShapeOf<Period>)
  .transform(withName);

export const periods = listOf(period, LIMITS.periods, "periods");

const area = z.strictObject({ ...named, parent: id.optional() } satisfies ShapeOf<Area>).transform(withName);

const mergedLevels = listOf(id, MOST_MERGED_LEVELS, "merged levels").optional();
const level = z
  .strictObject({ ...named, at: amount.optional(), merged: mergedLevels } satisfies ShapeOf<Level>)
  .transform(withName);

const concern = z
  .strictObject({
    ...named,
    kind: z.enum(CONCERN_KINDS),
    area: id.optional(),
    unit: name.optional(),
    levels: listOf(level, LIMITS.matrixElements, "levels").prefault([]),
    upper: id.optional(),
    lower: id.optional(),
    types: listOf(z.strictObject(named).transform(withName), LIMITS.matrixElements, "types").prefault([]),
    referenceType: id.optional(),
    baseline: performance.optional(),
    screening: z.strictObject({ min: threshold, max: threshold }).optional(),
    rated: z.enum(POOLING_METHODS).optional(),
    addsUp: z.boolean().optional(),
  } satisfies ShapeOf<Concern>)
  .transform(withName);

const ongoing = z.strictObject({
  salvage: amounts,
  reputationCost: amount.default(0),
  performanceIfStopped: performances,
} satisfies ShapeOf<Ongoing>);

const project = z
  .strictObject({
    ...named,
    tags: z.array(reference).prefault([]),
    cost: amounts,
    phasing: byId(listOf(amount, LIMITS.periods, "periods").min(1, "give the spend of at least one period")).optional(),
    start: z.strictObject({ earliest: id.optional(), latest: id.optional() } satisfies ShapeOf<StartWindow>).optional(),
    performance: performances,
    ranges: rangesSchema.optional(),
    ongoing: ongoing.optional(),
    code: name.optional(),
    links: listOf(link, LIMITS.linksPerProject, "links").optional(),
  } satisfies ShapeOf<Project>)
  .transform((parsed) => withName({ ...parsed, cost: costWithPhasing(parsed) }));

const effect = z.strictObject({ project: id, cost: amounts, performance: performances } satisfies ShapeOf<Effect>);

const interaction = z.strictObject({
  id: id.optional(),
  name: name.optional(),
  projects: z.array(id).min(2, "an interaction joins two or more projects"),
  value: amount.default(0),
  effects: z.array(effect).prefault([]),
} satisfies ShapeOf<Interaction>);

/** One item of each of a definition's lists. */
export const itemSchemas = {
  resources: resource,
  areas: area,
  concerns: concern,
  projects: project,
  interactions: interaction,
  rules: ruleSchema,
};

export const definitionShape = {
  name: name.regex(/\S/, "must not be empty"),
  description: text.optional(),
  discountRate: discountRate.optional(),
  periods: periods.transform((list) => (list.length === 0 ? undefined : list)).optional(),
  uncertainty: uncertaintySchema.optional(),
  resources: listOf(resource, LIMITS.resources, "resources"),
  areas: listOf(area, LIMITS.areas, "areas").prefault([]),
  concerns: listOf(concern, LIMITS.matrixElements, "concerns"),
  projects: listOf(project, LIMITS.projects, "projects"),
  interactions: listOf(interaction, LIMITS.interactions, "interactions")
    .transform((items) => withIds("i", items))
    .prefault([]),
  rules: listOf(ruleSchema, LIMITS.rules, "rules")
    .transform((items) => withIds("r", items))
    .prefault([]),
};

export const judgments = z.array(caseJudgment).prefault([]);
export const ratings = listOf(rating, LIMITS.ratingsPerExpert, "ratings by one expert").optional();
export const scores = byId(byId(amount)).prefault({});
const acceptedPairs = byId(z.array(z.strictObject({ a: reference, b: reference })));

const expert = z
  .strictObject({
    id,
    name: name.optional(),
    group: name.optional(),
    weight: expertWeight.default(1),
    judgments,
    ratings,
    recused: z.array(id).optional(),
  })
  .transform(withName);

export const caseShape = {
  ...definitionShape,
  agreed: z
    .strictObject({
      judgments,
      scores,
      scoresToReview: z.array(reference).optional(),
      partial: acceptedPairs.optional(),
    })
    .prefault({}),
  panel: listOf(expert, LIMITS.experts, "experts").prefault([]),
  provisionalRatings: z.array(id).optional(),
};
