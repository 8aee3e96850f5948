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
import { Link } from "react-router";
import { describeOutcome, shownOutcome } from "../../../model/index.js";
import type { Periods } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { useProjectAddress } from "../project/address.js";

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
  size,
  ...project
}: Parameters<typeof shownOutcome>[0] & { periods?: Periods; size?: "lg" }): ReactElement {
  const { colour, icon: Symbol } = STYLES[shownOutcome(project, periods)];
  return (
    <Badge size={size} color={colour} miw="max-content" leftSection={<Symbol size={12} aria-hidden />}>
      {describeOutcome(project, periods)}
    </Badge>
  );
}

/** A project's name, as a link to its page. */
export function ProjectLink({ project }: { project: string }): ReactElement {
  return (
    <Anchor component={Link} to={useProjectAddress()(project)} size="sm" fw={500}>
      {useCaseLookup().nameOf(project)}
    </Anchor>
  );
}
