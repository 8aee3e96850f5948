import { Anchor, Badge, Group, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import { graphql } from "../../../api/graphql.js";
import { describePoints, pluralise } from "../../../../utils/index.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOnline, useOutline } from "../../../api/session.js";
import { PortfolioWarnings } from "../../../common/portfolio-warnings.js";
import { isEmptySwap, swapBetween } from "../../../common/portfolio-words.js";
import { StoppedProjects, useDescribeSwap } from "../../../common/project-names.js";
import { Hint } from "../../parts.js";
import { firstLineOf } from "../../words.js";

const PORTFOLIO_SUMMARY = graphql(`
  subscription PortfolioWorth($caseId: ID!, $withCautions: Boolean!) {
    portfolio(caseId: $caseId) {
      failure {
        message
      }
      result {
        status
        value
        selected
        starts {
          project
          period
        }
        terminated
        warnings @include(if: $withCautions) {
          code
          message
        }
      }
    }
  }
`);

/** The live best portfolio, and how it has changed since this screen was opened. */
export function PortfolioSummary({ withCautions = false }: { withCautions?: boolean }): ReactElement {
  const { caseId } = useOutline();
  const { data, error, stale } = useApiSubscription(PORTFOLIO_SUMMARY, { caseId, withCautions });
  const online = useOnline();
  const { result, failure } = (error ? undefined : data?.portfolio) ?? {};
  const now = result?.value == null ? undefined : { ...result, value: describePoints(result.value) };
  const [first, setFirst] = useState(now);
  if (first === undefined && now !== undefined) setFirst(now);
  const swap = swapBetween(first ?? { selected: [] }, now ?? { selected: [] });
  const swapped = now !== undefined && !isEmptySwap(swap);
  const describeSwap = useDescribeSwap(swapped);

  const describe = (): string => {
    const problem = error ?? failure;
    if (problem) return firstLineOf(problem);
    if (stale || !online) return "The server cannot be reached, so this may be out of date.";
    if (!result) return "Working it out…";
    if (result.status === "INFEASIBLE") return "No portfolio meets all the rules.";
    if (now === undefined) return "None was found in time.";
    if (!swapped && now.value === first?.value) return "It follows every change that is made here.";
    return `It was worth ${first?.value} when you came here. ${swapped ? describeSwap(swap) : "The projects are the same."}`;
  };
  return (
    <Stack gap={2} role="status" aria-label="Portfolio">
      <Group gap="xs" style={{ rowGap: 0 }}>
        <Anchor component={Link} to={`/cases/${caseId}/portfolio`} size="sm" fw={600}>
          {now ? `Portfolio: ${pluralise(now.selected.length, "project")}, worth ${now.value}` : "Portfolio"}
        </Anchor>
        {now && result?.status !== "OPTIMAL" && <Badge color="yellow">Not proven best</Badge>}
      </Group>
      {now && result && <StoppedProjects projects={result.terminated} />}
      <Hint>{describe()}</Hint>
      {result?.warnings && <PortfolioWarnings warnings={result.warnings} />}
    </Stack>
  );
}
