import { MultiSelect } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import type { Project } from "../editing/definition.js";
import { distinctNames } from "../../../model/index.js";

const SUGGESTIONS = 30;

interface ProjectPickerProps {
  label: string;
  projects: Project[];
  /** Picking another replaces the one before. */
  single?: boolean;
  value: string[];
  onChange(ids: string[]): void;
}

export function ProjectPicker({ label, projects, single, value, onChange }: ProjectPickerProps): ReactElement {
  const [opened, setOpened] = useState(false);
  const data = useMemo(
    () => [...distinctNames(projects)].map(([id, name]) => ({ value: id, label: name })),
    [projects],
  );
  return (
    <MultiSelect
      label={label}
      withAsterisk
      placeholder="Type to find a project"
      nothingFoundMessage="No such project"
      searchable
      hidePickedOptions
      selectFirstOptionOnChange
      limit={SUGGESTIONS}
      data={data}
      value={value}
      dropdownOpened={opened}
      onDropdownOpen={() => setOpened(true)}
      onDropdownClose={() => setOpened(false)}
      onInput={() => setOpened(true)}
      onChange={(ids) => {
        onChange(single ? ids.slice(-1) : ids);
        setOpened(false);
      }}
    />
  );
}
