import { Badge, Button, Card } from "@mantine/core";
import { IconCoins, IconPlus } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { NEW_ITEM, useSearchParam } from "../../common/use-search-param.js";
import { Page } from "../../common/page.js";
import { formatAmount, formatQuantity, pluralise, sum } from "../../../utils/index.js";
import { Empty } from "../../common/states.js";
import { type Definition, findById, type Resource } from "../editing/definition.js";
import { amountIn } from "../editing/figures.js";
import { Help } from "../editing/help.js";
import { ItemRow } from "../editing/item-row.js";
import { WithDefinition } from "../editing/use-definition.js";
import { ResourceEditor } from "./resource-editor.js";
import { Periods } from "../periods/periods.js";
import { totalBudgetOf } from "../periods/calendar.js";

const TIPS = [
  "Anything that projects use up and that can run out: money, staff days or beds.",
  "Put the main one first. It is what “cost” and “budget” mean in the results.",
  "Use the same unit for the budget as for the projects’ costs.",
  "For a budget each year, keep one resource and add periods.",
];

export function Budgets(): ReactElement {
  const [editing, edit] = useSearchParam("resource");
  const add = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => edit(NEW_ITEM)}>
      Add a resource
    </Button>
  );
  return (
    <Page
      title="Budgets"
      lead="What projects use up, and how much of it there is. A portfolio must stay within every budget."
      actions={add}
    >
      <Help question="What should have a budget?" tips={TIPS} />
      <WithDefinition>
        {(definition) => (
          <>
            {editing !== null && (
              <ResourceEditor key={editing} id={editing} definition={definition} onClose={() => edit(null)} />
            )}
            <Card py="xs">
              {definition.resources.length === 0 && (
                <Empty icon={IconCoins} title="No resources yet">
                  Start with money. Add others, such as crews, if they also limit what you can do.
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
            </Card>
            {definition.resources.length > 0 && <Periods definition={definition} />}
          </>
        )}
      </WithDefinition>
    </Page>
  );
}

interface ResourceRowProps {
  resource: Resource;
  definition: Definition;
  onEdit(): void;
}

function ResourceRow({ resource, definition, onEdit }: ResourceRowProps): ReactElement {
  const { id, name, description, unit, budgetByPeriod, carryOver } = resource;
  const budget = totalBudgetOf(resource);
  const byPeriod = budgetByPeriod?.map(
    ({ period, amount }) => `${findById(definition.periods, period)?.name}: ${formatQuantity(amount)}`,
  );
  const costs = definition.projects.flatMap(({ cost }) => amountIn(cost, id) ?? []);
  const withoutCost = definition.projects.length - costs.length;
  const badges = (
    <>
      {budget === null ? (
        <Badge color="yellow">Needs a budget</Badge>
      ) : (
        <Badge color="gray">Budget: {formatQuantity(budget, unit ?? undefined)}</Badge>
      )}
      {definition.resources.length > 1 && definition.resources[0] === resource && (
        <Badge color="blue">Main resource</Badge>
      )}
    </>
  );
  return (
    <ItemRow name={name} badges={badges} onEdit={onEdit}>
      {description && <div>{description}</div>}
      {byPeriod && (
        <div>
          {byPeriod.join(" · ")}
          {carryOver && ". What is unspent carries over."}
        </div>
      )}
      {costs.length > 0 && `Doing every project would take ${formatAmount(sum(costs), unit)}. `}
      {withoutCost > 0 &&
        `No cost is given for ${pluralise(withoutCost, "project, which counts", "projects, which count")} as using none.`}
    </ItemRow>
  );
}
