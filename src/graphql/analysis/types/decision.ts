import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID } from "type-graphql";
import type { DecidedPeriod, Decision, Scenario, SecondOpinion } from "../../../model/index.js";
import type * as portfolio from "../../../portfolio/index.js";
import { registerEnum, RequiredField, OptionalField, Output } from "../../decorators.js";
import { ChoiceType, ConditionType, Fingerprint, Revision, StatusEnum } from "./common.js";
import { FailureType } from "./failure.js";
import { ListRuleType } from "./ranked-list.js";
import { WhatIfType } from "./what-if.js";
import { EnterStarts, Moved, Starts } from "./plan.js";
import type { ById } from "../../../utils/index.js";

@Output("Scenario", "A saved what-if. Pass its id as `scenario`, in place of a `whatIf`.")
export class ScenarioType implements Scenario {
  @RequiredField(() => ID, "Given by the server.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => WhatIfType, "How it departs from the case.") whatIf!: WhatIfType;
}

@Output("DecidedPeriod", "What a decision commits of one resource in one period.")
class DecidedPeriodType implements DecidedPeriod {
  @RequiredField(() => ID, "The period.") period!: string;
  @RequiredField(() => String, "Its name at the time.") name!: string;
  @RequiredField(() => Float, "With what interactions save or add.") spend!: number;
  @OptionalField(() => Float, "Null for a resource that had only a total.") available!: number | null;
}

@Output("DecidedSpend", "What a decision commits of one resource.")
class DecidedSpendType {
  @RequiredField(() => ID, "The resource.") resource!: string;
  @RequiredField(() => Float, "With what interactions save or add.") spend!: number;
  @RequiredField(() => Float, "The budget, and what stopping projects freed.") available!: number;
  @OptionalField(() => [DecidedPeriodType], "In each period. Null without periods.") byPeriod?: DecidedPeriod[];
}

@Output("DecidedPortfolio", "The portfolio of a decision, as it was computed then.")
class DecidedPortfolioType {
  @RequiredField(() => StatusEnum, "OPTIMAL or FEASIBLE.") status!: Decision["result"]["status"];
  @RequiredField(() => Float, "Its value.") value!: number;
  @RequiredField(() => Float, "No portfolio was worth more under the decision's what-if.") bound!: number;
  @RequiredField(() => [ID], "The projects selected or continued.") selected!: string[];
  @Starts("When each of them starts.") starts?: ById<string>;
  @RequiredField(() => [ID], "The ongoing projects stopped.") terminated!: string[];
  @RequiredField(() => [DecidedSpendType], "What it spends of each resource.") resources!: DecidedSpendType[];
  @RequiredField(() => [ID], "The matrices that were not agreed.") provisional!: string[];
  @RequiredField(() => [String], "The warnings that came with it.") warnings!: string[];
}

const OpinionEnum = registerEnum<SecondOpinion["outcome"]>(
  "SecondOpinionOutcome",
  "What an independent solver found.",
  {
    confirmed: "It proved the same best value.",
    "out-of-time": "Its time ran out, with nothing better found.",
    inconclusive: "It failed, or ended with another value but with no better portfolio that passes the exact check.",
    "better-found": "It found a better portfolio that passes the exact check. This is an error.",
  },
);

@Output("BetterPortfolio", "A portfolio that beats a decision's.")
class BetterPortfolioType {
  @RequiredField(() => Float, "Its value.") value!: number;
  @RequiredField(() => [ID], "Its projects.") selected!: string[];
  @Starts("When each of them starts.") starts?: ById<string>;
}

@Output("SecondOpinion", "What glpk.js made of a decision's model on its own, when the decision was recorded.")
class SecondOpinionType implements SecondOpinion {
  @RequiredField(() => OpinionEnum, "How it ended.") outcome!: SecondOpinion["outcome"];
  @OptionalField(() => BetterPortfolioType, "Set for BETTER_FOUND.") better?: BetterPortfolioType;
}

@Output("Decision", "What was decided. It never changes; `decisionFile` gives all that it rested on.")
export class DecisionType implements Omit<Decision, "inputs"> {
  @RequiredField(() => ID, "Given by the server.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @OptionalField(() => String, "The grounds for it.") note?: string;
  @RequiredField(() => GraphQLDateTimeISO, "When it was recorded.") recordedAt!: string;
  @RequiredField(() => String, "The name of who recorded it.") recordedBy!: string;
  @RequiredField(() => WhatIfType, "How it departed from the case.") whatIf!: WhatIfType;
  @OptionalField(() => ListRuleType, "Set when it was decided by a ranked list, in place of the best portfolio.")
  list?: ListRuleType;
  @OptionalField(() => SecondOpinionType, "Null for a decision that release 1.0.0 recorded.")
  secondOpinion?: SecondOpinionType;
  @RequiredField(() => DecidedPortfolioType, "The portfolio.") result!: DecidedPortfolioType;
}

type ChangeKind = portfolio.CaseChange["change"];

const ChangeKindEnum = registerEnum<ChangeKind>("ChangeKind", "What happened to a part of a case.", {
  added: "It is new.",
  removed: "It is gone.",
  changed: "It differs.",
});

@Output("CaseChange", "A difference between a decision's inputs and today's case.")
class CaseChangeType implements portfolio.CaseChange {
  @RequiredField(
    () => String,
    "A list of the case such as `projects`, or `discountRate`, `agreed`, `panel` or `ratings`.",
  )
  part!: string;
  @RequiredField(() => ID, "The item. For `agreed` and `panel`, the matrix.") id!: string;
  @RequiredField(() => String, "Its name.") name!: string;
  @RequiredField(() => ChangeKindEnum, "What happened to it.") change!: ChangeKind;
}

@Output("PortfolioToday", "The best portfolio of today's case, under a decision's what-if.")
class TodayType extends ChoiceType implements portfolio.Today {
  @RequiredField(() => [ID], "Projects that it has, and the decided portfolio lacks.") enter!: string[];
  @RequiredField(() => [ID], "Projects that it lacks, and the decided portfolio has.") leave!: string[];
  @Moved() moved?: portfolio.Move[];
  @EnterStarts() enterStarts?: ById<string>;
  @RequiredField(() => Float, "What the decided portfolio is worth today, without projects removed since.")
  decidedValue!: number;
  @RequiredField(() => [ConditionType], "What the decided portfolio breaks today.") broken!: ConditionType[];
  @RequiredField(() => [ID], "The matrices that are not fully agreed today.") provisional!: string[];
}

@Output("Override", "A decided portfolio, against the best one without the decision's override.")
class OverrideType implements portfolio.Override {
  @RequiredField(() => ChoiceType, "The best portfolio without it. The what-if's budgets and weights still apply.")
  recommended!: ChoiceType;
  @RequiredField(() => [ID], "Projects that were decided, and are not recommended.") enter!: string[];
  @RequiredField(() => [ID], "Recommended projects that were displaced.") leave!: string[];
  @Moved() moved?: portfolio.Move[];
  @EnterStarts() enterStarts?: ById<string>;
  @RequiredField(() => Float, "What the decided portfolio is worth with all its interactions.") value!: number;
  @OptionalField(() => Float, "How much less that is. Null if it breaks a condition, or nothing is recommended.")
  loss!: number | null;
  @RequiredField(() => [ConditionType], "What it breaks, through cost effects that the what-if ignored.")
  broken!: ConditionType[];
}

@Output("DecisionReview", "A decision recomputed, and compared with today's case.")
export class DecisionReviewType implements portfolio.DecisionReview {
  @Revision() revision!: number;
  @Fingerprint() fingerprint!: string;
  @RequiredField(() => ChoiceType, "The recorded inputs, solved again.") recomputed!: ChoiceType;
  @RequiredField(() => Boolean, "On those inputs it meets the rules, has its recorded value and was not beaten.")
  reproduced!: boolean;
  @OptionalField(
    () => OverrideType,
    "On those inputs. Null unless the what-if forces projects or starts, or switches off interactions or stopping.",
  )
  override!: OverrideType | null;
  @OptionalField(() => TodayType, "Null when today's case cannot be solved.") today!: TodayType | null;
  @OptionalField(() => FailureType, "Why it cannot.") failure!: FailureType | null;
  @RequiredField(() => [CaseChangeType], "What has changed in the case since.") changes!: CaseChangeType[];
  @RequiredField(() => Boolean, "Every solve ended with a proof.") proven!: boolean;
}
