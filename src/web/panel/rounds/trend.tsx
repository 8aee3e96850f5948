import { Anchor, Group, Progress, Table, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { counted, formatAgreement, formatNumber } from "../../../model/index.js";
import { type FragmentOf, graphql, type ResultOf } from "../../api/graphql.js";
import { Section } from "../../common/page.js";
import { MatrixLink, Sideways } from "../parts.js";
import { AGREEMENT_MEANING, countMatrices, describeManner } from "../words.js";

const MOVEMENT = graphql(`
  fragment MovementParts on Movement {
    compared
    changed
    steps
  }
`);

export const MATRIX_TREND = graphql(
  `
    fragment MatrixTrend on PanelMatrix {
      matrix
      agreement
      previousAgreement
      movement {
        ...MovementParts
      }
    }
  `,
  [MOVEMENT],
);

export const ROUNDS = graphql(
  `
    subscription Rounds($caseId: ID!) {
      case(caseId: $caseId) {
        canOpenRound
        rounds {
          number
          blind
          anonymous
          matrices
          survey {
            agreement
            movement {
              ...MovementParts
            }
          }
        }
      }
    }
  `,
  [MOVEMENT],
);

function describeMovement(movement?: FragmentOf<typeof MOVEMENT> | null): string {
  if (!movement?.compared) return "–";
  const share = `${formatNumber(movement.changed)} of ${formatNumber(movement.compared)}`;
  return movement.changed === 0 ? share : `${share}, by ${counted(movement.steps, "step")}`;
}

function AgreementBar({ agreement }: { agreement?: number | null }): ReactElement {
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

export function MatrixTrends(props: { round: number; matrices: FragmentOf<typeof MATRIX_TREND>[] }): ReactElement {
  const { round, matrices } = props;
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

export function AllRounds(props: { rounds: ResultOf<typeof ROUNDS>["case"]["rounds"]; shown: number }): ReactElement {
  return (
    <Section title="From round to round" lead="When few answers change any more, another round will add little.">
      <Sideways label="All rounds">
        <Table>
          <Headings names={["Round", "Agreement", "Answers changed", "About", "Manner"]} />
          <Table.Tbody>
            {props.rounds.map((round) => (
              <Table.Tr key={round.number} bg={round.number === props.shown ? "gray.0" : undefined}>
                <Table.Td style={{ whiteSpace: "nowrap" }}>
                  <Anchor
                    component={Link}
                    to={`?round=${round.number}`}
                    size="sm"
                    aria-current={round.number === props.shown}
                    onClick={() => scrollTo(0, 0)}
                  >
                    Round {round.number}
                  </Anchor>
                </Table.Td>
                <Table.Td>
                  <AgreementBar agreement={round.survey?.agreement} />
                </Table.Td>
                <Table.Td>{describeMovement(round.survey?.movement)}</Table.Td>
                <Table.Td>{countMatrices(round.matrices.length)}</Table.Td>
                <Table.Td>{describeManner(round)}</Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      </Sideways>
    </Section>
  );
}
