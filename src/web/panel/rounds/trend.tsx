import { Anchor, Group, Progress, Table, Text } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import type { Round } from "../../../client/index.js";
import { AGREEMENT_MEANING, describeAgreement, formatAgreement, formatNumber } from "../../../utils/index.js";
import { graphql } from "../../api/graphql.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { MatrixLink } from "../matrix-link.js";
import { HorizontalScroll } from "../parts.js";
import { describeVisibility } from "../words.js";
import type { Coverage, Movement, Survey } from "./survey.js";
import { countAsked, type Turnout } from "./turnout.js";

const ROUND_SUMMARIES = graphql(`
  query RoundOutcomes($caseId: ID!) {
    case(caseId: $caseId) {
      rounds {
        number
        participation {
          notAsked
          notOpened
          started
          finished
        }
        survey {
          beyondChance {
            order
            grade
          }
          stability {
            changed
            kept
            unconfirmed
          }
        }
      }
    }
  }
`);

interface RoundSummary {
  participation: Turnout | null;
  survey: Pick<Survey, "beyondChance" | "stability"> | null;
}

function describeMovement(movement: Movement | null): string {
  if (!movement?.compared) return "–";
  const { compared, changed, kept } = movement;
  const counts = [`${formatNumber(changed)} changed`];
  if (kept !== null) counts.push(`${formatNumber(kept)} kept`);
  if (kept !== null && compared > changed + kept)
    counts.push(`${formatNumber(compared - changed - kept)} not confirmed`);
  return counts.join(", ");
}

function AgreementBar({ agreement }: { agreement: number | null }): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap">
      <Text size="sm" w={40} ta="right" flex="none">
        {formatAgreement(agreement)}
      </Text>
      <Progress value={(agreement ?? 0) * 100} color="green.6" w={64} visibleFrom="sm" aria-hidden />
    </Group>
  );
}

function AgreementCells({ agreement }: { agreement?: Survey["beyondChance"] }): ReactNode {
  return (["order", "grade"] as const).map((part) => (
    <Table.Td key={part}>{agreement && <AgreementBar agreement={agreement[part]} />}</Table.Td>
  ));
}

function Headings({ names }: { names: string[] }): ReactElement {
  return (
    <Table.Thead>
      <Table.Tr>
        {names.map((name) => (
          <Table.Th key={name}>{name}</Table.Th>
        ))}
      </Table.Tr>
    </Table.Thead>
  );
}

export function TopicTrends(props: { round: number; survey: Survey; coverage: Coverage }): ReactNode {
  const givenTo = new Map(props.coverage.map(({ matrix, experts }) => [matrix, experts]));
  const topics = props.survey.matrices.filter(({ matrix, answeredBy }) => givenTo.has(matrix) || answeredBy > 0);
  if (!topics.some(({ matrix, answeredBy }) => answeredBy > 0 || givenTo.get(matrix))) return null;
  const compares = topics.some(({ previouslyAnsweredBy }) => previouslyAnsweredBy);
  const hasShrunk = topics.some(
    ({ answeredBy, previouslyAnsweredBy }) => answeredBy > 1 && answeredBy < (previouslyAnsweredBy ?? 0),
  );
  const caution = hasShrunk
    ? " Where fewer experts have answered than before, it may have risen only because others stayed away."
    : "";
  return (
    <Section title="Topic by topic" lead={AGREEMENT_MEANING + caution}>
      <HorizontalScroll label="Agreement by topic">
        <Table>
          <Headings
            names={[
              "Topic",
              "Experts asked",
              "With answers",
              "Agreement on order",
              "On size",
              ...(compares ? ["Round before", "Answers since"] : []),
            ]}
          />
          <Table.Tbody>
            {topics.map(
              ({ matrix, beyondChance, answeredBy, previousBeyondChance, previouslyAnsweredBy, movement }) => (
                <Table.Tr key={matrix}>
                  <Table.Td miw={140}>
                    <MatrixLink matrix={matrix} search={{ round: String(props.round) }} />
                  </Table.Td>
                  <Table.Td>{givenTo.get(matrix) ?? "–"}</Table.Td>
                  <Table.Td>{answeredBy}</Table.Td>
                  <AgreementCells agreement={beyondChance} />
                  {compares && (
                    <Table.Td miw={140}>
                      {(previousBeyondChance && describeAgreement(previousBeyondChance)) ?? "–"}
                      {(previouslyAnsweredBy ?? 0) > 1 &&
                        previouslyAnsweredBy !== answeredBy &&
                        ` (${previouslyAnsweredBy} experts)`}
                    </Table.Td>
                  )}
                  {compares && <Table.Td miw={140}>{describeMovement(movement)}</Table.Td>}
                </Table.Tr>
              ),
            )}
          </Table.Tbody>
        </Table>
      </HorizontalScroll>
    </Section>
  );
}

/** A table of every round. `survey` and `turnout` are the live figures of round number `shown`. */
export function AllRounds({
  shown,
  survey,
  turnout,
}: {
  shown: number;
  survey?: Survey;
  turnout?: Turnout;
}): ReactElement {
  const { caseId, rounds, matrices } = useOutline();
  const query = useApiQuery(ROUND_SUMMARIES, { caseId }, { refetchKey: [rounds, matrices] });
  const summaryOf = ({ number, closedAt }: Round): RoundSummary | undefined => {
    if (number === shown && survey && turnout) return { survey, participation: turnout };
    if (closedAt === undefined || query.stale) return undefined;
    return query.data?.case.rounds.find((round) => round.number === number);
  };
  return (
    <Section
      title="From round to round"
      lead="When most experts come back and keep their answers, another round will add little. Those who have not confirmed theirs are no sign of that."
    >
      <Loaded result={query}>
        {() => (
          <HorizontalScroll label="All rounds">
            <Table style={{ whiteSpace: "nowrap" }}>
              <Headings
                names={[
                  "Round",
                  "Finished",
                  "Agreement on order",
                  "On size",
                  "Changed an answer",
                  "Kept theirs",
                  "Did not confirm",
                  "Manner",
                ]}
              />
              <Table.Tbody>
                {rounds.map((round) => (
                  <RoundRow
                    key={round.number}
                    round={round}
                    summary={summaryOf(round)}
                    isShown={round.number === shown}
                  />
                ))}
              </Table.Tbody>
            </Table>
          </HorizontalScroll>
        )}
      </Loaded>
    </Section>
  );
}

function RoundRow({
  round,
  summary,
  isShown,
}: {
  round: Round;
  summary?: RoundSummary;
  isShown: boolean;
}): ReactElement {
  const { participation, survey } = summary ?? {};
  const pending = round.closedAt === undefined ? "Still open" : "…";
  return (
    <Table.Tr bg={isShown ? "gray.0" : undefined}>
      <Table.Td>
        <Anchor
          component={Link}
          to={`?round=${round.number}`}
          size="sm"
          aria-current={isShown}
          onClick={() => scrollTo(0, 0)}
        >
          Round {round.number}
        </Anchor>
      </Table.Td>
      <Table.Td>{participation ? `${participation.finished} of ${countAsked(participation)}` : pending}</Table.Td>
      <AgreementCells agreement={survey?.beyondChance} />
      {(["changed", "kept", "unconfirmed"] as const).map((outcome) => (
        <Table.Td key={outcome}>{survey && (survey.stability?.[outcome] ?? "–")}</Table.Td>
      ))}
      <Table.Td>{describeVisibility(round)}</Table.Td>
    </Table.Tr>
  );
}
