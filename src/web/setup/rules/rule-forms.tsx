import { Checkbox, SimpleGrid } from "@mantine/core";
import { type ComponentType, type ReactElement, useMemo } from "react";
import { quoteName } from "../../../utils/index.js";
import { type Rule, tagsOf } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import type { KindLabel } from "../fields/kind-field.js";
import { NumberField, PercentField } from "../fields/number-field.js";
import { ChoiceField } from "../fields/plain-fields.js";
import { ProjectPicker } from "./project-picker.js";

interface RuleKindForm extends KindLabel {
  Fields: ComponentType<FormProps<Rule>>;
  /** What stops the rule from being saved, if anything. */
  findProblem(rule: Rule): string | undefined;
}

/** The form for each kind of rule, in the order in which they are offered. */
export const RULE_FORMS: Record<Rule["kind"], RuleKindForm> = {
  COUNT: {
    name: "How many of a set",
    explanation: "At most 1 for alternatives, or at least 1 for something that must be done.",
    Fields: CountFields,
    findProblem: (rule) =>
      rule.tag === null && !rule.projects?.length ? "Choose the projects to count." : findBoundsProblem(rule),
  },
  REQUIRES: {
    name: "One project needs others",
    explanation: "A second stage makes sense only with the first.",
    Fields: RequiresFields,
    findProblem({ project, needs }) {
      if (project === null || !needs?.length) return "Choose a project, and at least one that it needs.";
      return needs.includes(project) ? "A project cannot need itself." : undefined;
    },
  },
  SHARE: {
    name: "A share of a budget",
    explanation: "At least a fifth of the money goes to projects with a certain tag.",
    Fields: ShareFields,
    findProblem: (rule) =>
      rule.tag === null || rule.resource === null ? "Choose a tag and a budget." : findBoundsProblem(rule),
  },
};

function findBoundsProblem({ min, max }: Rule): string | undefined {
  if (min === null && max === null) return "Give the least, the most or both.";
  return (min ?? 0) > (max ?? Infinity) ? "The least is above the most." : undefined;
}

function CountFields(form: FormProps<Rule>): ReactElement {
  const { draft: rule, change, definition } = form;
  return (
    <>
      <TagField {...form} none="Those that I pick" />
      {rule.tag === null && (
        <ProjectPicker
          label="Projects"
          projects={definition.projects}
          value={rule.projects ?? []}
          onChange={(projects) => change({ projects })}
        />
      )}
      <BoundFields
        {...form}
        Field={NumberField}
        check={(count) => (count < 0 || !Number.isInteger(count)) && "Give a whole number, 0 or more."}
      />
    </>
  );
}

const TIMINGS: { id: NonNullable<Rule["timing"]>; name: string }[] = [
  { id: "START", name: "What it needs starts no later" },
  { id: "FINISH", name: "What it needs has finished first" },
];

function RequiresFields({ draft: rule, change, definition: { projects, periods } }: FormProps<Rule>): ReactElement {
  return (
    <>
      <ProjectPicker
        label="This project"
        single
        projects={projects}
        value={rule.project === null ? [] : [rule.project]}
        onChange={([project = null]) => change({ project })}
      />
      <ProjectPicker
        label={rule.any ? "Needs one of these" : "Needs all of these"}
        projects={projects}
        value={rule.needs ?? []}
        onChange={(needs) => change({ needs })}
      />
      <Checkbox
        label="One of them is enough"
        checked={rule.any === true}
        onChange={({ currentTarget }) => change({ any: currentTarget.checked || null })}
      />
      {periods.length > 0 && (
        <ChoiceField
          label="Timing"
          choices={TIMINGS}
          none="Any order will do"
          value={rule.timing}
          onChange={(chosen) => change({ timing: TIMINGS.find(({ id }) => id === chosen)?.id ?? null })}
        />
      )}
    </>
  );
}

function ShareFields(form: FormProps<Rule>): ReactElement {
  const { draft: rule, change, definition } = form;
  return (
    <>
      <TagField {...form} none="Choose a tag" required />
      <ChoiceField
        label="Budget"
        required
        choices={definition.resources}
        none="Choose a budget"
        value={rule.resource}
        onChange={(resource) => change({ resource })}
      />
      <BoundFields
        {...form}
        Field={PercentField}
        suffix=" (%)"
        check={(percent) => (percent < 0 || percent > 100) && "Give a share from 0 to 100."}
      />
    </>
  );
}

interface TagFieldProps extends FormProps<Rule> {
  /** The label for choosing no tag. */
  none: string;
  required?: boolean;
}

function TagField({ draft: rule, change, definition: { projects }, none, required }: TagFieldProps): ReactElement {
  const used = useMemo(() => tagsOf(projects), [projects]);
  const tags = rule.tag === null || used.includes(rule.tag) ? used : [...used, rule.tag];
  return (
    <ChoiceField
      label="Which projects"
      description={tags.length === 0 ? "No project has a tag yet. Tags are given on the Projects screen." : undefined}
      required={required}
      choices={tags.map((tag) => ({ id: tag, name: `Those tagged ${quoteName(tag)}` }))}
      none={none}
      value={rule.tag}
      onChange={(tag) => change({ tag, projects: null })}
    />
  );
}

interface BoundFieldsProps extends FormProps<Rule> {
  Field: typeof NumberField;
  /** Goes after each label. */
  suffix?: string;
  check(value: number): string | false;
}

function BoundFields({ draft: rule, change, Field, suffix = "", check }: BoundFieldsProps): ReactElement {
  const common = { placeholder: "No limit", check };
  return (
    <SimpleGrid cols={2}>
      <Field {...common} label={`At least${suffix}`} value={rule.min} onChange={(min) => change({ min })} />
      <Field {...common} label={`At most${suffix}`} value={rule.max} onChange={(max) => change({ max })} />
    </SimpleGrid>
  );
}
