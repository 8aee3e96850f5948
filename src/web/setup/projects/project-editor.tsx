import { Checkbox, Fieldset, Stack, TagsInput, Text } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import { pluralise } from "../../../utils/index.js";
import {
  type Definition,
  type Edit,
  hasCashFlows,
  BLANK_ONGOING,
  newProject,
  type Ongoing,
  type Project,
  tagsOf,
  labelWithUnit,
} from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { knownAmounts, knownPerformances } from "../editing/figures.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { AmountFields, PerformanceFields } from "../fields/figure-fields.js";
import { NumberField } from "../fields/number-field.js";
import { NameFields } from "../fields/plain-fields.js";
import { blockedByRules } from "../rules/model-rule.js";
import { plannedRanges, RangeFields } from "./range-fields.js";
import { ReferenceFields } from "./reference-fields.js";
import { TimingFields } from "../periods/timing-fields.js";
import { withAgreeingCosts } from "../periods/phasing.js";

function removalOf({ id }: Project, latest: Definition): Removal {
  const blocked = blockedByRules("projects", id, latest);
  if (blocked) return blocked;
  const interactions = latest.interactions.filter(({ projects }) => projects.includes(id)).map((each) => each.id);
  const also =
    interactions.length === 0 ? "" : `, with ${pluralise(interactions.length, "interaction")} that it takes part in`;
  return { edit: { remove: { projects: [id], interactions } }, consequence: `Its figures are deleted${also}.` };
}

function planProject({ cost, performance, ongoing, ...rest }: Project, latest: Definition): Edit {
  const project = {
    ...rest,
    ...withAgreeingCosts({ cost: knownAmounts(cost, latest), phasing: rest.phasing }, latest.resources),
    performance: knownPerformances(performance, latest),
    ranges: plannedRanges(rest.ranges, latest),
    ongoing: ongoing && {
      ...ongoing,
      salvage: knownAmounts(ongoing.salvage, latest),
      performanceIfStopped: knownPerformances(ongoing.performanceIfStopped, latest),
    },
  };
  return { save: { projects: [project] } };
}

interface StartAtProps {
  /** The concern at which the form opens. */
  startAt?: string;
}

export function ProjectEditor({ startAt, ...editing }: ItemEditorTarget & StartAtProps): ReactElement {
  return (
    <ItemEditor {...editing} list="projects" blank={newProject} plan={planProject} removal={removalOf}>
      {(form) => <ProjectForm {...form} startAt={startAt} />}
    </ItemEditor>
  );
}

function ProjectForm({ draft: project, change, definition, startAt }: FormProps<Project> & StartAtProps): ReactElement {
  const { resources, concerns, projects } = definition;
  const { ongoing } = project;
  const tags = useMemo(() => tagsOf(projects), [projects]);
  // Clearing the box and ticking it again loses no figures.
  const [lastOngoing, setLastOngoing] = useState(BLANK_ONGOING);
  const toggleOngoing = (): void => {
    if (ongoing !== null) setLastOngoing(ongoing);
    change({ ongoing: ongoing === null ? lastOngoing : null });
  };
  return (
    <>
      <NameFields item={project} focused={startAt === undefined} onChange={change} />
      {definition.periods.length > 0 ? (
        <TimingFields draft={project} change={change} definition={definition} />
      ) : (
        <AmountFields
          prefix={ongoing ? "Still to spend" : "Cost"}
          resources={resources}
          value={project.cost}
          onChange={(cost) => change({ cost })}
        />
      )}
      <PerformanceFields
        concerns={concerns}
        blank="Not known yet"
        blankIfRated="As the panel rates it"
        startAt={startAt}
        value={project.performance}
        onChange={(performance) => change({ performance })}
      />
      <ReferenceFields draft={project} change={change} definition={definition} />
      <RangeFields concerns={concerns} value={project.ranges} onChange={(ranges) => change({ ranges })} />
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
        checked={ongoing !== null}
        onChange={toggleOngoing}
      />
      {ongoing && (
        <IfStopped
          draft={ongoing}
          change={(changes) => change({ ongoing: { ...ongoing, ...changes } })}
          definition={definition}
        />
      )}
    </>
  );
}

function IfStopped({ draft: ongoing, change, definition }: FormProps<Ongoing>): ReactElement {
  const { resources, concerns } = definition;
  const [harmIsBlank, setHarmIsBlank] = useState(false);
  return (
    <Fieldset legend="If it is stopped">
      <Stack gap="sm">
        <AmountFields
          prefix="Freed for the budget"
          blank="Nothing"
          resources={resources}
          value={ongoing.salvage}
          onChange={(salvage) => change({ salvage })}
        />
        <NumberField
          label={labelWithUnit({ name: "Harm to reputation", unit: resources[0]?.unit ?? null })}
          description="As a sum of money. It counts only on criteria measured by cash flows."
          required
          value={harmIsBlank ? null : ongoing.reputationCost}
          onChange={(harm) => {
            setHarmIsBlank(harm === null);
            if (harm !== null) change({ reputationCost: harm });
          }}
        />
        <Text size="sm" c="dimmed">
          Give a figure below only where stopping leaves a mark, such as land already cleared.
          {hasCashFlows(definition) && " Cash flows left blank are what is freed, less the harm to reputation."}
        </Text>
        <PerformanceFields
          prefix="If stopped"
          blank="Not given"
          concerns={concerns}
          value={ongoing.performanceIfStopped}
          onChange={(performanceIfStopped) => change({ performanceIfStopped })}
        />
      </Stack>
    </Fieldset>
  );
}
