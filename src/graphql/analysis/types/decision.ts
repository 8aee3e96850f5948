import { GraphQLDateTimeISO } from "graphql-scalars";
import { Float, ID } from "type-graphql";
import type { Decision, Scenario } from "../../../model/index.js";
import type * as portfolio from "../../../portfolio/index.js";
import { enumOf, Has, MayHave, Output } from "../../fields.js";
import { ChoiceType, ConditionType, Fingerprint, Revision, StatusEnum } from "./common.js";
import { FailureType } from "./failure.js";
import { WhatIfType } from "./what-if.js";

@Output("Scenario", "A saved what-if. Pass its id as `scenario`, in place of a `whatIf`.")
export class ScenarioType implements Scenario {
  @Has(() => ID, "Given by the server.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => WhatIfType, "How it departs from the case.") whatIf!: WhatIfType;
}

@Output("DecidedSpend", "What a decision commits of one resource.")
class DecidedSpendType {
  @Has(() => ID, "The resource.") resource!: string;
  @Has(() => Float, "With what interactions save or add.") spend!: number;
  @Has(() => Float, "The budget, and what stopping projects freed.") available!: number;
}

@Output("DecidedPortfolio", "The portfolio of a decision, as it was computed then.")
class DecidedPortfolioType {
  @Has(() => StatusEnum, "OPTIMAL or FEASIBLE.") status!: Decision["result"]["status"];
  @Has(() => Float, "Its value.") value!: number;
  @Has(() => Float, "No portfolio was worth more.") bound!: number;
  @Has(() => [ID], "The projects selected or continued.") selected!: string[];
  @Has(() => [ID], "The ongoing projects stopped.") terminated!: string[];
  @Has(() => [DecidedSpendType], "What it spends of each resource.") resources!: DecidedSpendType[];
  @Has(() => [ID], "The matrices that were not agreed.") provisional!: string[];
  @Has(() => [String], "The warnings that came with it.") warnings!: string[];
}

@Output("Decision", "What was decided. It never changes; `decisionFile` gives all that it rested on.")
export class DecisionType implements Omit<Decision, "inputs"> {
  @Has(() => ID, "Given by the server.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @MayHave(() => String, "The grounds for it.") note?: string;
  @Has(() => GraphQLDateTimeISO, "When it was recorded.") recordedAt!: string;
  @Has(() => String, "The name of who recorded it.") recordedBy!: string;
  @Has(() => WhatIfType, "How it departed from the case.") whatIf!: WhatIfType;
  @Has(() => DecidedPortfolioType, "The portfolio.") result!: DecidedPortfolioType;
}

type ChangeKind = portfolio.CaseChange["change"];

const ChangeKindEnum = enumOf<ChangeKind>("ChangeKind", "What happened to a part of a case.", {
  added: "It is new.",
  removed: "It is gone.",
  changed: "It differs.",
});

@Output("CaseChange", "A difference between a decision's inputs and today's case.")
class CaseChangeType implements portfolio.CaseChange {
  @Has(() => String, "A list of the case such as `projects`, or `discountRate`, `agreed` or `panel`.") part!: string;
  @Has(() => ID, "The item. For `agreed` and `panel`, the matrix.") id!: string;
  @Has(() => String, "Its name.") name!: string;
  @Has(() => ChangeKindEnum, "What happened to it.") change!: ChangeKind;
}

@Output("PortfolioToday", "The best portfolio of today's case, under a decision's what-if.")
class TodayType extends ChoiceType implements portfolio.Today {
  @Has(() => [ID], "Projects that it has, and the decided portfolio lacks.") enter!: string[];
  @Has(() => [ID], "Projects that it lacks, and the decided portfolio has.") leave!: string[];
  @Has(() => Float, "What the decided portfolio is worth today, without projects removed since.") decidedValue!: number;
  @Has(() => [ConditionType], "What the decided portfolio breaks today.") broken!: ConditionType[];
  @Has(() => [ID], "The matrices on which nothing is agreed today.") provisional!: string[];
}

@Output("DecisionReview", "A decision recomputed, and compared with today's case.")
export class DecisionReviewType implements portfolio.DecisionReview {
  @Revision() revision!: number;
  @Fingerprint() fingerprint!: string;
  @Has(() => ChoiceType, "The recorded inputs, solved again.") recomputed!: ChoiceType;
  @Has(() => Boolean, "On those inputs it meets the rules, has its recorded value and was not beaten.")
  reproduced!: boolean;
  @MayHave(() => TodayType, "Null when today's case cannot be solved.") today!: TodayType | null;
  @MayHave(() => FailureType, "Why it cannot.") failure!: FailureType | null;
  @Has(() => [CaseChangeType], "What has changed in the case since.") changes!: CaseChangeType[];
  @Has(() => Boolean, "Both solves ended with a proof.") proven!: boolean;
}
