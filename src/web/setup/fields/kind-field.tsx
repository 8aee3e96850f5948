import { Radio, Stack } from "@mantine/core";
import type { ReactElement } from "react";

export interface KindLabel {
  name: string;
  explanation: string;
}

interface KindFieldProps<Kind extends string> {
  label: string;
  kinds: Record<Kind, KindLabel>;
  value: Kind;
  onChange(kind: Kind): void;
}

/** A choice between a few kinds, each of them explained. */
export function KindField<Kind extends string>({ label, kinds, value, onChange }: KindFieldProps<Kind>): ReactElement {
  return (
    <Radio.Group label={label} value={value} onChange={onChange}>
      <Stack gap="xs" mt={6}>
        {Object.entries<KindLabel>(kinds).map(([kind, { name, explanation }]) => (
          <Radio key={kind} value={kind} label={name} description={explanation} />
        ))}
      </Stack>
    </Radio.Group>
  );
}
