import { Group, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { describeAgreement, pluralise } from "../../../../utils/index.js";
import { graphql } from "../../../api/graphql.js";
import { useApiQuery } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Section } from "../../../common/page.js";
import { SWAP_FIELDS } from "../../../common/portfolio-words.js";
import { Loaded } from "../../../common/states.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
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
              <ul className={classes.rows}>
                {groups.map((result) => {
                  const agreement = describeAgreement(result.beyondChance);
                  return (
                    <li key={result.group}>
                      <Group justify="space-between" gap="xs" style={{ rowGap: 2 }}>
                        <Text fw={560}>{result.group}</Text>
                        <Hint>
                          {pluralise(result.experts, "expert") + (agreement ? ` · agreement ${agreement}` : "")}
                        </Hint>
                      </Group>
                      <Text size="sm">{describePortfolio(result)}</Text>
                    </li>
                  );
                })}
              </ul>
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
