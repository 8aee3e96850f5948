import { Anchor, Group, Progress, Table, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { Round } from "../../../client/index.js";
import { roundCovers } from "../../../model/index.js";
import { graphql } from "../../api/graphql.js";
import { formatAgreement, formatNumber, pluralise, sum } from "../../../utils/index.js";
import { useApiQuery } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { MatrixLink } from "../matrix-link.js";
import { HorizontalScroll } from "../parts.js";
import { AGREEMENT_MEANING, describeVisibility } from "../words.js";
import type { Movement, Survey } from "./survey.js";

const ROUND_SUMMARIES = graphql(`
  query RoundOutcomes($caseId: ID!) {
    case(caseId: $caseId) {
      rounds {
        number
        survey {
          agreement
          movement {
            compared
            changed
            steps
          }
        }
      }
    }
  }
`);

interface RoundSummary {
  agreement: number | null;
  movement: Movement | null;
}

function summariseSurvey({ agreement, matrices }: Survey): RoundSummary {
  const total = (part: keyof Movement): number => sum(matrices.map(({ movement }) => movement?.[part] ?? 0));
  return { agreement, movement: { compared: total("compared"), changed: total("changed"), steps: total("steps") } };
}

function describeMovement(movement: Movement | null): string {
  if (!movement?.compared) return "–";
  const count = `${formatNumber(movement.changed)} of ${formatNumber(movement.compared)}`;
  return movement.changed === 0 ? count : `${count}, by ${pluralise(movement.steps, "step")}`;
}

function AgreementBar({ agreement }: { agreement: number | null }): ReactElement {
  return (
    <Group gap="xs" wrap="nowrap">
      <Text size="sm" w={40} ta="right" flex="none">
        {formatAgreement(agreement)}
      </Text>
      <Progress value={(agreement ?? 0) * 100} color="green.6" w={120} visibleFrom="sm" aria-hidden />
    </Group>
  );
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

export function MatrixTrends({ round, survey: { matrices } }: { round: number; survey: Survey }): ReactElement {
  const compares = matrices.some(({ movement }) => movement !== null);
  return (
    <Section title="Agreement by matrix" lead={AGREEMENT_MEANING}>
      <HorizontalScroll label="Agreement by matrix">
        <Table>
          <Headings names={["Matrix", "Agreement", ...(compares ? ["Round before", "Answers changed"] : [])]} />
          <Table.Tbody>
            {matrices.map(({ matrix, agreement, previousAgreement, movement }) => (
              <Table.Tr key={matrix}>
                <Table.Td>
                  <MatrixLink matrix={matrix} search={{ round: String(round) }} />
                </Table.Td>
                <Table.Td>
                  <AgreementBar agreement={agreement} />
                </Table.Td>
                {compares && <Table.Td>{formatAgreement(previousAgreement)}</Table.Td>}
                {compares && <Table.Td>{describeMovement(movement)}</Table.Td>}
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </HorizontalScroll>
    </Section>
  );
}

/** A table of every round. `survey` is the live survey of round number `shown`. */
export function AllRounds({ shown, survey }: { shown: number; survey?: Survey }): ReactElement {
  const { caseId, rounds, matrices } = useOutline();
  const query = useApiQuery(ROUND_SUMMARIES, { caseId }, { refetchKey: [rounds, matrices] });
  const summaryOf = ({ number, closedAt }: Round): RoundSummary | null | undefined => {
    if (number === shown && survey !== undefined) return summariseSurvey(survey);
    if (closedAt === undefined || query.stale) return undefined;
    return query.data?.case.rounds.find((round) => round.number === number)?.survey;
  };
  return (
    <Section title="From round to round" lead="When few answers change any more, another round will add little.">
      <Loaded result={query}>
        {() => (
          <HorizontalScroll label="All rounds">
            <Table>
              <Headings names={["Round", "Agreement", "Answers changed", "About", "Manner"]} />
              <Table.Tbody>
                {rounds.map((round) => (
                  <RoundRow
                    key={round.number}
                    round={round}
                    outcome={summaryOf(round)}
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

function RoundRow(props: { round: Round; outcome?: RoundSummary | null; isShown: boolean }): ReactElement {
  const { round, outcome, isShown } = props;
  const asked = useOutline().matrices.filter(({ id }) => roundCovers(round, id));
  const pending = round.closedAt === undefined ? "Still open" : "…";
  return (
    <Table.Tr bg={isShown ? "gray.0" : undefined}>
      <Table.Td style={{ whiteSpace: "nowrap" }}>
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
      <Table.Td>{outcome ? <AgreementBar agreement={outcome.agreement} /> : pending}</Table.Td>
      <Table.Td>{outcome && describeMovement(outcome.movement)}</Table.Td>
      <Table.Td>{pluralise(asked.length, "matrix", "matrices")}</Table.Td>
      <Table.Td>{describeVisibility(round)}</Table.Td>
    </Table.Tr>
  );
}
