import { Table } from "@mantine/core";
import type { ReactElement } from "react";
import { describeAgreement } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiQuery } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Section } from "../../../common/page.js";
import { SWAP_FIELDS } from "../../../common/portfolio-words.js";
import { Loaded } from "../../../common/states.js";
import { Hint, HorizontalScroll } from "../../parts.js";
import { GROUPS_WITHHELD, useDescribePortfolio } from "../common/words.js";

const MEMBERS_GROUPS = graphql(`
  query MembersGroups($caseId: ID!) {
    case(caseId: $caseId) {
      members {
        group
      }
    }
  }
`);

const GROUP_RESULTS = graphql(`
  query GroupResults($caseId: ID!) {
    groupResults(caseId: $caseId) {
      withheld proven complete
      groups { group experts beyondChance { order grade } value ${SWAP_FIELDS} }
    }
  }
`);

/** Nothing unless experts have groups. It follows the stakes, whose `fingerprint` it is given, so that both agree. */
export function GroupResults({ fingerprint }: { fingerprint?: string }): ReactElement | null {
  const { caseId, rounds } = useOutline();
  const members = useApiQuery(MEMBERS_GROUPS, { caseId }).data?.case.members ?? [];
  const enabled = fingerprint !== undefined && members.some(({ group }) => group !== null);
  const query = useApiQuery(GROUP_RESULTS, { caseId }, { enabled, refetchKey: [fingerprint, rounds] });
  const describePortfolio = useDescribePortfolio(enabled);
  if (!enabled) return null;
  return (
    <Section
      title="By group"
      lead="How far each group agrees within itself, and how the portfolio would change with the average of its scales."
    >
      <Loaded result={query}>
        {({ groupResults: { groups, withheld, proven, complete } }) => (
          <>
            {groups.length > 0 && (
              <HorizontalScroll label="Results by group">
                <Table>
                  <Table.Thead>
                    <Table.Tr>
                      <Table.Th>Group</Table.Th>
                      <Table.Th ta="right">Experts</Table.Th>
                      <Table.Th miw={130}>Agreement</Table.Th>
                      <Table.Th miw={220}>Its portfolio</Table.Th>
                    </Table.Tr>
                  </Table.Thead>
                  <Table.Tbody>
                    {groups.map((result) => (
                      <Table.Tr key={result.group}>
                        <Table.Th scope="row" fw={560}>
                          {result.group}
                        </Table.Th>
                        <Table.Td ta="right">{result.experts}</Table.Td>
                        <Table.Td>{describeAgreement(result.beyondChance) ?? "Too few answers"}</Table.Td>
                        <Table.Td>{describePortfolio(result)}</Table.Td>
                      </Table.Tr>
                    ))}
                  </Table.Tbody>
                </Table>
              </HorizontalScroll>
            )}
            {groups.length === 0 && !withheld && <Hint>No expert in a group has given a scale yet.</Hint>}
            {withheld && <Hint>{GROUPS_WITHHELD}</Hint>}
            {!(proven && complete) && <Hint>Time ran out, so a group may be missing, or have a better portfolio.</Hint>}
          </>
        )}
      </Loaded>
    </Section>
  );
}
