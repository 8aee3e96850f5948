import { Button, Group, Stack, Text, Textarea, TextInput, type TextInputProps } from "@mantine/core";
import { type ClipboardEvent, type ReactElement, useState } from "react";
import { same } from "../editing/merge.js";
import { formatPercent, formatQuantity, pluralise } from "../../../utils/index.js";
import {
  holdsSeveralCells,
  type Reading,
  readCashFlows,
  readNumber,
  scaled,
  Unreadable,
  writeCashFlows,
  writeNumber,
} from "./numbers.js";

type Looks = Pick<TextInputProps, "label" | "description" | "placeholder" | "required" | "aria-label">;

interface FieldProps<T> extends Looks {
  value: T | null;
  onChange(value: T | null): void;
}

interface ReadFieldProps<T> extends FieldProps<T> {
  multiline?: boolean;
  read(text: string): T | null;
  write(value: T | null): string;
  /** Says how the text was understood. */
  echo(value: T, text: string): string | undefined;
}

export function Readings({ readings, onPick }: { readings: Reading[]; onPick(text: string): void }): ReactElement[] {
  return readings.map(({ label, text }) => (
    <Button key={text} variant="default" size="compact-xs" onClick={() => onPick(text)}>
      {label}
    </Button>
  ));
}

/** Text that cannot be read stays in the field, and stops its form from being sent. */
function ReadField<T>({ value, onChange, multiline, read, write, echo, ...looks }: ReadFieldProps<T>): ReactElement {
  const [lastTyped, setTyped] = useState<{ text: string; value: T | null; fault?: Unreadable }>();
  const [typing, setTyping] = useState(false);
  const typed = lastTyped !== undefined && same(lastTyped.value, value) ? lastTyped : undefined;
  const enter = (text: string): void => {
    try {
      const entered = read(text);
      setTyped({ text, value: entered });
      onChange(entered);
    } catch (fault) {
      if (!(fault instanceof Unreadable)) throw fault;
      setTyped({ text, value, fault });
    }
  };
  const keepCellsApart = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData.getData("text/plain");
    if (!holdsSeveralCells(pasted)) return;
    event.preventDefault();
    enter(pasted.trim().replace(/[\t\r\n]+/g, "; "));
  };
  const { text = write(value), fault } = typed ?? {};
  // Half a number, such as a minus sign, is no mistake yet.
  const shownFault = typing && fault?.readings.length === 0 ? undefined : fault;
  const understood = fault === undefined && value !== null ? echo(value, text) : undefined;
  const input = {
    ...looks,
    ref: (element: HTMLInputElement | HTMLTextAreaElement | null) => element?.setCustomValidity(fault?.message ?? ""),
    value: text,
    error: shownFault?.message,
    autoComplete: "off",
    onChange: ({ currentTarget }: { currentTarget: { value: string } }) => {
      setTyping(true);
      enter(currentTarget.value);
    },
    onBlur: () => setTyping(false),
    onInvalid: () => setTyping(false),
  };
  return (
    <Stack gap={4}>
      {multiline ? <Textarea {...input} autosize maxRows={6} /> : <TextInput {...input} onPaste={keepCellsApart} />}
      {fault !== undefined && fault.readings.length > 0 && (
        <Group gap={6}>
          <Readings readings={fault.readings} onPick={enter} />
        </Group>
      )}
      {understood && (
        <Text size="xs" c="dimmed">
          {understood}
        </Text>
      )}
    </Stack>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  /** What is wrong with a number, if anything. */
  check?(value: number): string | false;
}

function readChecked(text: string, check: NumberFieldProps["check"]): number | null {
  const value = readNumber(text);
  const fault = value !== null && check?.(value);
  if (fault) throw new Unreadable(fault);
  return value;
}

export function NumberField({ check, ...props }: NumberFieldProps): ReactElement {
  const echo = (value: number, text: string): string | undefined =>
    Number(text) === value ? undefined : `Read as ${formatQuantity(value)}`;
  return <ReadField {...props} read={(text) => readChecked(text, check)} write={writeNumber} echo={echo} />;
}

/** Shows a share such as 0.08 as 8. `check` is given the percentage. */
export function PercentField({ check, ...props }: NumberFieldProps): ReactElement {
  const read = (text: string): number | null => scaled(readChecked(text.replace(/%\s*$/, ""), check), 0.01);
  const write = (share: number | null): string => writeNumber(scaled(share, 100));
  // Spreadsheets hold 8% as 0.08, and so may those who use them.
  const echo = (share: number): string | undefined =>
    share > 0 && share < 0.01 ? `Read as ${formatPercent(share, 6)}, not ${formatPercent(share * 100, 4)}` : undefined;
  return <ReadField {...props} read={read} write={write} echo={echo} />;
}

export function DiscountRateField(props: FieldProps<number>): ReactElement {
  return (
    <PercentField
      label="Discount rate (% a year)"
      description="How much less money counts for each year that it lies ahead. Write 8 for 8%."
      check={(percent) => (percent <= -100 || percent > 100) && "Give a rate above −100% and up to 100%."}
      {...props}
    />
  );
}

export function CashFlowsField(props: FieldProps<number[]>): ReactElement {
  const echo = (flows: number[]): string =>
    `${pluralise(flows.length, "year")}, starting with ${formatQuantity(flows[0] ?? 0)} in year 0`;
  return (
    <ReadField
      description="Net cash flows from year 0, such as -100; 30; 45. You can paste a row or a column of cells."
      {...props}
      multiline
      read={readCashFlows}
      write={writeCashFlows}
      echo={echo}
    />
  );
}
