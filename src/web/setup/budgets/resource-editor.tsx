import { SimpleGrid } from "@mantine/core";
import type { ReactElement } from "react";
import type { Removal } from "../editing/confirm-removal.js";
import { quoteName } from "../../../utils/index.js";
import { type Definition, newNamed, type Resource, findById } from "../editing/definition.js";
import { type ItemEditorTarget, ItemEditor } from "../editing/item-editor.js";
import { NumberField } from "../fields/number-field.js";
import { NameFields, UnitField } from "../fields/plain-fields.js";
import { blockedByRules } from "../rules/model-rule.js";

const newResource = (): Resource => ({
  ...newNamed(),
  unit: null,
  budget: null,
  budgetByPeriod: null,
  carryOver: null,
});

function consequencesOf({ id, unit }: Resource, { resources, projects }: Definition): string[] {
  const saved = findById(resources, id);
  if (projects.length === 0) return [];
  if (saved === undefined) return ["Projects count as using none of it until you give their costs."];
  return saved.unit && saved.unit !== unit ? ["The projects’ costs are not converted to the new unit."] : [];
}

function removalOf({ id }: Resource, latest: Definition): Removal {
  const blocked = blockedByRules("resources", id, latest);
  if (blocked) return blocked;
  const [main, next] = latest.resources;
  const succession =
    main?.id === id && next !== undefined
      ? ` ${quoteName(next.name)} becomes the main resource, in which the harm of stopping a project is counted.`
      : "";
  return {
    edit: { remove: { resources: [id] } },
    consequence: `Every project’s cost in it is deleted too.${succession}`,
  };
}

export function ResourceEditor(editing: ItemEditorTarget): ReactElement {
  return (
    <ItemEditor {...editing} list="resources" blank={newResource} consequences={consequencesOf} removal={removalOf}>
      {({ draft, change }) => (
        <>
          <NameFields item={draft} example="Investment capital" onChange={change} />
          <SimpleGrid cols={2}>
            <NumberField
              label={draft.budgetByPeriod ? "Cap on the total" : "Budget"}
              placeholder={draft.budgetByPeriod ? "The sum of the periods’ budgets" : "Not known yet"}
              value={draft.budget}
              onChange={(budget) => change({ budget })}
            />
            <UnitField item={draft} example="M€" onChange={change} />
          </SimpleGrid>
        </>
      )}
    </ItemEditor>
  );
}
