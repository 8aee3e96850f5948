import { Radio, SimpleGrid, Stack, Text } from "@mantine/core";
import { type ReactElement, useMemo } from "react";
import { type Definition, type Edit, newId, type Rule, tagsOf, withId } from "../editing/definition.js";
import { type Change, Editor } from "../editing/editor.js";
import { NumberField, PercentField } from "../fields/number-field.js";
import { ChoiceField, TextField } from "../fields/plain-fields.js";
import { describeRule, projectNames } from "./describe.js";
import { ProjectPicker } from "./project-picker.js";

const KINDS: Record<Rule["kind"], [name: string, explanation: string]> = {
  COUNT: ["How many of a set", "At most 1 for alternatives, or at least 1 for something that must be done."],
  REQUIRES: ["One project needs others", "A branch line makes sense only with its trunk line."],
  SHARE: ["A share of a budget", "At least a fifth of the money goes to projects with a certain tag."],
};

const UNSET = { projects: null, tag: null, resource: null, min: null, max: null, project: null, needs: null };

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

export function RuleEditor({
  id,
  definition,
  onClose,
}: {
  id: string;
  definition: Definition;
  onClose(): void;
}): ReactElement {
  const saved = withId(definition.rules, id);
  const names = useMemo(() => projectNames(definition), [definition]);
  return (
    <Editor<Rule>
      definition={definition}
      title={saved ? (saved.name ?? "Rule") : "New rule"}
      find={({ rules }) => withId(rules, id)}
      blank={() => ({ id: newId(), name: null, kind: "COUNT", ...UNSET })}
      plan={planRule}
      removal={() => ({ edit: { remove: { rules: [id] } }, consequence: "Portfolios will no longer have to meet it." })}
      onClose={onClose}
    >
      {(rule, change) => (
        <>
          <TextField
            label="Name"
            data-autofocus
            placeholder="Why the rule is there (optional)"
            value={rule.name}
            onChange={(name) => change({ name: name || null })}
          />
          <Radio.Group
            label="What does it limit?"
            value={rule.kind}
            onChange={(kind) => change({ ...UNSET, kind: kind as Rule["kind"] })}
          >
            <Stack gap="xs" mt={6}>
              {Object.entries(KINDS).map(([value, [name, explanation]]) => (
                <Radio key={value} value={value} label={name} description={explanation} />
              ))}
            </Stack>
          </Radio.Group>
          <RuleFields key={rule.kind} rule={rule} change={change} definition={definition} />
          {faultOf(rule) === undefined && (
            <Text size="sm" bg="gray.0" p="sm" bdrs="md" role="status">
              {describeRule(rule, definition, names)}
            </Text>
          )}
        </>
      )}
    </Editor>
  );
}

function RuleFields({
  rule,
  change,
  definition,
}: {
  rule: Rule;
  change: Change<Rule>;
  definition: Definition;
}): ReactElement {
  const { projects, resources } = definition;
  const used = useMemo(() => tagsOf(projects), [projects]);
  const tags = rule.tag === null || used.includes(rule.tag) ? used : [...used, rule.tag];
  if (rule.kind === "REQUIRES") {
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
        choices={tags.map((tag) => ({ id: tag, name: `Those tagged “${tag}”` }))}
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
