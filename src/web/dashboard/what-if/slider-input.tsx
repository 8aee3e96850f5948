import { Group, NumberInput, Slider, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";

interface SliderInputProps {
  label: string;
  unit?: string | null;
  value: number;
  /** A larger number can still be typed. */
  sliderMax: number;
  onCommit(value: number): void;
}

/** A slider with a number field. It commits only on release, blur or Enter, since each value starts a solve. */
export function SliderInput({ label, unit, value, sliderMax, onCommit }: SliderInputProps): ReactElement {
  const [draft, setDraft] = useState<{ over: number; value: number | string }>();
  const shown = draft?.over === value ? draft.value : value;
  const change = (next: number | string): void => setDraft({ over: value, value: next });
  const commit = (next: number | string): void => {
    setDraft(undefined);
    if (next !== "" && Number.isFinite(Number(next)) && Number(next) !== value) onCommit(Number(next));
  };
  return (
    <Group gap="sm" wrap="nowrap" align="flex-end">
      <Stack gap={4} flex={1} miw={0}>
        <Text size="sm" truncate>
          {unit ? `${label} (${unit})` : label}
        </Text>
        <Slider
          thumbLabel={label}
          label={null}
          color="blue"
          size="sm"
          max={Math.max(sliderMax, value)}
          step={10 ** Math.round(Math.log10(sliderMax / 200))}
          value={Number(shown)}
          onChange={change}
          onChangeEnd={commit}
        />
      </Stack>
      <NumberInput
        aria-label={label}
        w={120}
        thousandSeparator=","
        allowedDecimalSeparators={["."]}
        allowNegative={false}
        hideControls
        value={shown}
        onChange={change}
        onBlur={() => commit(shown)}
        onKeyDown={({ key }) => key === "Enter" && commit(shown)}
      />
    </Group>
  );
}
