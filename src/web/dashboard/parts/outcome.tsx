import { Anchor, Badge } from "@mantine/core";
import {
  IconCheck,
  IconFilter,
  IconMinus,
  IconPlayerPlay,
  IconPlayerStop,
  IconQuestionMark,
} from "@tabler/icons-react";
import type { ReactElement } from "react";
import { useSearchParam } from "../../common/use-search-param.js";
import { useCaseLookup } from "../live/case-lookup.js";

/** In display order. */
export const OUTCOMES = {
  SELECTED: { word: "Selected", colour: "green", icon: IconCheck },
  CONTINUED: { word: "Continued", colour: "green", icon: IconPlayerPlay },
  TERMINATED: { word: "Stopped", colour: "yellow", icon: IconPlayerStop },
  REJECTED: { word: "Left out", colour: "gray", icon: IconMinus },
  SCREENED: { word: "Screened out", colour: "gray", icon: IconFilter },
  UNDECIDED: { word: "Undecided", colour: "gray", icon: IconQuestionMark },
};

export type ProjectOutcome = keyof typeof OUTCOMES;

export function OutcomeBadge({ outcome }: { outcome: ProjectOutcome }): ReactElement {
  const { word, colour, icon: Symbol } = OUTCOMES[outcome];
  return (
    <Badge color={colour} miw="max-content" leftSection={<Symbol size={12} aria-hidden />}>
      {word}
    </Badge>
  );
}

/** A project's name, as a button that opens the project drawer. */
export function ProjectLink({ project }: { project: string }): ReactElement {
  const [, open] = useSearchParam("project");
  return (
    <Anchor component="button" type="button" size="sm" fw={500} ta="left" onClick={() => open(project)}>
      {useCaseLookup().nameOf(project)}
    </Anchor>
  );
}
