import { Stack, Table, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { Score } from "../../../../client/index.js";
import { elementsInOrder, NONE } from "../../../../model/index.js";
import { AGREEMENT_MEANING, describeAgreement, formatNumber, pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Loaded } from "../../../common/states.js";
import { nameOf } from "../../../matrix/index.js";
import { Hint, HorizontalScroll } from "../../parts.js";
import { campName, GROUPS_WITHHELD } from "../common/words.js";
import type { WorkspaceProps } from "../common/workspace.js";
import { formatScoreIn } from "./scale-chart.js";
import type { Scales } from "./use-scales.js";

const GROUPS = graphql(`
  subscription PanelGroups($caseId: ID!, $matrix: ID!, $round: Int) {
    case(caseId: $caseId) {
      matrix(id: $matrix) {
        panel(round: $round) {
          byGroup {
            withheld
            groups {
              group
              experts
              beyondChance {
                order
                grade
              }
              average {
                element
                score
              }
            }
          }
        }
      }
    }
  }
`);

interface Row {
  name: string;
  remarks: (string | false | undefined)[];
  scale: Score[];
}

/** Each group's average scale and agreement, then each expert's own scale. */
export function ByExpert(props: WorkspaceProps & { scales: Scales }): ReactElement {
  const { matrix, round, scales } = props;
  const subscription = useApiSubscription(GROUPS, {
    caseId: useOutline().caseId,
    matrix: matrix.id,
    round: round?.number,
  });
  const experts = scales.experts.map(({ expert, name, weight, repaired, scale }): Row => {
    const camp = scales.camps.findIndex((each) => each.experts.includes(expert));
    const remarks = [
      camp >= 0 && campName(camp),
      weight !== 1 && `weight ${formatNumber(weight, 6)}`,
      repaired && "contradictory answers, so the nearest without a contradiction are used",
      scale.length === 0 && "their answers give no scale",
    ];
    return { name, remarks, scale };
  });
  return (
    <Stack gap="md">
      <Loaded result={subscription}>
        {(data) => {
          const { groups = [], withheld = false } = data.case.matrix.panel?.byGroup ?? {};
          const rows = groups.map(({ group, experts, beyondChance, average }): Row => {
            const agreement = describeAgreement(beyondChance);
            return {
              name: group,
              remarks: [pluralise(experts, "expert"), agreement && `agreement ${agreement}`],
              scale: average,
            };
          });
          return (
            <>
              {rows.length > 0 && <ScaleTable {...props} heading="Group" rows={rows} />}
              {withheld && <Hint>{GROUPS_WITHHELD}</Hint>}
            </>
          );
        }}
      </Loaded>
      <ScaleTable {...props} heading="Expert" rows={experts} />
      <Text size="xs" c="dimmed">
        {AGREEMENT_MEANING}
      </Text>
    </Stack>
  );
}

function ScaleTable({
  matrix,
  medians,
  heading,
  rows,
}: WorkspaceProps & { heading: string; rows: Row[] }): ReactElement {
  const order = elementsInOrder(matrix, medians).filter((id) => id !== NONE);
  return (
    <HorizontalScroll label={`Scales by ${heading.toLowerCase()}`}>
      <Table>
        <Table.Thead>
          <Table.Tr style={{ verticalAlign: "bottom" }}>
            <Table.Th miw={180}>{heading}</Table.Th>
            {order.map((element) => (
              <Table.Th key={element} ta="right" fz="xs">
                {nameOf(matrix, element)}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map(({ name, remarks, scale }, index) => (
            <Table.Tr key={index}>
              <Table.Th scope="row" fw={500}>
                {name}
                <Text size="xs" c="dimmed">
                  {remarks.filter(Boolean).join(" · ")}
                </Text>
              </Table.Th>
              {order.map((element) => (
                <Table.Td key={element} ta="right" style={{ whiteSpace: "nowrap" }}>
                  {formatScoreIn(matrix, scale, element)}
                </Table.Td>
              ))}
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
    </HorizontalScroll>
  );
}
