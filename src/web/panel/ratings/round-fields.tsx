// The part of a new round's form that says which ratings it asks for.
import { Radio, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { DISPUTED_SPREAD, type RatingTarget } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Hint } from "../parts.js";

const DECISIVE = graphql(`
  query DecisiveRatings($caseId: ID!) {
    ratingStakes(caseId: $caseId) {
      complete
      projects {
        project
        couldChange
        ratings {
          concern
        }
      }
    }
  }
`);

type Choice = "DISPUTED" | "DECISIVE" | "ALL" | "NONE";

interface RatingChoice {
  /** Only a new round of a case with rated criteria has the choice. */
  isOffered: boolean;
  choice: Choice;
  choose(choice: Choice): void;
  disputed: number;
  /** What is known of the ratings that could change the portfolio, once those are chosen. */
  decisive?: string;
  asksAny: boolean;
  isReady: boolean;
  input?: { scope: "DISPUTED" | "LISTED" | "ALL" | "NONE"; targets?: RatingTarget[] };
}

export function useRatingChoice(
  isNew: boolean,
  known: { disputed: unknown[] | null; assignment: { scope: string } | null },
): RatingChoice {
  const { caseId, ratedConcerns } = useOutline();
  const disputed = known.disputed?.length ?? 0;
  const [choice, choose] = useState<Choice>(disputed > 0 ? "DISPUTED" : "NONE");
  const stakes = useApiQuery(DECISIVE, { caseId }, { enabled: choice === "DECISIVE" });
  const state = { isOffered: isNew && ratedConcerns !== undefined, choice, choose, disputed };
  if (!state.isOffered)
    return { ...state, isReady: true, asksAny: ratedConcerns !== undefined && known.assignment?.scope !== "NONE" };
  if (choice !== "DECISIVE") return { ...state, isReady: true, asksAny: choice !== "NONE", input: { scope: choice } };

  const result = stakes.error ? undefined : stakes.data?.ratingStakes;
  const projects = result?.projects.filter(({ couldChange }) => couldChange) ?? [];
  const targets = projects.flatMap(({ project, ratings }) => ratings.map(({ concern }) => ({ project, concern })));
  const found = `${pluralise(targets.length, "rating")} of ${pluralise(projects.length, "project")}.${result?.complete ? "" : " Time ran out, so there may be more."}`;
  const decisive = stakes.error ? `They are not known. ${stakes.error.message}` : result ? found : "Working them out…";
  return { ...state, decisive, asksAny: true, isReady: targets.length > 0, input: { scope: "LISTED", targets } };
}

export function RatingFields({ choice, choose, disputed, decisive }: RatingChoice): ReactElement {
  return (
    <Radio.Group aria-label="Which ratings to ask for" value={choice} onChange={choose}>
      <Stack gap="sm">
        <Radio
          value="DISPUTED"
          label="Only disputed or missing ratings"
          description={`Now ${pluralise(disputed, "rating")}: raters are ${DISPUTED_SPREAD} or more levels apart, or none counts.`}
          disabled={disputed === 0}
        />
        <Radio value="DECISIVE" label="Only those that could change the portfolio" description={decisive} />
        <Radio value="ALL" label="Every rating that is not agreed" />
        <Radio value="NONE" label="No ratings" />
        <Hint>
          Raters see the panel’s last ratings. Those stand until someone rates again, even if the round starts empty.
        </Hint>
      </Stack>
    </Radio.Group>
  );
}
