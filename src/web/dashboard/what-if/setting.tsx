import { Group, NumberInput, Slider, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";

interface SettingProps {
  label: string;
  unit?: string | null;
  value: number;
  /** The end of the slider. A larger number can be typed. */
  reach: number;
  onSet(value: number): void;
}

/** A number to drag or type. It is set when the person has finished, since each one starts a solve. */
export function Setting({ label, unit, value, reach, onSet }: SettingProps): ReactElement {
  const [draft, setDraft] = useState<{ over: number; value: number | string }>();
  const shown = draft?.over === value ? draft.value : value;
  const change = (next: number | string): void => setDraft({ over: value, value: next });
  const finish = (next: number | string): void => {
    setDraft(undefined);
    if (next !== "" && Number.isFinite(Number(next)) && Number(next) !== value) onSet(Number(next));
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
          max={Math.max(reach, value)}
          step={10 ** Math.round(Math.log10(reach / 200))}
          value={Number(shown)}
          onChange={change}
          onChangeEnd={finish}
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
        onBlur={() => finish(shown)}
        onKeyDown={({ key }) => key === "Enter" && finish(shown)}
      />
    </Group>
  );
}
