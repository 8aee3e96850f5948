import { Badge, Button, Card, Group, Stack } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { IconCircleCheck, IconMessages, IconPresentation } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { latestRoundFor } from "../../../../model/index.js";
import { describeAgreement, pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOnline, useOutline } from "../../../api/session.js";
import { Page, Section } from "../../../common/page.js";
import { Empty, Loaded } from "../../../common/states.js";
import { MatrixLink, matrixPath } from "../../matrix-link.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
import { PortfolioSummary } from "../common/portfolio-summary.js";
import { RefusedEdits } from "../common/refused-edits.js";
import { isOpenBlindRound } from "../common/workspace.js";
import { GroupResults } from "./group-results.js";
import { RatingsItem } from "./ratings-item.js";
import { StakeLine, StakesNotice } from "./stake-line.js";
import { type Agenda, type Topic, useAgenda } from "./use-agenda.js";

const ACCEPT_ALL = graphql(`
  mutation AdoptProposals($caseId: ID!, $matrices: [ID!]!, $fingerprint: String!) {
    adoptProposals(caseId: $caseId, matrices: $matrices, fingerprint: $fingerprint) {
      id
    }
  }
`);

export function AgendaScreen(): ReactElement {
  const agenda = useAgenda();
  const { topics, unanswered, agreed } = agenda;
  const isAnswered = topics.some(({ panel }) => panel?.answeredBy);
  return (
    <Page
      title="Reconcile"
      lead="The agenda for the meeting. Accept the topics with nothing at stake, then discuss the rest."
    >
      <Card py="md">
        <PortfolioSummary withCautions />
      </Card>
      <RefusedEdits />
      <Loaded result={agenda.subscription}>
        {() => (
          <>
            {isAnswered ? <StakesNotice agenda={agenda} /> : unanswered.length > 0 && <NoAnswers />}
            <NothingAtStake agenda={agenda} />
            <ToDiscuss agenda={agenda} />
            <RatingsItem fingerprint={agenda.fingerprint} />
            {unanswered.length > 0 && (
              <Section title="No answers yet" lead="Ask the panel, or open a topic and agree on it yourself.">
                <TopicList label="No answers yet" topics={unanswered} agenda={agenda} />
              </Section>
            )}
            {isAnswered && <GroupResults fingerprint={agenda.stakes?.fingerprint} />}
            {agreed.length > 0 && (
              <Section title="Agreed">
                <TopicList label="Agreed" topics={agreed} agenda={agenda} />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}

function NothingAtStake({ agenda }: { agenda: Agenda }): ReactElement | null {
  const { nothingAtStake: topics, isCurrent, fingerprint = "" } = agenda;
  const { caseId, rounds } = useOutline();
  const accept = useApiMutation(ACCEPT_ALL);
  const online = useOnline();
  if (topics.length === 0) return null;
  const isBlind = topics.some(({ id }) => isOpenBlindRound(latestRoundFor(rounds, id)));
  const message = `${pluralise(topics.length, "topic is", "topics are")} now agreed.`;
  const acceptAll = (): void =>
    accept.mutate(
      { caseId, fingerprint, matrices: topics.map(({ id }) => id) },
      { onSuccess: () => notifications.show({ message }) },
    );
  const isOne = topics.length === 1;
  const action = (
    <Button disabled={!isCurrent || !online || isBlind} loading={accept.isPending} onClick={acceptAll}>
      {isOne ? "Accept this topic" : `Accept all ${topics.length} topics`}
    </Button>
  );
  const lead =
    `No expert’s own ${isOne ? "scale here" : "scales here, one at a time or all together,"} would change the portfolio. ` +
    `Accepting makes the panel’s ${isOne ? "proposal" : "proposals"} agreed, and moves no result.`;
  return (
    <Section title="Nothing at stake" lead={isCurrent ? lead : "As last worked out."} actions={action}>
      {isBlind && <Hint>Close the blind round before accepting.</Hint>}
      <TopicList label="Nothing at stake" topics={topics} agenda={agenda} />
    </Section>
  );
}

function ToDiscuss({ agenda }: { agenda: Agenda }): ReactElement | null {
  const { toDiscuss, topics, agreed, stakes } = agenda;
  const { caseId } = useOutline();
  const [first] = toDiscuss;
  if (first === undefined) {
    const results = topics.some(({ panel }) => panel?.answeredBy) && (
      <Button component={Link} to={`/cases/${caseId}/portfolio`}>
        See the results
      </Button>
    );
    return agreed.length < topics.length ? null : (
      <Card padding={0}>
        <Empty icon={IconCircleCheck} title="Every topic is agreed" action={results} />
      </Card>
    );
  }
  const start = (
    <Button
      component={Link}
      to={`${matrixPath(caseId, first.id)}?present=1`}
      variant={agenda.nothingAtStake.length > 0 ? "default" : "filled"}
      leftSection={<IconPresentation size={18} />}
    >
      Start the meeting
    </Button>
  );
  const lead = stakes
    ? "The highest stake first: the most points that are lost if one expert’s view of the topic is right."
    : "The lowest agreement first.";
  return (
    <Section title="To discuss" lead={lead} actions={start}>
      <TopicList label="To discuss" topics={toDiscuss} agenda={agenda} showsStakes />
    </Section>
  );
}

function describeTopic({ panel, threads }: Topic): string {
  if (!panel?.answeredBy) return "";
  const agreement = describeAgreement(panel.beyondChance);
  const disputes = panel.pairs.filter(({ orderDisputed }) => orderDisputed).length;
  const discussions = threads.filter(({ resolved }) => !resolved).length;
  const details = [
    pluralise(panel.answeredBy, "expert"),
    agreement && `agreement ${agreement}`,
    disputes > 0 && `order disputed in ${pluralise(disputes, "pair")}`,
    discussions > 0 && pluralise(discussions, "open discussion"),
  ];
  return details.filter(Boolean).join(" · ");
}

function TopicList(props: { label: string; topics: Topic[]; agenda: Agenda; showsStakes?: boolean }): ReactElement {
  const { label, topics, agenda, showsStakes = false } = props;
  return (
    <ol className={classes.rows} aria-label={label}>
      {topics.map((topic) => {
        const { id, status, dispute } = topic;
        const camps = status.stage === "agreed" ? [] : (dispute?.camps.map(({ experts }) => experts.length) ?? []);
        return (
          <Stack key={id} component="li" gap={2}>
            <Group justify="space-between" gap="xs" style={{ rowGap: 2 }}>
              <Group gap="xs" style={{ rowGap: 2 }}>
                <MatrixLink matrix={id} size="md" fw={560} />
                {camps.length > 0 && <Badge color="blue">{`${camps.length} camps, ${camps.join("–")}`}</Badge>}
                {!status.isPlain && <Badge color={status.color}>{status.label}</Badge>}
              </Group>
              <Hint>{describeTopic(topic)}</Hint>
            </Group>
            {status.stage === "faulty" && <Hint>{status.detail}</Hint>}
            {showsStakes && <StakeLine topic={topic} agenda={agenda} />}
          </Stack>
        );
      })}
    </ol>
  );
}

function NoAnswers(): ReactElement {
  const rounds = (
    <Button variant="default" component={Link} to={`/cases/${useOutline().caseId}/rounds`}>
      See the round
    </Button>
  );
  return (
    <Card>
      <Empty icon={IconMessages} title="No answers to reconcile yet" action={rounds}>
        The agenda fills as the experts answer.
      </Empty>
    </Card>
  );
}
