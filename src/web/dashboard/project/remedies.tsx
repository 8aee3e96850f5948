import { Table, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { WhatIf } from "../../../model/index.js";
import { formatAmount } from "../../../utils/index.js";
import { Section } from "../../common/page.js";
import { Failure, Loading } from "../../common/states.js";
import { searchLongerAction } from "../live/analysis-view.js";
import { useAnalysis } from "../live/use-analysis.js";
import { Notice } from "../parts/notice.js";
import { type Explained, REMEDIES } from "./operations.js";
import classes from "./project.module.css";

export type Subject = { decision: string } | { whatIf: WhatIf };

/** What would get a project in. It takes many solves, so the rest of the page does not wait for it. */
export function Remedies({ explained, subject }: { explained: Explained; subject: Subject }): ReactElement {
  const { project, outcome, profile } = explained;
  const isDecided = "decision" in subject;
  const analysis = useAnalysis(REMEDIES, { ...subject, project }, { rerunOnChange: !isDecided });
  const title = outcome === "TERMINATED" ? "What would keep it going" : "What would get it in";
  const { error, result, outdated, runAgain, runLonger } = analysis;
  if (error !== undefined || result === undefined || (outdated && !isDecided)) {
    return (
      <Section title={title}>
        {error ? (
          <Failure error={error} retry={runAgain} />
        ) : (
          <Loading label="Trying lower costs and better results…" />
        )}
      </Section>
    );
  }
  const { summary, costs = [], concerns = [] } = result.projects[0]?.remedies ?? {};
  const rows = [
    ...costs.map(({ resource, cost, ...remedy }) => {
      const { name, amount = 0, unit } = profile.costs.find((each) => each.resource === resource) ?? {};
      const label = profile.costs.length > 1 ? `Cost: ${name}` : "Cost";
      return { ...remedy, name: label, now: formatAmount(amount, unit), works: cost !== null };
    }),
    ...concerns.map(({ concern, level, figure, ...remedy }) => ({
      ...remedy,
      now: profile.scores.find((each) => each.concern === concern)?.result,
      works: (level ?? figure) !== null,
    })),
  ];
  const basis = `Each row changes one thing, with all else ${isDecided ? "as it was at the decision" : "as it is"}.`;
  return (
    <Section title={title} lead={summary && `${summary} ${basis}`}>
      {(summary === undefined || rows.some(({ exact }) => !exact)) && (
        <Notice title="Not exact" action={searchLongerAction(runLonger)}>
          Some figures could not be established exactly. Any that is given would work.
        </Notice>
      )}
      {rows.length > 0 && (
        <Table aria-label={title} className={classes.table}>
          <Table.Thead>
            <Table.Tr>
              <Table.Th>What</Table.Th>
              <Table.Th>It has</Table.Th>
              <Table.Th>It would need</Table.Th>
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {rows
              .toSorted((one, other) => Number(other.works) - Number(one.works))
              .map(({ name, now, description, works }, index) => (
                <Table.Tr key={index}>
                  <Table.Th scope="row">{name}</Table.Th>
                  <Table.Td className={classes.now}>{now}</Table.Td>
                  <Table.Td>
                    <Text span inherit fw={works ? 620 : undefined} c={works ? "green.8" : "dimmed"}>
                      {description}
                    </Text>
                  </Table.Td>
                </Table.Tr>
              ))}
          </Table.Tbody>
        </Table>
      )}
    </Section>
  );
}
