import { SimpleGrid, Text } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import { quoteName } from "../../../utils/index.js";
import { type Edit, newId, type Rule, tagsOf } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { type Editing, ItemEditor } from "../editing/item-editor.js";
import { KindField, type KindWords } from "../fields/kind-field.js";
import { NumberField, PercentField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { describeRule, projectNames } from "./describe.js";
import { ProjectPicker } from "./project-picker.js";

const KINDS: Record<Rule["kind"], KindWords> = {
  COUNT: {
    name: "How many of a set",
    explanation: "At most 1 for alternatives, or at least 1 for something that must be done.",
  },
  REQUIRES: { name: "One project needs others", explanation: "A second stage makes sense only with the first." },
  SHARE: {
    name: "A share of a budget",
    explanation: "At least a fifth of the money goes to projects with a certain tag.",
  },
};

const UNSET = { projects: null, tag: null, resource: null, min: null, max: null, project: null, needs: null };

const newRule = (): Rule => ({ id: newId(), name: null, kind: "COUNT", ...UNSET });

const removalOf = ({ id }: Rule): Removal => ({
  edit: { remove: { rules: [id] } },
  consequence: "Portfolios will no longer have to meet it.",
});

/** What stops a rule from being saved, if anything. */
function faultOf({ kind, projects, tag, resource, min, max, project, needs }: Rule): string | undefined {
  if (kind === "REQUIRES") {
    if (project === null || !needs?.length) return "Choose a project, and at least one that it needs.";
    return needs.includes(project) ? "A project cannot need itself." : undefined;
  }
  if (kind === "SHARE" && (tag === null || resource === null)) return "Choose a tag and a budget.";
  if (tag === null && !projects?.length) return "Choose the projects to count.";
  if (min === null && max === null) return "Give the least, the most or both.";
  return (min ?? 0) > (max ?? Infinity) ? "The least is above the most." : undefined;
}

function planRule(rule: Rule): Edit {
  const fault = faultOf(rule);
  if (fault !== undefined) throw new Error(fault);
  return { save: { rules: [rule] } };
}

export function RuleEditor(editing: Editing): ReactElement {
  return (
    <ItemEditor {...editing} list="rules" blank={newRule} plan={planRule} removal={removalOf}>
      {(form) => <RuleForm {...form} />}
    </ItemEditor>
  );
}

function RuleForm(form: FormProps<Rule>): ReactElement {
  const { draft, change, definition } = form;
  const names = useMemo(() => projectNames(definition), [definition]);
  return (
    <>
      <TextField
        label="Name"
        data-autofocus
        placeholder="Why the rule is there (optional)"
        value={draft.name}
        onChange={(name) => change({ name: name || null })}
      />
      <KindField
        label="What does it limit?"
        kinds={KINDS}
        value={draft.kind}
        onChange={(kind) => change({ ...UNSET, kind })}
      />
      {draft.kind === "REQUIRES" ? <NeedFields {...form} /> : <BoundFields key={draft.kind} {...form} />}
      {faultOf(draft) === undefined && (
        <Text size="sm" bg="gray.0" p="sm" bdrs="md" role="status">
          {describeRule(draft, definition, names)}
        </Text>
      )}
    </>
  );
}

function NeedFields({ draft: rule, change, definition: { projects } }: FormProps<Rule>): ReactElement {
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
        label="Needs all of these"
        projects={projects}
        value={rule.needs ?? []}
        onChange={(needs) => change({ needs })}
      />
    </>
  );
}

function BoundFields({ draft: rule, change, definition: { projects, resources } }: FormProps<Rule>): ReactElement {
  const used = useMemo(() => tagsOf(projects), [projects]);
  const tags = rule.tag === null || used.includes(rule.tag) ? used : [...used, rule.tag];
  const isShare = rule.kind === "SHARE";
  const [Bound, unit] = isShare ? [PercentField, " (%)"] : [NumberField, ""];
  const check = (value: number): string | false =>
    isShare
      ? (value < 0 || value > 100) && "Give a share from 0 to 100."
      : (value < 0 || !Number.isInteger(value)) && "Give a whole number, 0 or more.";
  return (
    <>
      <ChoiceField
        label="Which projects"
        description={tags.length === 0 ? "No project has a tag yet. Tags are given on the Projects screen." : undefined}
        required={isShare}
        choices={tags.map((tag) => ({ id: tag, name: `Those tagged ${quoteName(tag)}` }))}
        none={isShare ? "Choose a tag" : "Those that I pick"}
        value={rule.tag}
        onChange={(tag) => change({ tag, projects: null })}
      />
      {isShare && (
        <ChoiceField
          label="Budget"
          required
          choices={resources}
          none="Choose a budget"
          value={rule.resource}
          onChange={(resource) => change({ resource })}
        />
      )}
      {!isShare && rule.tag === null && (
        <ProjectPicker
          label="Projects"
          projects={projects}
          value={rule.projects ?? []}
          onChange={(picked) => change({ projects: picked })}
        />
      )}
      <SimpleGrid cols={2}>
        <Bound
          label={`At least${unit}`}
          placeholder="No limit"
          check={check}
          value={rule.min}
          onChange={(min) => change({ min })}
        />
        <Bound
          label={`At most${unit}`}
          placeholder="No limit"
          check={check}
          value={rule.max}
          onChange={(max) => change({ max })}
        />
      </SimpleGrid>
    </>
  );
}
