import { Badge, Button, Card, SimpleGrid } from "@mantine/core";
import { IconCoins, IconPlus } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { counted, describeQuantity } from "../../model/index.js";
import { formatAmount } from "../common/format.js";
import { Page } from "../common/page.js";
import { Empty } from "../common/states.js";
import { NEW, useInAddress } from "../common/address.js";
import { amountIn, type Definition, newId, type Resource, withId } from "./editing/definition.js";
import { Editor, type Removal } from "./editing/editor.js";
import { WithDefinition } from "./editing/use-definition.js";
import { NumberField } from "./fields/number-field.js";
import { NameFields, TextField } from "./fields/plain-fields.js";
import { ItemRow } from "./item-row.js";
import { blockedBy } from "./rules/describe.js";

export function Budgets(): ReactElement {
  const [editing, edit] = useInAddress("resource");
  const add = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => edit(NEW)}>
      Add a resource
    </Button>
  );
  return (
    <Page
      title="Budgets"
      lead="What projects use up, and how much of it there is. A portfolio must stay within every budget."
      actions={add}
    >
      <WithDefinition>
        {(definition) => (
          <Card py="xs">
            {definition.resources.length === 0 && (
              <Empty icon={IconCoins} title="No resources yet">
                Start with money. Add others, such as crews or next year&rsquo;s money, if they also limit what you can
                do.
              </Empty>
            )}
            {definition.resources.map((resource) => (
              <ResourceRow
                key={resource.id}
                resource={resource}
                definition={definition}
                onEdit={() => edit(resource.id)}
              />
            ))}
            {editing !== null && (
              <ResourceEditor key={editing} id={editing} definition={definition} onClose={() => edit(null)} />
            )}
          </Card>
        )}
      </WithDefinition>
    </Page>
  );
}

function ResourceRow({
  resource,
  definition,
  onEdit,
}: {
  resource: Resource;
  definition: Definition;
  onEdit(): void;
}): ReactElement {
  const { id, name, description, unit, budget } = resource;
  const costs = definition.projects.flatMap(({ cost }) => amountIn(cost, id) ?? []);
  const unpriced = definition.projects.length - costs.length;
  const total = costs.reduce((sum, cost) => sum + cost, 0);
  const badges = (
    <>
      {budget === null ? (
        <Badge color="yellow">Needs a budget</Badge>
      ) : (
        <Badge color="gray">Budget: {describeQuantity(budget, unit ?? undefined)}</Badge>
      )}
      {definition.resources.length > 1 && definition.resources[0] === resource && (
        <Badge color="blue">Main resource</Badge>
      )}
    </>
  );
  return (
    <ItemRow name={name} badges={badges} onEdit={onEdit}>
      {description && <div>{description}</div>}
      {costs.length > 0 && `Doing every project would take ${formatAmount(total, unit)}. `}
      {unpriced > 0 &&
        `No cost is given for ${counted(unpriced, "project, which counts", "projects, which count")} as using none.`}
    </ItemRow>
  );
}

function removalOf({ id }: Resource, latest: Definition): Removal {
  const rules = latest.rules.filter(({ resource }) => resource === id);
  if (rules.length > 0) return blockedBy(rules, latest);
  const next = latest.resources[0]?.id === id ? latest.resources[1] : undefined;
  const succession = next
    ? ` “${next.name}” becomes the main resource, in which the harm of stopping a project is counted.`
    : "";
  return {
    edit: { remove: { resources: [id] } },
    consequence: `Every project’s cost in it is deleted too.${succession}`,
  };
}

function ResourceEditor({
  id,
  definition,
  onClose,
}: {
  id: string;
  definition: Definition;
  onClose(): void;
}): ReactElement {
  const saved = withId(definition.resources, id);
  const consequences = ({ unit }: Resource): string[] => {
    if (definition.projects.length === 0) return [];
    if (saved === undefined) return ["Projects count as using none of it until you give their costs."];
    return saved.unit && saved.unit !== unit ? ["The projects' costs are not converted to the new unit."] : [];
  };
  return (
    <Editor<Resource>
      definition={definition}
      title={saved?.name ?? "New resource"}
      find={({ resources }) => withId(resources, id)}
      blank={() => ({ id: newId(), name: "", description: null, unit: null, budget: null })}
      plan={(resource) => ({ save: { resources: [resource] } })}
      consequences={consequences}
      removal={removalOf}
      onClose={onClose}
    >
      {(draft, change) => (
        <>
          <NameFields item={draft} example="Investment capital" onChange={change} />
          <SimpleGrid cols={2}>
            <NumberField
              label="Budget"
              placeholder="Not known yet"
              value={draft.budget}
              onChange={(budget) => change({ budget })}
            />
            <TextField
              label="Unit"
              placeholder="For example, M€"
              value={draft.unit}
              onChange={(unit) => change({ unit: unit || null })}
            />
          </SimpleGrid>
        </>
      )}
    </Editor>
  );
}
