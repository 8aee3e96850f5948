import { Anchor, Button, Progress, Table } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import { formatNumber, pluralise } from "../../../utils/index.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { useCaseLookup } from "../../dashboard/live/case-lookup.js";
import panel from "../panel.module.css";
import { Hint } from "../parts.js";
import type { Raters, Row, Rule } from "./board.js";
import { projectLink } from "./heat-map.js";
import { RuleDialog } from "./rule-dialog.js";

function describeRule({ raters, pools }: Rule): string {
  if (raters === null)
    return pools
      ? "Each project goes to the experts who are matched with its tags."
      : "Every expert rates every project.";
  const among = pools ? " among the experts who are matched with its tags" : "";
  return `Each project gets ${pluralise(raters, "rater")}${among}, with the loads kept even.`;
}

export function RatersTab({ rows, raters }: { rows: Row[]; raters: Raters }): ReactElement {
  const round = useOutline().rounds.at(-1);
  const { nameOf } = useCaseLookup();
  const [choosing, setChoosing] = useState(false);
  const { rule, scope, workloads, conflicts } = raters;
  const byHand = rows.filter((row) => row.byHand).length;
  const exceptions = byHand === 0 ? "" : ` The raters of ${pluralise(byHand, "project")} were chosen by hand.`;
  const isOpen = round?.closedAt === undefined;
  return (
    <>
      <Section
        title={`Who rates in round ${round?.number}`}
        lead={
          scope === "NONE"
            ? "This round asks for no ratings."
            : `${describeRule(rule)}${exceptions} Nobody is asked about a project on which they have a conflict of interest.`
        }
        actions={
          isOpen &&
          scope !== "NONE" && (
            <Button variant="default" onClick={() => setChoosing(true)}>
              Choose raters
            </Button>
          )
        }
      >
        {workloads === null && <Hint>The round is anonymous, so who has which projects is not shown.</Hint>}
        {workloads?.length === 0 && <Hint>No expert has been invited yet.</Hint>}
        {workloads !== null && workloads.length > 0 && scope !== "NONE" && (
          <Table>
            <Table.Thead>
              <Table.Tr>
                <Table.Th>Expert</Table.Th>
                <Table.Th ta="right">Projects</Table.Th>
                <Table.Th w="40%" pl="lg">
                  Ratings given
                </Table.Th>
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {workloads.map(({ expert, name, projects, asked, given }) => (
                <Table.Tr key={expert}>
                  <Table.Td style={{ overflowWrap: "anywhere" }}>{name}</Table.Td>
                  <Table.Td ta="right">{formatNumber(projects)}</Table.Td>
                  <Table.Td pl="lg">
                    {asked === 0 ? "None asked" : `${formatNumber(given)} of ${formatNumber(asked)}`}
                    {asked > 0 && (
                      <Progress
                        size="xs"
                        mt={4}
                        value={(100 * given) / asked}
                        aria-label={`Ratings given by ${name}`}
                      />
                    )}
                  </Table.Td>
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        )}
      </Section>
      <Section
        title="Conflicts of interest"
        lead="Experts declare their own. Their ratings of that project do not count, and they see neither the panel’s ratings of it nor the results."
      >
        {conflicts.length === 0 ? (
          <Hint>None has been declared.</Hint>
        ) : (
          <Paged items={conflicts}>
            {(page) => (
              <ul className={panel.rows}>
                {page.map(({ project, name }, index) => (
                  <li key={index}>
                    {name ?? "An expert in an anonymous round"}:{" "}
                    <Anchor component={Link} to={projectLink(project)} underline="always">
                      {nameOf(project)}
                    </Anchor>
                  </li>
                ))}
              </ul>
            )}
          </Paged>
        )}
      </Section>
      {choosing && round && <RuleDialog round={round} raters={raters} onClose={() => setChoosing(false)} />}
    </>
  );
}
