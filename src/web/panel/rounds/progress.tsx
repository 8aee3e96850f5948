import { Badge, Box, Button, Group, Progress, SimpleGrid, Text } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { Round } from "../../../client/index.js";
import { formatAgreement, formatDateTime, formatNumber, pluralise } from "../../../utils/index.js";
import type { ApiResult } from "../../api/hooks.js";
import { useOutline, usePresence } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { Empty, Loaded } from "../../common/states.js";
import { MatrixLink } from "../matrix-link.js";
import classes from "../panel.module.css";
import { Figure, Hint } from "../parts.js";
import { describeVisibility } from "../words.js";
import type { Survey } from "./survey.js";

type ExpertProgress = Survey["progress"][number];

const hasConflict = ({ inconsistentMatrices }: ExpertProgress): boolean => inconsistentMatrices.length > 0;
const hasAnswered = (expert: ExpertProgress): boolean => expert.answered > 0 || hasConflict(expert);

export function RoundProgress({ round, answer }: { round: Round; answer: ApiResult<Survey> }): ReactElement {
  const { number, openedAt, closedAt, leftOut } = round;
  const details = [
    describeVisibility(round),
    closedAt ? `${formatDateTime(openedAt)} to ${formatDateTime(closedAt)}` : `Since ${formatDateTime(openedAt)}`,
    leftOut.length > 0 && `${pluralise(leftOut.length, "settled pair")} left out`,
  ];
  const state = (
    <Badge size="lg" color={closedAt ? "gray" : "green"}>
      {closedAt ? "Closed" : "Open"}
    </Badge>
  );
  return (
    <Section title={`Round ${number}`} lead={details.filter(Boolean).join(" · ")} actions={state}>
      <Loaded result={answer}>{(survey) => <Experts round={round} survey={survey} />}</Loaded>
    </Section>
  );
}

function Experts({ round, survey: { agreement, progress } }: { round: Round; survey: Survey }): ReactElement {
  const { caseId } = useOutline();
  const online = usePresence().filter(({ role }) => role === "expert").length;
  const isOpen = round.closedAt === undefined;
  const answering = progress.filter(hasAnswered);
  // In an anonymous round, experts who have not answered are indistinguishable, so they are not listed.
  const listed = round.anonymous ? answering : progress;
  if (progress.length === 0) {
    const invite = isOpen && (
      <Button variant="default" component={Link} to={`/cases/${caseId}/people`}>
        Invite experts
      </Button>
    );
    return <Empty icon={IconUsers} title={isOpen ? "There are no experts yet" : "Nobody answered"} action={invite} />;
  }
  return (
    <>
      <SimpleGrid cols={{ base: 2, sm: 4 }}>
        <Figure label="Agreement">{formatAgreement(agreement)}</Figure>
        <Figure label="Experts with answers">
          {answering.length} of {progress.length}
        </Figure>
        <Figure label="Experts with a conflict">{progress.filter(hasConflict).length}</Figure>
        {isOpen && <Figure label="Experts online">{online}</Figure>}
      </SimpleGrid>
      {listed.length > 0 && (
        <Paged items={listed} size={50}>
          {(page) => (
            <ul className={classes.rows} aria-label="Progress of the experts">
              {page.map((expert) => (
                <ExpertRow key={expert.voice.id} expert={expert} round={round} />
              ))}
            </ul>
          )}
        </Paged>
      )}
      <Hint>
        Nobody needs to answer every pair: far fewer usually settle a scale.
        {round.number > 1 && " Answers carried over from an earlier round count here too."}
        {round.anonymous && " Experts are listed once they answer, under aliases that hold for this round only."}
      </Hint>
    </>
  );
}

function ExpertRow({ expert, round }: { expert: ExpertProgress; round: Round }): ReactElement {
  const { voice, asked, answered, needingReview, inconsistentMatrices, movement } = expert;
  const presence = usePresence().find(({ id }) => id === voice.id && round.closedAt === undefined);
  const openMatrix = useOutline().matrices.find(({ id }) => id === presence?.matrix);
  return (
    <Group component="li" gap="xs" align="flex-start">
      <Box flex="1 1 18rem">
        <Group gap="xs" style={{ rowGap: 2 }}>
          <Text size="sm" fw={560}>
            {voice.name}
          </Text>
          {presence && <Badge>{openMatrix ? `Online, at ${openMatrix.name}` : "Online"}</Badge>}
          {movement !== null && movement.compared > 0 && (
            <Badge color="gray">
              {movement.changed === 0 ? "No answer changed" : `${pluralise(movement.changed, "answer")} changed`}
            </Badge>
          )}
          {needingReview > 0 && <Badge color="yellow">{pluralise(needingReview, "answer")} to review</Badge>}
        </Group>
        {inconsistentMatrices.length > 0 && (
          <Group gap="xs" mt={4} style={{ rowGap: 2 }}>
            <Badge color="red">Conflict in</Badge>
            {inconsistentMatrices.map((matrix) => (
              <MatrixLink key={matrix} matrix={matrix} search={{ round: String(round.number), tab: "scales" }} />
            ))}
          </Group>
        )}
      </Box>
      <Group gap="sm" wrap="nowrap" flex="1 1 16rem" maw={420}>
        <Progress value={asked === 0 ? 100 : (100 * answered) / asked} color="green.6" flex={1} aria-hidden />
        <Text size="sm" w={130} ta="right">
          {formatNumber(answered)} of {pluralise(asked, "pair")}
        </Text>
      </Group>
    </Group>
  );
}
