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
import { Sideways } from "../parts.js";
import { AGREEMENT_MEANING, describeManner } from "../words.js";
import type { Movement, Survey } from "./survey.js";

const OUTCOMES = graphql(`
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

interface Outcome {
  agreement: number | null;
  movement: Movement | null;
}

function outcomeOf({ agreement, matrices }: Survey): Outcome {
  const total = (part: keyof Movement): number => sum(matrices.map(({ movement }) => movement?.[part] ?? 0));
  return { agreement, movement: { compared: total("compared"), changed: total("changed"), steps: total("steps") } };
}

function describeMovement(movement: Movement | null): string {
  if (!movement?.compared) return "–";
  const share = `${formatNumber(movement.changed)} of ${formatNumber(movement.compared)}`;
  return movement.changed === 0 ? share : `${share}, by ${pluralise(movement.steps, "step")}`;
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
      <Sideways label="Agreement by matrix">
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
      </Sideways>
    </Section>
  );
}

/** `survey` is the live one of the round that is `shown`. */
export function AllRounds({ shown, survey }: { shown: number; survey?: Survey }): ReactElement {
  const { caseId, rounds, matrices } = useOutline();
  const answer = useApiQuery(OUTCOMES, { caseId }, { asOf: [rounds, matrices] });
  const outcomeIn = ({ number, closedAt }: Round): Outcome | null | undefined => {
    if (number === shown && survey !== undefined) return outcomeOf(survey);
    if (closedAt === undefined || answer.stale) return undefined;
    return answer.data?.case.rounds.find((round) => round.number === number)?.survey;
  };
  return (
    <Section title="From round to round" lead="When few answers change any more, another round will add little.">
      <Loaded answer={answer}>
        {() => (
          <Sideways label="All rounds">
            <Table>
              <Headings names={["Round", "Agreement", "Answers changed", "About", "Manner"]} />
              <Table.Tbody>
                {rounds.map((round) => (
                  <RoundRow
                    key={round.number}
                    round={round}
                    outcome={outcomeIn(round)}
                    isShown={round.number === shown}
                  />
                ))}
              </Table.Tbody>
            </Table>
          </Sideways>
        )}
      </Loaded>
    </Section>
  );
}

function RoundRow(props: { round: Round; outcome?: Outcome | null; isShown: boolean }): ReactElement {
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
      <Table.Td>{describeManner(round)}</Table.Td>
    </Table.Tr>
  );
}
