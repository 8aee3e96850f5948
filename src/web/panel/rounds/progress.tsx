import { Badge, Button, Group, SimpleGrid, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import type { Round } from "../../../client/index.js";
import { formatAgreement, formatDateTime, formatDeadline, pluralise } from "../../../utils/index.js";
import type { ApiResult } from "../../api/hooks.js";
import { useOutline, usePresence } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { Figure, Hint } from "../parts.js";
import { describeVisibility } from "../words.js";
import { AliasList, ExpertList } from "./expert-list.js";
import type { Participation, RoundState, Survey } from "./survey.js";
import { countAsked, TurnoutBar } from "./turnout.js";
import { UncoveredTopics } from "./uncovered-topics.js";
import { describeMinutes } from "./words.js";

interface RoundProgressProps {
  round: Round;
  state: ApiResult<RoundState>;
  survey?: Survey;
  /** For the open round. */
  actions?: ReactNode;
}

export function RoundProgress({ round, state, survey, actions }: RoundProgressProps): ReactElement {
  const { number, openedAt, closedAt, leftOut } = round;
  const details = [
    describeVisibility(round),
    state.data && describeTopics(state.data),
    leftOut.length > 0 && `${pluralise(leftOut.length, "settled pair")} left out`,
    round.pairs && `${pluralise(round.pairs.length, "chosen pair")} only`,
    closedAt ? `${formatDateTime(openedAt)} to ${formatDateTime(closedAt)}` : `Since ${formatDateTime(openedAt)}`,
  ];
  const lead = (
    <Group gap="xs" style={{ rowGap: 2 }}>
      <Badge color={closedAt ? "gray" : "green"}>{closedAt ? "Closed" : "Open"}</Badge>
      <span>{details.filter(Boolean).join(" · ")}</span>
    </Group>
  );
  return (
    <Section title={`Round ${number}`} lead={lead} actions={actions}>
      {closedAt === undefined && <Deadline round={round} />}
      <Loaded result={state}>
        {({ participation, assignment }) =>
          participation && (
            <>
              {closedAt === undefined && countAsked(participation) + participation.notAsked > 0 && (
                <UncoveredTopics coverage={assignment?.coverage ?? []} />
              )}
              <Panel
                round={round}
                participation={participation}
                survey={survey}
                topics={assignment?.coverage.length ?? 0}
              />
            </>
          )
        }
      </Loaded>
    </Section>
  );
}

function describeTopics({ assignment }: RoundState): string | undefined {
  if (assignment === null) return undefined;
  const { rule, coverage } = assignment;
  if (coverage.length === 0) return undefined;
  const topics = pluralise(coverage.length, "topic");
  if (rule.kind === "EVERYONE") return topics;
  return rule.kind === "CHOSEN"
    ? `${topics}, given to chosen experts`
    : `${topics}, shared out for ${pluralise(rule.opinions ?? 0, "opinion")} each`;
}

function Deadline({ round: { deadline, closesAtDeadline } }: { round: Round }): ReactElement {
  if (deadline === undefined) return <Hint>There is no deadline.</Hint>;
  const hasPassed = Date.parse(deadline) <= Date.now();
  return (
    <Text size="sm">
      The deadline {hasPassed ? "was" : "is"} <b>{formatDeadline(deadline)}</b>.{" "}
      {closesAtDeadline ? "The round closes by itself then." : "Answers count until you close the round."}
    </Text>
  );
}

function Panel(props: { round: Round; participation: Participation; survey?: Survey; topics: number }): ReactElement {
  const { round, participation, survey, topics } = props;
  const { caseId } = useOutline();
  const online = usePresence().filter(({ role }) => role === "expert").length;
  const isOpen = round.closedAt === undefined;
  const { minutes, experts, finished, notAsked } = participation;
  const asked = countAsked(participation);
  if (asked + notAsked === 0) {
    const invite = isOpen && (
      <Button variant="default" component={Link} to={`/cases/${caseId}/people`}>
        Invite experts
      </Button>
    );
    return (
      <Empty icon={IconUsers} title={isOpen ? "There are no experts yet" : "Nobody answered"} action={invite}>
        {isOpen && minutes && `${describeMinutes(minutes)} for an expert who is asked everything.`}
      </Empty>
    );
  }
  return (
    <>
      <SimpleGrid cols={{ base: 2, sm: 3, lg: 5 }}>
        <Figure label="Finished">
          {finished} of {asked}
        </Figure>
        <Figure label="Agreement on order">{survey ? formatAgreement(survey.beyondChance.order) : "…"}</Figure>
        <Figure label="Agreement on size">{survey ? formatAgreement(survey.beyondChance.grade) : "…"}</Figure>
        {isOpen && <Figure label="Time for an expert">{minutes ? describeMinutes(minutes) : "–"}</Figure>}
        {isOpen && <Figure label="Experts online">{online}</Figure>}
      </SimpleGrid>
      <TurnoutBar turnout={participation} />
      {isOpen && minutes === null && topics === 0 && (
        <Hint>No topic is left to agree. To ask about an agreed one again, choose it in the round’s settings.</Hint>
      )}
      {experts ? (
        <ExpertList round={round} experts={experts} survey={survey} topics={topics} />
      ) : (
        <AliasList round={round} survey={survey} />
      )}
      <Hint>
        {round.anonymous &&
          "An anonymous round shows only totals, since who has finished, and when, would give aliases away. "}
        An expert has finished once they say so.
        {round.number > 1 && " Until then, answers carried over from an earlier round count, but not as confirmed."}
      </Hint>
    </>
  );
}
