import { Badge, Button, Card, Stack, Tabs, TextInput } from "@mantine/core";
import { IconArrowsJoin, IconGavel, IconPlus, IconSearch } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useMemo, useState } from "react";
import { describeRule, ruleNames, ruleReferences } from "../../../model/index.js";
import { NEW_ITEM, useSearchParam } from "../../common/use-search-param.js";
import { formatNumber } from "../../../utils/index.js";
import { Page } from "../../common/page.js";
import { Paged } from "../../common/paged.js";
import { Empty } from "../../common/states.js";
import { type Definition, tagsOf } from "../editing/definition.js";
import { ItemRow } from "../editing/item-row.js";
import { WithDefinition } from "../editing/use-definition.js";
import { describeInteraction } from "./describe-interaction.js";
import { InteractionEditor } from "./interaction-editor.js";
import { toModelRule } from "./model-rule.js";
import { RuleEditor } from "./rule-editor.js";

const MAX_ENTRIES_WITHOUT_SEARCH = 10;

interface Entry {
  id: string;
  name: string | null;
  sentence: string;
  warning?: string;
}

export function Rules(): ReactElement {
  const [tab, setTab] = useSearchParam("tab");
  const [editing, edit] = useSearchParam("edit");
  const showsRules = tab !== "interactions";
  const TabEditor = showsRules ? RuleEditor : InteractionEditor;
  const add = (
    <Button leftSection={<IconPlus size={16} />} onClick={() => edit(NEW_ITEM)}>
      {showsRules ? "Add a rule" : "Add an interaction"}
    </Button>
  );
  return (
    <Page
      title="Rules and interactions"
      lead="A rule is a condition that every portfolio must meet. An interaction says how projects help or hinder one another. Both are optional."
      actions={add}
    >
      <WithDefinition>
        {(definition) => (
          <>
            {editing !== null && (
              <TabEditor key={editing} id={editing} definition={definition} onClose={() => edit(null)} />
            )}
            <Tabs value={showsRules ? "rules" : "interactions"} onChange={setTab} keepMounted={false}>
              <Tabs.List mb="md">
                <Tabs.Tab value="rules">Rules ({formatNumber(definition.rules.length)})</Tabs.Tab>
                <Tabs.Tab value="interactions">Interactions ({formatNumber(definition.interactions.length)})</Tabs.Tab>
              </Tabs.List>
              <Tabs.Panel value="rules">
                <EntryList definition={definition} entriesOf={ruleEntries} onEdit={edit}>
                  <Empty icon={IconGavel} title="No rules">
                    Any set of projects that fits the budgets is allowed. Add a rule for alternatives, for what must be
                    done, or for a fair share of the money.
                  </Empty>
                </EntryList>
              </Tabs.Panel>
              <Tabs.Panel value="interactions">
                <EntryList definition={definition} entriesOf={interactionEntries} onEdit={edit}>
                  <Empty icon={IconArrowsJoin} title="No interactions">
                    Each project counts on its own. Add an interaction when projects share a cost, or would serve the
                    same customers.
                  </Empty>
                </EntryList>
              </Tabs.Panel>
            </Tabs>
          </>
        )}
      </WithDefinition>
    </Page>
  );
}

function ruleEntries(definition: Definition): Entry[] {
  const names = ruleNames(definition);
  const tags = new Set(tagsOf(definition.projects));
  return definition.rules.map(toModelRule).map((rule) => ({
    id: rule.id,
    name: rule.name ?? null,
    sentence: describeRule(rule, names),
    warning: ruleReferences(rule).tags.every((tag) => tags.has(tag)) ? undefined : "No project has this tag",
  }));
}

function interactionEntries(definition: Definition): Entry[] {
  const names = ruleNames(definition);
  return definition.interactions.map((interaction) => ({
    ...interaction,
    sentence: describeInteraction(interaction, definition, names),
  }));
}

interface EntryListProps {
  definition: Definition;
  entriesOf(definition: Definition): Entry[];
  onEdit(id: string): void;
  /** Shown when there are none. */
  children: ReactNode;
}

function EntryList({ definition, entriesOf, onEdit, children }: EntryListProps): ReactElement {
  const entries = useMemo(() => entriesOf(definition), [entriesOf, definition]);
  const [search, setSearch] = useState("");
  const found = entries.filter(({ name, sentence }) =>
    `${name ?? ""} ${sentence}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  return (
    <Stack gap="sm">
      {(entries.length > MAX_ENTRIES_WITHOUT_SEARCH || search !== "") && (
        <TextInput
          aria-label="Search"
          placeholder="Search"
          maw={320}
          leftSection={<IconSearch size={16} />}
          value={search}
          onChange={(event) => setSearch(event.currentTarget.value)}
        />
      )}
      <Paged items={found}>
        {(page) => (
          <Card py="xs">
            {entries.length === 0 ? children : page.length === 0 && <Empty icon={IconSearch} title="Nothing matches" />}
            {page.map(({ id, name, sentence, warning }) => (
              <ItemRow
                key={id}
                name={name ?? sentence}
                badges={warning && <Badge color="yellow">{warning}</Badge>}
                onEdit={() => onEdit(id)}
              >
                {name !== null && sentence}
              </ItemRow>
            ))}
          </Card>
        )}
      </Paged>
    </Stack>
  );
}
