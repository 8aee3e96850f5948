import { NativeSelect, type NativeSelectProps, Textarea, TextInput, type TextInputProps } from "@mantine/core";
import type { ReactElement } from "react";
import { LIMITS } from "../../../model/index.js";

type TextFieldProps = Omit<TextInputProps, "value" | "onChange"> & {
  value: string | null;
  onChange(text: string): void;
};

export function TextField({ value, onChange, ...props }: TextFieldProps): ReactElement {
  return (
    <TextInput
      autoComplete="off"
      maxLength={LIMITS.nameLength}
      pattern={props.required ? ".*\\S.*" : undefined}
      {...props}
      value={value ?? ""}
      onChange={(event) => onChange(event.currentTarget.value)}
    />
  );
}

interface NameFieldsProps {
  item: { name: string; description: string | null };
  example?: string;
  /** Whether the name takes the focus when its form opens. */
  focused?: boolean;
  onChange(changes: { name: string } | { description: string }): void;
}

export function NameFields({ item, example, focused = true, onChange }: NameFieldsProps): ReactElement {
  return (
    <>
      <TextField
        label="Name"
        required
        data-autofocus={focused || undefined}
        placeholder={example && `For example, ${example}`}
        value={item.name}
        onChange={(name) => onChange({ name })}
      />
      <Textarea
        label="Description"
        autosize
        minRows={2}
        maxRows={12}
        maxLength={LIMITS.textLength}
        value={item.description ?? ""}
        onChange={(event) => onChange({ description: event.currentTarget.value })}
      />
    </>
  );
}

interface UnitFieldProps {
  item: { unit: string | null };
  example: string;
  onChange(changes: { unit: string | null }): void;
}

export function UnitField({ item, example, onChange }: UnitFieldProps): ReactElement {
  const set = (unit: string): void => onChange({ unit: unit || null });
  return <TextField label="Unit" placeholder={`For example, ${example}`} value={item.unit} onChange={set} />;
}

interface ChoiceFieldProps extends Omit<NativeSelectProps, "value" | "onChange" | "data"> {
  choices: { id: string; name: string }[];
  /** The words for choosing nothing. Left out, something is always chosen. */
  none?: string;
  value: string | null;
  onChange(id: string | null): void;
}

export function ChoiceField({ choices, none, value, onChange, ...props }: ChoiceFieldProps): ReactElement {
  return (
    <NativeSelect {...props} value={value ?? ""} onChange={(event) => onChange(event.currentTarget.value || null)}>
      {none !== undefined && <option value="">{none}</option>}
      {choices.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </NativeSelect>
  );
}
