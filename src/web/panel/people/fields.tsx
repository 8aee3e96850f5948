import { Autocomplete, NativeSelect, Textarea } from "@mantine/core";
import type { ReactElement } from "react";
import { LIMITS } from "../../../model/index.js";
import { LONGEST_MAIL_MESSAGE } from "../../../utils/email.js";
import { pluralise } from "../../../utils/index.js";

export interface FieldProps<T> {
  value: T;
  onChange(value: T): void;
}

const DAY_MS = 86_400_000;
const LIFETIME_DAYS = [1, 7, 30, 90];

export const expiryIn = (days: number): string | null =>
  days ? new Date(Date.now() + days * DAY_MS).toISOString() : null;

export function ExpiryField(props: FieldProps<number> & { label: string; byDefault?: string }): ReactElement {
  const { label, byDefault = "Never", value, onChange } = props;
  const lifetimes = LIFETIME_DAYS.map((days) => ({ value: String(days), label: `In ${pluralise(days, "day")}` }));
  return (
    <NativeSelect
      label={label}
      data={[{ value: "0", label: byDefault }, ...lifetimes]}
      value={String(value)}
      onChange={(event) => onChange(Number(event.currentTarget.value))}
    />
  );
}

export function GroupField({ groups, ...field }: FieldProps<string> & { groups: string[] }): ReactElement {
  return <Autocomplete label="Group" placeholder="None" data={groups} maxLength={LIMITS.nameLength} {...field} />;
}

export function MessageField(props: FieldProps<string> & { label?: string; description?: string }): ReactElement {
  const { value, onChange, ...words } = props;
  return (
    <Textarea
      label="Your message"
      description="Birnam adds a greeting and their own link, and for experts the deadline and the minutes it takes."
      autosize
      minRows={2}
      maxRows={8}
      maxLength={LONGEST_MAIL_MESSAGE}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
      {...words}
    />
  );
}
