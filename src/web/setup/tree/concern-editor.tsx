import { Checkbox, Fieldset, Text } from "@mantine/core";
import type { ReactElement } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import type { Concern } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { MeasureField } from "../fields/figure-fields.js";
import { KindField } from "../fields/kind-field.js";
import { ChoiceField, NameFields, UnitField } from "../fields/plain-fields.js";
import { areaChoices } from "./areas.js";
import { newConcern, planConcern, normaliseConcern } from "./concern-draft.js";
import { consequencesOf } from "./consequences.js";
import { CONCERN_KIND_LABELS } from "./concern-kinds.js";
import { Levels, Types } from "./scale-fields.js";
import { Screening } from "./screening-fields.js";
import { RatingField } from "./rating-field.js";

const removalOf = ({ id }: Concern): Removal => ({
  edit: { remove: { concerns: [id] } },
  consequence: "Every project’s figure on it is deleted, and any judgments and ratings about it are set aside.",
});

export function ConcernEditor(editing: ItemEditorTarget): ReactElement {
  return (
    <ItemEditor
      {...editing}
      list="concerns"
      blank={newConcern}
      plan={planConcern}
      consequences={consequencesOf}
      removal={removalOf}
    >
      {(form) => <ConcernForm {...form} draft={normaliseConcern(form.draft, form.definition)} />}
    </ItemEditor>
  );
}

function ConcernForm(form: FormProps<Concern>): ReactElement {
  const { draft, change, definition } = form;
  const { kind } = draft;
  return (
    <>
      <NameFields item={draft} example="Homes connected" onChange={change} />
      {definition.areas.length > 0 && (
        <ChoiceField
          label="Group"
          choices={areaChoices(definition.areas)}
          none="None"
          value={draft.area}
          onChange={(area) => change({ area })}
        />
      )}
      <KindField
        label="How is it measured?"
        kinds={CONCERN_KIND_LABELS}
        value={kind}
        onChange={(kind) => change({ kind })}
      />
      {kind !== "QUALITATIVE" && <UnitField item={draft} example="homes, km² or M€" onChange={change} />}
      {kind !== "QUALITATIVE" && <AddsUp {...form} />}
      {kind === "EQUIVALENT" && <Types {...form} />}
      {kind !== "DIRECT" && <Levels {...form} />}
      {kind === "QUALITATIVE" && <RatingField {...form} />}
      <Baseline {...form} />
      <Screening {...form} />
    </>
  );
}

function AddsUp({ draft: { addsUp, kind, unit }, change }: FormProps<Concern>): ReactElement {
  return (
    <Checkbox
      label="The projects’ figures add up"
      description="The results then show the portfolio’s total. Homes and hectares add up; percentages and scores do not."
      checked={addsUp ?? (kind === "NPV" || (kind === "EQUIVALENT" && Boolean(unit)))}
      onChange={({ currentTarget }) => change({ addsUp: currentTarget.checked })}
    />
  );
}

function Baseline({ draft, change }: FormProps<Concern>): ReactElement {
  return (
    <Fieldset legend="If a project is not done">
      <Text size="sm" c="dimmed" mb="xs">
        A project earns points for doing better than this. Left blank, it is{" "}
        {draft.kind === "DIRECT" ? "a score of 0" : "the neutral result"}. Set it if doing nothing is better or worse
        than that: building nothing fells no trees.
      </Text>
      <MeasureField
        key={draft.kind}
        concern={draft}
        label="Result without the project"
        blank="Not set"
        value={draft.baseline}
        onChange={(baseline) => change({ baseline })}
      />
    </Fieldset>
  );
}
