import { ID, Int } from "type-graphql";
import {
  agreedScale,
  type CaseView,
  countOpenPairs,
  lastAnswers,
  matrixVersion,
  Opinion,
  ownSheet,
  PanelMatrix,
  threadsOf,
  visibleRoundOver,
} from "../../cases/index.js";
import { roundCovers, type MatrixKind, type MatrixOutline, latestRoundFor } from "../../model/index.js";
import { AGREED } from "../../protocol/index.js";
import { registerEnum, RequiredField, OptionalField, OptionalArg, Output } from "../decorators.js";
import { PanelMatrixNode } from "../panel/panel-matrix.js";
import { toThreadType, ThreadType } from "../panel/thread.js";
import { AgreedScaleType } from "./agreed-scale.js";
import { JudgmentType, toJudgmentType } from "./judgment.js";
import { OpinionNode } from "./opinion.js";

const MatrixKindEnum = registerEnum<MatrixKind>("MatrixKind", "What a matrix compares.", {
  levels: "The levels of one concern.",
  types: "The types of an equivalent concern, and `@none` for no interference.",
  weights: "Each concern's swing from its lower to its upper reference, and `@none` for no swing.",
});

@Output("Element", "Something compared in a matrix: a level, a type, a concern's swing, or `@none`.")
class ElementType {
  @RequiredField(() => ID, "Unique in the matrix.") id!: string;
  @RequiredField(() => String, "Its name. A level that has none goes by its number and unit.") name!: string;
}

@Output("Matrix", "A set of elements that experts compare in pairs.")
export class MatrixNode {
  @RequiredField(() => ID, "`weights`, `levels:<concern>` or `types:<concern>`.") id: string;
  @RequiredField(() => MatrixKindEnum, "What it compares.") kind: MatrixKind;
  @RequiredField(() => String, "Its name.") name: string;
  @OptionalField(() => ID, "Its concern. The weights have none.") concern?: string;
  @RequiredField(() => [ElementType], "In the case's order.") elements: ElementType[];

  constructor(
    private readonly view: CaseView,
    private readonly outline: MatrixOutline,
  ) {
    this.id = outline.id;
    this.kind = outline.kind;
    this.name = outline.name;
    this.concern = outline.concern;
    this.elements = outline.elements;
  }

  @RequiredField(() => OpinionNode, "The moderators' agreed judgments.")
  agreed(): OpinionNode {
    return new OpinionNode(new Opinion(this.view, AGREED, this.outline));
  }

  @RequiredField(
    () => String,
    "Changes with its elements and with what is agreed on it. Pass it to what changes those.",
  )
  version(): string {
    return matrixVersion(this.view, this.id);
  }

  @OptionalField(
    () => Int,
    "On how many pairs the proposal stands beside the agreed judgments, in the valuation and in `agreedScale`. " +
      "Null where there are none of those, they count alone or are inconsistent, or scores are set by hand.",
  )
  openPairs(): Promise<number | undefined> {
    return countOpenPairs(this.view, this.id);
  }

  @OptionalField(
    () => AgreedScaleType,
    "The agreed scale and the room to adjust it. Null while nothing is agreed. See `openPairs`.",
  )
  async agreedScale(): Promise<AgreedScaleType | undefined> {
    const scale = await agreedScale(this.view, this.id);
    return scale && { ...scale, contradicted: scale.contradicted.map(toJudgmentType) };
  }

  @OptionalField(() => OpinionNode, "Your own answers. Null unless you are an expert and the round covers this matrix.")
  mine(@OptionalArg("round", () => Int, "By default, the latest.") round?: number): OpinionNode | undefined {
    if (this.view.you.role !== "expert" || !roundCovers(this.view.round(round), this.id)) return undefined;
    return new OpinionNode(new Opinion(this.view, ownSheet(this.view, round), this.outline));
  }

  @RequiredField(
    () => [JudgmentType],
    "Your own answers from before the latest round: those of the last round in which you gave any here.",
  )
  myLastAnswers(): JudgmentType[] {
    return lastAnswers(this.view, this.id, this.view.round().number).map(toJudgmentType);
  }

  @OptionalField(
    () => PanelMatrixNode,
    "The whole panel's answers. Null if you may see no round that covers this matrix. " +
      "Naming a round that is blind to you fails with FORBIDDEN.",
  )
  panel(
    @OptionalArg("round", () => Int, "By default, the latest that covers this matrix and that you may see.")
    number?: number,
  ): PanelMatrixNode | undefined {
    const round = number === undefined ? visibleRoundOver(this.view, this.id) : this.view.round(number);
    return round && new PanelMatrixNode(new PanelMatrix(this.view, round, this.outline));
  }

  @OptionalField(
    () => PanelMatrixNode,
    "The panel's answers in the last closed round that covered this matrix. Null if there is none.",
  )
  lastClosedPanel(): PanelMatrixNode | undefined {
    const closed = this.view.state.rounds.filter(({ closedAt }) => closedAt !== undefined);
    const round = latestRoundFor(closed, this.id);
    return round && this.panel(round.number);
  }

  @RequiredField(() => [ThreadType], "Discussions of this matrix and its pairs, oldest first.")
  threads(): ThreadType[] {
    return threadsOf(this.view)
      .filter(({ matrix }) => matrix === this.id)
      .map(toThreadType);
  }
}
