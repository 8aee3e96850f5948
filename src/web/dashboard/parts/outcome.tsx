import { Anchor, Badge } from "@mantine/core";
import {
  IconCheck,
  IconClock,
  IconFilter,
  IconMinus,
  IconPlayerPlay,
  IconPlayerStop,
  IconQuestionMark,
} from "@tabler/icons-react";
import type { ReactElement } from "react";
import { describeOutcome, shownOutcome } from "../../../model/index.js";
import type { Periods } from "../../common/portfolio-words.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { useCaseLookup } from "../live/case-lookup.js";

const STYLES = {
  selected: { colour: "green", icon: IconCheck },
  continued: { colour: "green", icon: IconPlayerPlay },
  deferred: { colour: "blue", icon: IconClock },
  terminated: { colour: "red", icon: IconPlayerStop },
  rejected: { colour: "gray", icon: IconMinus },
  screened: { colour: "gray", icon: IconFilter },
  undecided: { colour: "gray", icon: IconQuestionMark },
};

/** With `start` and `periods`, a project that starts after the first period reads as deferred. */
export function OutcomeBadge({
  periods,
  ...project
}: Parameters<typeof shownOutcome>[0] & { periods?: Periods }): ReactElement {
  const { colour, icon: Symbol } = STYLES[shownOutcome(project, periods)];
  return (
    <Badge color={colour} miw="max-content" leftSection={<Symbol size={12} aria-hidden />}>
      {describeOutcome(project, periods)}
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
