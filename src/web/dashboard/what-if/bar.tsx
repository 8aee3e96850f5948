import { Badge, Button, Group, Paper, Pill, Stack, Text } from "@mantine/core";
import { IconFlask } from "@tabler/icons-react";
import type { ReactElement, ReactNode } from "react";
import { swapBetween } from "../../common/portfolio-words.js";
import { type CaseLookup, useCaseLookup } from "../live/case-lookup.js";
import {
  describeDifference,
  describePoints,
  formatAmount,
  formatNumber,
  formatPoints,
  toPoints,
} from "../../../utils/index.js";
import { isSolved } from "../live/operations.js";
import { type Results, useResults } from "../live/use-portfolio.js";
import classes from "../parts/dashboard.module.css";
import { SwapList } from "../parts/swap-list.js";
import { listOverrides } from "./what-if.js";

const MAX_PILLS = 8;

function describeComparison(
  { portfolio, failure, error, staleReason, baseCase, whatIf }: Results,
  { formatCost }: CaseLookup,
): ReactNode {
  const base = baseCase.portfolio;
  if (error ?? baseCase.error) return "It could not be compared with the case as it stands.";
  if ((staleReason ?? baseCase.staleReason) || !(portfolio ?? failure) || !(base ?? baseCase.failure)) {
    return "Comparing with the case as it stands…";
  }
  if (!isSolved(base)) return "The case as it stands has no portfolio to compare with.";
  if (!isSolved(portfolio))
    return `It has no portfolio. The case as it stands has one worth ${describePoints(base.value)}.`;
  const rescaled = whatIf.weights !== undefined || whatIf.interactions === false;
  const change = portfolio.value - base.value;
  const difference =
    toPoints(change) === 0 ? "no change" : `${describeDifference(change, base.value)} ${change > 0 ? "more" : "less"}`;
  const proven = portfolio.status === "OPTIMAL" && base.status === "OPTIMAL";
  return (
    <Stack gap={6}>
      <div>
        Against the case as it stands:{" "}
        <b>
          {formatPoints(base.value)} → {describePoints(portfolio.value)}
        </b>
        , {rescaled ? "counted differently, so not comparable" : difference}. Budget used{" "}
        <b>
          {formatAmount(base.cost)} → {formatCost(portfolio.cost)}
        </b>
        .{!proven && " Not proven: part of the difference may come from lack of time."}
      </div>
      <SwapList swap={swapBetween(base, portfolio)} />
    </Stack>
  );
}

/** A sticky bar that lists the active what-if's overrides, and compares its portfolio with the base case. */
export function WhatIfBar(): ReactElement {
  const results = useResults();
  const caseLookup = useCaseLookup();
  const overrides = listOverrides(results.whatIf, caseLookup);
  return (
    <Paper component="section" aria-label="Active what-if" className={classes.whatIf} p="sm">
      <Stack gap={6}>
        <Group gap="xs">
          <Group gap={6} c="blue.8" wrap="nowrap">
            <IconFlask size={18} aria-hidden />
            <Text fw={620} size="sm">
              What-if
            </Text>
          </Group>
          {overrides.slice(0, MAX_PILLS).map(({ label, undo }, index) => (
            <Pill
              key={index}
              bg="var(--mantine-color-body)"
              size="md"
              fz="sm"
              withRemoveButton
              onRemove={() => results.setWhatIf(undo())}
              removeButtonProps={{ "aria-label": `Undo: ${label}`, "aria-hidden": false, tabIndex: 0 }}
            >
              {label}
            </Pill>
          ))}
          {overrides.length > MAX_PILLS && <Text size="sm">and {formatNumber(overrides.length - MAX_PILLS)} more</Text>}
          <Button variant="default" size="xs" ml="auto" onClick={() => results.setWhatIf({})}>
            Clear the what-if
          </Button>
        </Group>
        <Text component="div" size="sm" role="status">
          {describeComparison(results, caseLookup)}
        </Text>
      </Stack>
      <div className={classes.reminder} aria-hidden>
        <Badge color="blue" variant="filled" size="lg" leftSection={<IconFlask size={14} />}>
          What-if
        </Badge>
      </div>
    </Paper>
  );
}
