import { Badge, Button, Group, Paper, Pill, Stack, Text } from "@mantine/core";
import { IconFlask } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { describeSwap, swapBetween } from "../../common/portfolio-words.js";
import { type CaseLookup, useCaseLookup } from "../live/case-lookup.js";
import { formatAmount, formatGain, formatNumber, formatValue } from "../../../utils/index.js";
import { isSolved } from "../live/operations.js";
import { type Results, useResults } from "../live/use-portfolio.js";
import classes from "../parts/dashboard.module.css";
import { listOverrides } from "./what-if.js";

const MAX_PILLS = 8;

function describeComparison(
  { portfolio, failure, error, staleReason, baseCase, whatIf }: Results,
  { nameOf, formatCost, periods }: CaseLookup,
): string {
  const base = baseCase.portfolio;
  if (error ?? baseCase.error) return "It could not be compared with the case as it stands.";
  if ((staleReason ?? baseCase.staleReason) || !(portfolio ?? failure) || !(base ?? baseCase.failure)) {
    return "Comparing with the case as it stands…";
  }
  if (!isSolved(base)) return "The case as it stands has no portfolio to compare with.";
  if (!isSolved(portfolio))
    return `It has no portfolio. The case as it stands has one worth ${formatValue(base.value)}.`;
  const rescaled = whatIf.weights !== undefined || whatIf.interactions === false;
  const gain = rescaled ? "counted differently, so not comparable" : formatGain(portfolio.value - base.value);
  const proven = portfolio.status === "OPTIMAL" && base.status === "OPTIMAL";
  return [
    `Against the case as it stands: value ${formatValue(base.value)} → ${formatValue(portfolio.value)} (${gain}),`,
    `net cost ${formatAmount(base.cost)} → ${formatCost(portfolio.cost)}.`,
    describeSwap(swapBetween(base, portfolio), nameOf, periods),
    proven ? "" : "Not proven: part of the difference may come from lack of time.",
  ].join(" ");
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
        <Text size="sm" role="status">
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
