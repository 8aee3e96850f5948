// The format in which each field of the model first appeared. Never state 1 for a field that release 1.0.0 lacks.
import type * as definition from "../../definition/types.js";
import type { CaseEdit } from "../../definition/edit.js";
import type { CaseJudgment, Pair } from "../../judgments/judgment.js";
import type { Rule } from "../../rules/index.js";
import type { WhatIf } from "../../what-if.js";
import type { Archive, ArchivedRound, Comment, Decision, Role, Round, Scenario, Thread } from "../archive.js";
import type { Assignment, AssignmentRule, ChosenJudges, ExpertMatrices, Finish } from "../assignment.js";
import { each, type FieldFormats, fields, kinds, since, words } from "./field-formats.js";
import type { PoolingMethod, Rating, RatingTarget } from "../../ratings/rating.js";
import type { ProjectRaters, RaterPool, RatingAssignment, RatingRule } from "../../ratings/assignment.js";

type ItemOf<List extends readonly unknown[] | undefined> = NonNullable<List>[number];

const NAMED: FieldFormats<definition.Named> = { id: 1, name: 1, description: 1 };

const concernFormat = fields<definition.Concern>({
  ...NAMED,
  kind: words<definition.ConcernKind>({ qualitative: 1, quantitative: 1, equivalent: 1, npv: 1, direct: 1 }),
  area: 1,
  unit: 1,
  levels: each(fields<definition.Level>({ ...NAMED, at: 1, merged: 2 })),
  upper: 1,
  lower: 1,
  types: each(fields<definition.Named>(NAMED)),
  referenceType: 1,
  baseline: 1,
  screening: fields<definition.Screening>({ min: 1, max: 1 }),
  rated: words<PoolingMethod>({ mean: 2, median: 2 }),
  addsUp: 2,
});

const projectFormat = fields<definition.Project>({
  ...NAMED,
  tags: 1,
  cost: 1,
  phasing: 2,
  start: since(2, fields<definition.StartWindow>({ earliest: 2, latest: 2 })),
  performance: 1,
  ranges: 2,
  ongoing: fields<definition.Ongoing>({ salvage: 1, reputationCost: 1, performanceIfStopped: 1 }),
  code: 2,
  links: 2,
});

const interactionFormat = fields<definition.Interaction>({
  id: 1,
  name: 1,
  projects: 1,
  value: 1,
  effects: each(fields<definition.Effect>({ project: 1, cost: 1, performance: 1 })),
});

const ruleFormat = kinds<Rule>({
  count: [1, { id: 1, name: 1, projects: 1, tag: 1, min: 1, max: 1 }],
  requires: [1, { id: 1, name: 1, project: 1, needs: 1, any: 2, timing: since(2) }],
  share: [1, { id: 1, name: 1, tag: 1, resource: 1, min: 1, max: 1 }],
});

const LISTS: FieldFormats<Pick<definition.CaseDefinition, definition.CaseList>> = {
  resources: each(fields<definition.Resource>({ ...NAMED, unit: 1, budget: 1, budgetByPeriod: 2, carryOver: 2 })),
  areas: each(fields<definition.Area>({ ...NAMED, parent: 1 })),
  concerns: each(concernFormat),
  projects: each(projectFormat),
  interactions: each(interactionFormat),
  rules: each(ruleFormat),
};

const periodsFormat = since(2, each(fields<definition.Period>({ id: 2, name: 2, factor: 2 })));

const uncertaintyFormat = since(
  2,
  fields<definition.Uncertainty>({
    weights: each(fields<definition.WeightConstraint>({ terms: 2, min: 2, max: 2 })),
  }),
);

const DETAILS = {
  name: 1,
  description: 1,
  discountRate: 1,
  periods: periodsFormat,
  uncertainty: uncertaintyFormat,
} as const;

export const definitionFormat = fields<definition.CaseDefinition>({ ...DETAILS, ...LISTS });

export const editFormat = fields<CaseEdit>({
  ...DETAILS,
  save: fields<NonNullable<CaseEdit["save"]>>(LISTS),
  remove: fields<NonNullable<CaseEdit["remove"]>>({
    resources: 1,
    areas: 1,
    concerns: 1,
    projects: 1,
    interactions: 1,
    rules: 1,
  }),
});

export const judgmentFormat = fields<CaseJudgment>({
  matrix: 1,
  more: 1,
  less: 1,
  difference: since(1),
  reason: 1,
  review: 1,
});

const judgments = each(judgmentFormat);

export const ratingFormat = fields<Rating>({ project: 2, concern: 2, level: 2, reason: 2 });

const ratings = since(2, each(ratingFormat));

const CASE: FieldFormats<definition.Case> = {
  ...DETAILS,
  ...LISTS,
  agreed: fields<definition.Agreed>({ judgments, scores: 1, scoresToReview: 1, partial: since(2) }),
  panel: each(fields<definition.Expert>({ id: 1, name: 1, group: 2, weight: 1, judgments, ratings, recused: 2 })),
  provisionalRatings: 2,
};

export const caseFormat = fields<definition.Case>(CASE);

export const roleFormat = words<Role>({ moderator: 1, expert: 1, viewer: 1 });

const ROUND: FieldFormats<Round> = {
  number: 1,
  matrices: 1,
  blind: 1,
  anonymous: 1,
  leftOut: each(fields<Pair>({ matrix: 1, a: 1, b: 1 })),
  pairs: since(2, each(fields<Pair>({ matrix: 2, a: 2, b: 2 }))),
  openedAt: 1,
  closedAt: 1,
  deadline: 2,
  closesAtDeadline: 2,
};

export const roundFormat = fields<Round>(ROUND);

export const finishFormat = fields<Finish>({ expert: 2, matrices: 2, at: 2 });

const projectRaters = each(fields<ProjectRaters>({ project: 2, experts: 2 }));

export const ratingTargetFormat = fields<RatingTarget>({ project: 2, concern: 2 });

export const assignmentFormat = fields<Assignment>({
  ratings: fields<RatingAssignment>({
    scope: words<NonNullable<RatingAssignment["scope"]>>({ all: 2, none: 2, listed: 2 }),
    targets: each(ratingTargetFormat),
    rule: fields<RatingRule>({ pools: each(fields<RaterPool>({ tags: 2, experts: 2, groups: 2 })), raters: 2 }),
    byHand: projectRaters,
    shares: projectRaters,
  }),
  matrices: 2,
  rule: kinds<AssignmentRule>({
    chosen: [2, { judges: each(fields<ChosenJudges>({ matrix: 2, experts: 2, groups: 2 })) }],
    shared: [2, { opinions: 2, everyoneJudgesWeights: 2 }],
  }),
  seconds: 2,
  shares: each(fields<ExpertMatrices>({ expert: 2, matrices: 2 })),
  opened: 2,
  finished: each(finishFormat),
  invited: 2,
  turnout: since(2),
});

export const COMMENT_FIELDS: FieldFormats<Comment> = { id: 1, author: 1, role: roleFormat, round: 1, at: 1, text: 1 };

export const THREAD_FIELDS: FieldFormats<Omit<Thread, "comments">> = {
  id: 1,
  matrix: 1,
  pair: 1,
  project: 2,
  resolved: 1,
};

const whatIfFormat = fields<WhatIf>({
  budget: 1,
  budgets: each(fields<ItemOf<WhatIf["budgets"]>>({ resource: 1, amount: 1 })),
  periodBudgets: since(2, each(fields<ItemOf<WhatIf["periodBudgets"]>>({ resource: 2, period: 2, amount: 2 }))),
  starts: since(2, each(fields<ItemOf<WhatIf["starts"]>>({ project: 2, period: 2 }))),
  interactions: 1,
  termination: 1,
  forceIn: 1,
  forceOut: 1,
  weights: each(fields<ItemOf<WhatIf["weights"]>>({ concern: 1, area: 1, weight: 1 })),
});

export const scenarioFormat = fields<Scenario>({ id: 1, name: 1, whatIf: whatIfFormat });

export const DECISION_FIELDS: FieldFormats<Omit<Decision, "inputs">> = {
  id: 1,
  name: 1,
  note: 1,
  recordedAt: 1,
  recordedBy: 1,
  whatIf: whatIfFormat,
  list: since(2),
  secondOpinion: since(2),
  result: fields<Decision["result"]>({
    status: words<Decision["result"]["status"]>({ optimal: 1, feasible: 1 }),
    value: 1,
    bound: 1,
    selected: 1,
    starts: 2,
    terminated: 1,
    resources: each(
      fields<ItemOf<Decision["result"]["resources"]>>({ resource: 1, spend: 1, available: 1, byPeriod: since(2) }),
    ),
    provisional: 1,
    warnings: 1,
  }),
};

export const archiveFormat = fields<Partial<Archive>>({
  ...CASE,
  rounds: each(
    fields<ArchivedRound>({
      ...ROUND,
      assignment: since(2, assignmentFormat),
      sheets: each(fields<ItemOf<ArchivedRound["sheets"]>>({ expert: 1, judgments, ratings })),
    }),
  ),
  threads: each(fields<Thread>({ ...THREAD_FIELDS, comments: each(fields<Comment>(COMMENT_FIELDS)) })),
  scenarios: each(scenarioFormat),
  decisions: each(fields<Decision>({ ...DECISION_FIELDS, inputs: caseFormat })),
  setAside: fields<Archive["setAside"]>({ judgments, scores: 1 }),
});
