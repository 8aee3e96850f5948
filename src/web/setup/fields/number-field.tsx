import { Button, Group, Stack, Text, Textarea, TextInput, type TextInputProps } from "@mantine/core";
import { type ClipboardEvent, type ReactElement, useState } from "react";
import { isSameValue } from "../editing/merge.js";
import { formatPercent, formatQuantity, pluralise } from "../../../utils/index.js";
import {
  holdsSeveralCells,
  type Interpretation,
  parseCashFlows,
  parseNumber,
  scaleDecimal,
  ParseError,
  cashFlowsToText,
  numberToText,
} from "./parse-numbers.js";

type InputProps = Pick<TextInputProps, "label" | "description" | "placeholder" | "required" | "aria-label">;

interface FieldProps<T> extends InputProps {
  value: T | null;
  onChange(value: T | null): void;
}

interface ParsedFieldProps<T> extends FieldProps<T> {
  multiline?: boolean;
  parse(text: string): T | null;
  format(value: T | null): string;
  /** A note under the field that says how the text was parsed. */
  echo(value: T, text: string): string | undefined;
}

export function InterpretationButtons({
  interpretations,
  onPick,
}: {
  interpretations: Interpretation[];
  onPick(text: string): void;
}): ReactElement[] {
  return interpretations.map(({ label, text }) => (
    <Button key={text} variant="default" size="compact-xs" onClick={() => onPick(text)}>
      {label}
    </Button>
  ));
}

/** Text that does not parse stays in the field, and stops its form from being submitted. */
function ParsedField<T>({
  value,
  onChange,
  multiline,
  parse,
  format,
  echo,
  ...inputProps
}: ParsedFieldProps<T>): ReactElement {
  const [lastTyped, setTyped] = useState<{ text: string; value: T | null; parseError?: ParseError }>();
  const [typing, setTyping] = useState(false);
  const typed = lastTyped !== undefined && isSameValue(lastTyped.value, value) ? lastTyped : undefined;
  const enter = (text: string): void => {
    try {
      const entered = parse(text);
      setTyped({ text, value: entered });
      onChange(entered);
    } catch (parseError) {
      if (!(parseError instanceof ParseError)) throw parseError;
      setTyped({ text, value, parseError });
    }
  };
  const keepCellsApart = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData.getData("text/plain");
    if (!holdsSeveralCells(pasted)) return;
    event.preventDefault();
    enter(pasted.trim().replace(/[\t\r\n]+/g, "; "));
  };
  const { text = format(value), parseError } = typed ?? {};
  // Hide the error while typing: half a number, such as a minus sign, is not yet a mistake.
  const shownError = typing && parseError?.interpretations.length === 0 ? undefined : parseError;
  const note = parseError === undefined && value !== null ? echo(value, text) : undefined;
  const input = {
    ...inputProps,
    ref: (element: HTMLInputElement | HTMLTextAreaElement | null) =>
      element?.setCustomValidity(parseError?.message ?? ""),
    value: text,
    error: shownError?.message,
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
      {parseError !== undefined && parseError.interpretations.length > 0 && (
        <Group gap={6}>
          <InterpretationButtons interpretations={parseError.interpretations} onPick={enter} />
        </Group>
      )}
      {note && (
        <Text size="xs" c="dimmed">
          {note}
        </Text>
      )}
    </Stack>
  );
}

interface NumberFieldProps extends FieldProps<number> {
  /** What is wrong with a number, if anything. */
  check?(value: number): string | false;
}

function parseAndCheck(text: string, check: NumberFieldProps["check"]): number | null {
  const value = parseNumber(text);
  const problem = value !== null && check?.(value);
  if (problem) throw new ParseError(problem);
  return value;
}

export function NumberField({ check, ...props }: NumberFieldProps): ReactElement {
  const echo = (value: number, text: string): string | undefined =>
    Number(text) === value ? undefined : `Read as ${formatQuantity(value)}`;
  return <ParsedField {...props} parse={(text) => parseAndCheck(text, check)} format={numberToText} echo={echo} />;
}

/** Shows a fraction such as 0.08 as 8. `check` is given the percentage. */
export function PercentField({ check, ...props }: NumberFieldProps): ReactElement {
  const parse = (text: string): number | null => scaleDecimal(parseAndCheck(text.replace(/%\s*$/, ""), check), 0.01);
  const format = (share: number | null): string => numberToText(scaleDecimal(share, 100));
  // Spreadsheets hold 8% as 0.08, so someone may type 0.08 and mean 8%.
  const echo = (share: number): string | undefined =>
    share > 0 && share < 0.01 ? `Read as ${formatPercent(share, 6)}, not ${formatPercent(share * 100, 4)}` : undefined;
  return <ParsedField {...props} parse={parse} format={format} echo={echo} />;
}

/** Shows a value such as 0.08 as 8 points. */
export function PointsField(props: FieldProps<number>): ReactElement {
  const toValue = (points: number | null): void => props.onChange(scaleDecimal(points, 0.01));
  return <NumberField {...props} value={scaleDecimal(props.value, 100)} onChange={toValue} />;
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
    <ParsedField
      description="Net cash flows from year 0, such as -100; 30; 45. You can paste a row or a column of cells."
      {...props}
      multiline
      parse={parseCashFlows}
      format={cashFlowsToText}
      echo={echo}
    />
  );
}
