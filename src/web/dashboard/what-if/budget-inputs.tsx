import { NumberInput, SimpleGrid } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { totalBudget, withBudgets } from "../../../model/index.js";
import { lookup } from "../../../utils/index.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { useResults } from "../live/use-portfolio.js";
import { SliderInput } from "./slider-input.js";
import { withBudget, withPeriodBudget } from "./what-if.js";

/** Each resource's total, and below it the budgets of its periods. */
export function BudgetInputs(): ReactElement[] {
  const { whatIf, setWhatIf } = useResults();
  const caseLookup = useCaseLookup();
  const { resources, periods } = caseLookup;
  return withBudgets(caseLookup, whatIf).resources.map((resource, index) => {
    const { id, name, unit, budgetByPeriod } = resource;
    return (
      <div key={id}>
        <SliderInput
          label={periods.length > 0 ? `${name} in all` : name}
          unit={unit}
          value={totalBudget(resource) ?? 0}
          sliderMax={2 * (totalBudget(resources[index] ?? resource) || 50)}
          onCommit={(amount) => setWhatIf(withBudget(whatIf, caseLookup, id, amount))}
        />
        {budgetByPeriod && (
          <SimpleGrid cols={{ base: 3, md: 4 }} spacing={6} mt={6}>
            {periods.map((period) => (
              <PeriodInput
                key={period.id}
                label={period.name}
                resource={name}
                value={lookup(budgetByPeriod, period.id) ?? 0}
                onCommit={(amount) => setWhatIf(withPeriodBudget(whatIf, caseLookup, id, period.id, amount))}
              />
            ))}
          </SimpleGrid>
        )}
      </div>
    );
  });
}

interface PeriodInputProps {
  label: string;
  resource: string;
  value: number;
  onCommit(value: number): void;
}

/** A scaled budget has fifteen digits, of which this many are shown. */
const DIGITS_SHOWN = 10;

/** It commits only on blur or Enter, since each value starts a solve. */
function PeriodInput({ label, resource, value, onCommit }: PeriodInputProps): ReactElement {
  const [typed, setTyped] = useState<number | string>();
  const rounded = Number(value.toPrecision(DIGITS_SHOWN));
  const commit = (): void => {
    setTyped(undefined);
    if (typed !== "" && Number.isFinite(Number(typed)) && Number(typed) !== rounded) onCommit(Number(typed));
  };
  return (
    <NumberInput
      label={label}
      aria-label={`${resource} in ${label}`}
      size="xs"
      thousandSeparator=","
      allowedDecimalSeparators={["."]}
      hideControls
      value={typed ?? rounded}
      onValueChange={({ value: text }, { event }) => event && setTyped(text)}
      onBlur={commit}
      onKeyDown={({ key }) => key === "Enter" && commit()}
    />
  );
}
