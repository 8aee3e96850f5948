import type { ReactElement } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import { type Area, type Definition, newNamed } from "../editing/definition.js";
import type { FormProps } from "../editing/editor.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { ChoiceField, NameFields } from "../fields/plain-fields.js";
import { areaChoices } from "./areas.js";

const newArea = (): Area => ({ ...newNamed(), parent: null });

function removalOf({ id, parent }: Area, { areas, concerns }: Definition): Removal {
  const save = {
    areas: areas.filter((area) => area.parent === id).map((area) => ({ ...area, parent })),
    concerns: concerns.filter(({ area }) => area === id).map((concern) => ({ ...concern, area: parent })),
  };
  return {
    edit: { save, remove: { areas: [id] } },
    consequence: "What lies in it moves up one step. No judgment changes.",
  };
}

export function AreaEditor(editing: ItemEditorTarget): ReactElement {
  return (
    <ItemEditor {...editing} list="areas" blank={newArea} removal={removalOf}>
      {(form) => <AreaForm {...form} />}
    </ItemEditor>
  );
}

function AreaForm({ draft, change, definition }: FormProps<Area>): ReactElement {
  const parents = areaChoices(definition.areas, draft.id);
  return (
    <>
      <NameFields item={draft} example="Environmental" onChange={change} />
      {parents.length > 0 && (
        <ChoiceField
          label="Lies inside"
          choices={parents}
          none="No other group"
          value={draft.parent}
          onChange={(parent) => change({ parent })}
        />
      )}
    </>
  );
}
