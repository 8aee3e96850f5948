import { Checkbox, Fieldset, Stack, TagsInput, Text } from "@mantine/core";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { counted } from "../../../model/index.js";
import {
  type Definition,
  JUST_STARTED,
  newProject,
  type Project,
  tagsOf,
  withId,
  withUnit,
} from "../editing/definition.js";
import { type Change, Editor, type Removal } from "../editing/editor.js";
import { AmountFields, PerformanceFields } from "../fields/figure-fields.js";
import { NumberField } from "../fields/number-field.js";
import { NameFields } from "../fields/plain-fields.js";
import { blockedBy } from "../rules/describe.js";

function removalOf({ id }: Project, latest: Definition): Removal {
  const rules = latest.rules.filter(({ project, projects, needs }) =>
    [project, ...(projects ?? []), ...(needs ?? [])].includes(id),
  );
  if (rules.length > 0) return blockedBy(rules, latest);
  const interactions = latest.interactions.filter(({ projects }) => projects.includes(id)).map((each) => each.id);
  const also =
    interactions.length === 0 ? "" : `, with ${counted(interactions.length, "interaction")} that it takes part in`;
  return { edit: { remove: { projects: [id], interactions } }, consequence: `Its figures are deleted${also}.` };
}

interface ProjectEditorProps {
  id: string;
  /** The concern to start at. */
  concern?: string;
  definition: Definition;
  onClose(): void;
}

export function ProjectEditor({ id, concern, definition, onClose }: ProjectEditorProps): ReactElement {
  return (
    <Editor<Project>
      definition={definition}
      title={withId(definition.projects, id)?.name ?? "New project"}
      find={({ projects }) => withId(projects, id)}
      blank={newProject}
      plan={(project) => ({ save: { projects: [project] } })}
      removal={removalOf}
      onClose={onClose}
    >
      {(project, change) => <ProjectForm project={project} change={change} definition={definition} concern={concern} />}
    </Editor>
  );
}

interface FormProps {
  project: Project;
  change: Change<Project>;
  definition: Definition;
  concern?: string;
}

function ProjectForm({ project, change, definition, concern }: FormProps): ReactElement {
  const { resources, concerns, projects } = definition;
  const tags = useMemo(() => tagsOf(projects), [projects]);
  const [wasOngoing] = useState(project.ongoing);
  useEffect(() => {
    if (concern === undefined) return;
    // The drawer gives the focus to the first field with this mark.
    for (const marked of document.querySelectorAll("form [data-autofocus]")) marked.removeAttribute("data-autofocus");
    document
      .querySelector(`[data-concern="${CSS.escape(concern)}"] :is(input, textarea)`)
      ?.setAttribute("data-autofocus", "");
  }, [concern]);
  return (
    <>
      <NameFields item={project} onChange={change} />
      <AmountFields
        prefix={project.ongoing ? "Still to spend" : "Cost"}
        resources={resources}
        value={project.cost}
        onChange={(cost) => change({ cost })}
      />
      <PerformanceFields
        concerns={concerns}
        blank="Not known yet"
        value={project.performance}
        onChange={(performance) => change({ performance })}
      />
      <TagsInput
        label="Tags"
        description="Labels that rules can refer to. Press Enter after each."
        data={tags}
        limit={20}
        splitChars={[",", ";"]}
        value={project.tags}
        onChange={(given) => change({ tags: given })}
      />
      <Checkbox
        label="This project is already under way"
        description="The portfolio then either continues it or stops it."
        checked={project.ongoing !== null}
        onChange={(event) => change({ ongoing: event.currentTarget.checked ? (wasOngoing ?? JUST_STARTED) : null })}
      />
      {project.ongoing && (
        <IfStopped ongoing={project.ongoing} definition={definition} onChange={(ongoing) => change({ ongoing })} />
      )}
    </>
  );
}

type Ongoing = NonNullable<Project["ongoing"]>;

function IfStopped({
  ongoing,
  definition,
  onChange,
}: {
  ongoing: Ongoing;
  definition: Definition;
  onChange(ongoing: Ongoing): void;
}): ReactElement {
  const { resources, concerns } = definition;
  const [harmIsBlank, setHarmIsBlank] = useState(false);
  return (
    <Fieldset legend="If it is stopped">
      <Stack gap="sm">
        <AmountFields
          prefix="Freed for the budget"
          resources={resources}
          value={ongoing.salvage}
          onChange={(salvage) => onChange({ ...ongoing, salvage })}
        />
        <NumberField
          label={withUnit({ name: "Harm to reputation", unit: resources[0]?.unit ?? null })}
          description="As a sum of money. It counts only on concerns measured by cash flows."
          required
          value={harmIsBlank ? null : ongoing.reputationCost}
          onChange={(harm) => {
            setHarmIsBlank(harm === null);
            if (harm !== null) onChange({ ...ongoing, reputationCost: harm });
          }}
        />
        <Text size="sm" c="dimmed">
          Give a performance below only where stopping leaves a mark, such as land already cleared. Cash flows left
          blank are what is freed, less the harm to reputation.
        </Text>
        <PerformanceFields
          prefix="If stopped"
          blank="Not given"
          concerns={concerns}
          value={ongoing.performanceIfStopped}
          onChange={(performanceIfStopped) => onChange({ ...ongoing, performanceIfStopped })}
        />
      </Stack>
    </Fieldset>
  );
}
