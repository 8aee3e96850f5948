import { GraphQLDateTimeISO } from "graphql-scalars";
import { ID } from "type-graphql";
import { type CaseStage, type CaseView, stageOf } from "../../cases/index.js";
import { BirnamError } from "../../model/index.js";
import { OptionalField, Output, registerEnum, RequiredField } from "../decorators.js";

const StageEnum = registerEnum<CaseStage>("CaseStage", "Where a case stands.", {
  "setting-up": "No expert has been asked anything yet.",
  "round-open": "Experts are being asked.",
  reconciling: "The last round is closed, and some matrix is not agreed.",
  deciding: "The last round is closed, and every matrix is agreed.",
  decided: "A decision is recorded, and no later round has been opened.",
});

@Output("CaseSummary", "A case in a list.")
export class CaseSummary {
  @RequiredField(() => ID, "The case's id.") id: string;
  @RequiredField(() => String, "Its name.") name: string;
  @RequiredField(() => GraphQLDateTimeISO, "When it was created or imported.") createdAt: string;

  constructor(
    listing: { id: string; name: string; createdAt: string },
    private readonly open: () => Promise<CaseView>,
  ) {
    this.id = listing.id;
    this.name = listing.name;
    this.createdAt = listing.createdAt;
  }

  @OptionalField(
    () => StageEnum,
    "This opens the case, so ask it of a few at a time. Null if the case cannot be opened.",
  )
  async stage(): Promise<CaseStage | undefined> {
    try {
      return stageOf(await this.open());
    } catch (error) {
      // One damaged case must not hide the list from which it can be deleted.
      if (error instanceof BirnamError) return undefined;
      throw error;
    }
  }
}

export const summaryOf = (view: CaseView): CaseSummary =>
  new CaseSummary({ id: view.id, name: view.definition.name, createdAt: view.state.createdAt }, () =>
    Promise.resolve(view),
  );
