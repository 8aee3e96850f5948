import { Badge, Table } from "@mantine/core";
import type { ReactElement } from "react";
import type { Score } from "../../../../client/index.js";
import { elementsInOrder, NONE } from "../../../../model/index.js";
import { graphql, type ResultOf } from "../../../api/graphql.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Bullets } from "../../../common/bullets.js";
import { Section } from "../../../common/page.js";
import { Loaded } from "../../../common/states.js";
import { describeScore, nameOf, type WordedMatrix, WORDING } from "../../../matrix/index.js";
import { Hint, HorizontalScroll, Note } from "../../parts.js";
import type { WorkspaceProps } from "../common/workspace.js";

const SCALES = graphql(`
  subscription ExpertScales($caseId: ID!, $matrix: ID!, $round: Int) {
    case(caseId: $caseId) {
      matrix(id: $matrix) {
        agreedScale {
          scores {
            element
            score: value
          }
        }
        panel(round: $round) {
          proposal {
            anchoredScale {
              element
              score
            }
          }
          experts {
            voice {
              name
            }
            opinion {
              judgments {
                more
              }
              warnings {
                message
              }
              verdict {
                consistent
                anchoredScale {
                  element
                  score
                }
              }
            }
          }
        }
      }
    }
  }
`);

interface Column {
  name: string;
  scale: Score[];
  consistent?: boolean;
}

const scoreIn = ({ scale }: Column, id: string): number | undefined =>
  scale.find(({ element }) => element === id)?.score;

export function ExpertScales({ matrix, round, medians }: WorkspaceProps): ReactElement {
  const subscription = useApiSubscription(SCALES, {
    caseId: useOutline().caseId,
    matrix: matrix.id,
    round: round?.number,
  });
  const order = elementsInOrder(matrix, medians).filter((id) => id !== NONE);
  return (
    <Section title="The experts’ scales" lead={`${WORDING[matrix.kind].scale}. ${WORDING[matrix.kind].reading}`}>
      <Loaded result={subscription}>
        {(data) => (
          <>
            <Reversals live={data.case.matrix} />
            <ScaleTable matrix={matrix} order={order} live={data.case.matrix} />
          </>
        )}
      </Loaded>
      <Hint>
        Each dot is an expert, and the line is the proposal. Answers give no scale if they conflict, or do not put the
        references in their order.
      </Hint>
    </Section>
  );
}

function Reversals({ live }: Pick<ScaleTableProps, "live">): ReactElement | null {
  const items = (live.panel?.experts ?? []).flatMap(({ voice, opinion }) =>
    opinion.warnings.map(({ message }) => `${voice.name}: ${message}`),
  );
  if (items.length === 0) return null;
  return (
    <Note color="yellow" title="Answers that reverse an order">
      <Bullets items={items} />
    </Note>
  );
}

interface ScaleTableProps {
  matrix: WordedMatrix;
  order: string[];
  live: ResultOf<typeof SCALES>["case"]["matrix"];
}

function ScaleTable({ matrix, order, live: { panel, agreedScale } }: ScaleTableProps): ReactElement {
  const proposed: Column = { name: "Proposal", scale: panel?.proposal.anchoredScale ?? [] };
  const agreed: Column = { name: "Agreed", scale: agreedScale?.scores ?? [] };
  // Skip experts with no answers: their scale comes only from implied judgments, and is not their opinion.
  const experts = (panel?.experts ?? [])
    .filter(({ opinion }) => opinion.judgments.length > 0)
    .map(({ voice, opinion: { verdict } }): Column => {
      return { name: voice.name, scale: verdict.anchoredScale, consistent: verdict.consistent };
    });
  const panelColumns = agreed.scale.length > 0 ? [proposed, agreed] : [proposed];
  const columns = [...panelColumns, ...experts];
  const all = columns.flatMap(({ scale }) => scale.map(({ score }) => score));
  const [least, most] = [Math.min(0, ...all), Math.max(0, ...all)];
  const x = (score: number): string => `${4 + (92 * (score - least)) / (most - least || 1)}%`;
  const dotPlot = (element: string): ReactElement => {
    const proposedScore = scoreIn(proposed, element);
    return (
      <svg width="100%" height={18} display="block" aria-hidden>
        <line x1="4%" x2="96%" y1={9} y2={9} stroke="var(--mantine-color-gray-3)" />
        {experts
          .flatMap((expert) => scoreIn(expert, element) ?? [])
          .map((score, index) => (
            <circle key={index} cx={x(score)} cy={9} r={5} fill="var(--mantine-color-green-6)" opacity={0.45} />
          ))}
        {proposedScore !== undefined && (
          <line x1={x(proposedScore)} x2={x(proposedScore)} y2={18} stroke="currentColor" strokeWidth={2} />
        )}
      </svg>
    );
  };
  return (
    <HorizontalScroll label="Scales side by side">
      <Table>
        <Table.Thead>
          <Table.Tr style={{ verticalAlign: "bottom" }}>
            <Table.Td />
            <Table.Th miw={170} fz="xs">
              Spread
            </Table.Th>
            {columns.map(({ name, consistent }, index) => (
              <Table.Th key={index} ta="right" fz="xs">
                <div>{name}</div>
                {consistent === false && (
                  <Badge color="red" size="sm" miw="max-content">
                    In conflict
                  </Badge>
                )}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {order.map((element) => (
            <Table.Tr key={element}>
              <Table.Th scope="row" fw={500} miw={120}>
                {nameOf(matrix, element)}
              </Table.Th>
              <Table.Td>{dotPlot(element)}</Table.Td>
              {columns.map((column, index) => {
                const score = scoreIn(column, element);
                return (
                  <Table.Td
                    key={index}
                    ta="right"
                    fw={index < panelColumns.length ? 600 : undefined}
                    style={{ whiteSpace: "nowrap" }}
                  >
                    {score === undefined ? "–" : describeScore(matrix, score)}
                  </Table.Td>
                );
              })}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </HorizontalScroll>
  );
}
