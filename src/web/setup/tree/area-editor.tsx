import type { ReactElement } from "react";
import { type Area, type Definition, newId, withId } from "../editing/definition.js";
import { Editor, type Removal } from "../editing/editor.js";
import { ChoiceField, NameFields } from "../fields/plain-fields.js";
import { areaChoices } from "./areas.js";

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

export function AreaEditor({
  id,
  definition,
  onClose,
}: {
  id: string;
  definition: Definition;
  onClose(): void;
}): ReactElement {
  const parents = areaChoices(definition.areas, id);
  return (
    <Editor<Area>
      definition={definition}
      title={withId(definition.areas, id)?.name ?? "New area"}
      find={({ areas }) => withId(areas, id)}
      blank={() => ({ id: newId(), name: "", description: null, parent: null })}
      plan={(area) => ({ save: { areas: [area] } })}
      removal={removalOf}
      onClose={onClose}
    >
      {(draft, change) => (
        <>
          <NameFields item={draft} example="Environmental" onChange={change} />
          {parents.length > 0 && (
            <ChoiceField
              label="Lies inside"
              choices={parents}
              none="No other area"
              value={draft.parent}
              onChange={(parent) => change({ parent })}
            />
          )}
        </>
      )}
    </Editor>
  );
}
