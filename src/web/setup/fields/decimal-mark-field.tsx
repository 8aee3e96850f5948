import { Group, Radio } from "@mantine/core";
import type { ReactElement } from "react";
import type { DecimalMark } from "./parse-numbers.js";

export const DECIMAL_MARKS: { id: DecimalMark; name: string }[] = [
  { id: "POINT", name: "Decimal point: 1,234.5" },
  { id: "COMMA", name: "Decimal comma: 1.234,5" },
];

interface DecimalMarkFieldProps {
  label: string;
  value?: DecimalMark | null;
  onChange(mark: DecimalMark): void;
}

export function DecimalMarkField({ label, value, onChange }: DecimalMarkFieldProps): ReactElement {
  return (
    <Radio.Group label={label} value={value ?? null} onChange={(mark) => onChange(mark as DecimalMark)}>
      <Group mt={6}>
        {DECIMAL_MARKS.map(({ id, name }) => (
          <Radio key={id} value={id} label={name} />
        ))}
      </Group>
    </Radio.Group>
  );
}
