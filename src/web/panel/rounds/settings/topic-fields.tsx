import { Badge, Button, Checkbox, Group, MultiSelect, NumberInput, Radio, SimpleGrid, Stack } from "@mantine/core";
import type { ReactElement } from "react";
import type { MatrixOutline } from "../../../../client/index.js";
import { compareText, groupBy, pluralise } from "../../../../utils/index.js";
import { useOutline } from "../../../api/session.js";
import type { FieldsProps, Problems } from "./draft.js";
import type { Expert } from "./operations.js";

export function TopicFields({
  draft,
  change,
  agreed,
  error,
}: FieldsProps & { agreed: string[]; error?: string }): ReactElement {
  const { matrices } = useOutline();
  const open = matrices.map(({ id }) => id).filter((id) => !agreed.includes(id));
  const counts =
    agreed.length === 0
      ? pluralise(open.length, "topic")
      : `${open.length} of the ${pluralise(matrices.length, "topic")}`;
  return (
    <Stack gap="sm">
      <Checkbox
        label="Ask about every topic that is not agreed"
        description={`Now ${counts}. Untick this to choose, or to ask again about one that is agreed.`}
        checked={draft.topics === undefined}
        onChange={() => change({ topics: draft.topics === undefined ? open : undefined })}
      />
      {draft.topics !== undefined && (
        <Checkbox.Group
          label="Topics to ask about"
          value={draft.topics}
          onChange={(topics) => change({ topics })}
          error={error}
          ml={32}
        >
          <Button
            variant="subtle"
            size="compact-sm"
            ml="xs"
            onClick={() => change({ topics: draft.topics?.length ? [] : matrices.map(({ id }) => id) })}
          >
            {draft.topics.length > 0 ? "Untick all" : "Tick all"}
          </Button>
          <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" my={6}>
            {matrices.map(({ id, name }) => (
              <Checkbox
                key={id}
                value={id}
                label={
                  <>
                    {name}{" "}
                    {agreed.includes(id) && (
                      <Badge component="span" size="sm">
                        Agreed
                      </Badge>
                    )}
                  </>
                }
              />
            ))}
          </SimpleGrid>
        </Checkbox.Group>
      )}
    </Stack>
  );
}

interface JudgeFieldsProps extends FieldsProps {
  asked: MatrixOutline[];
  experts: Expert[];
  problems: Problems;
}

export function JudgeFields({ draft, change, asked, experts, problems }: JudgeFieldsProps): ReactElement {
  return (
    <Radio.Group
      aria-label="Who judges what"
      value={draft.kind}
      onChange={(kind) => change({ kind })}
      error={problems.kind}
    >
      <Stack gap="sm" mb={problems.kind ? "xs" : 0}>
        <Radio value="EVERYONE" label="Everyone judges every topic" />
        <Radio
          value="SHARED"
          label="Share the topics out"
          description="Each expert gets about the same amount, also those invited later. Nobody loses a topic that they have begun."
        />
        {draft.kind === "SHARED" && (
          <Group ml={32} align="flex-end">
            <NumberInput
              label="Opinions on each topic"
              min={1}
              allowDecimal={false}
              allowNegative={false}
              value={draft.opinions}
              onChange={(opinions) => change({ opinions })}
              error={problems.opinions}
              w={180}
            />
            <Checkbox
              label="Everyone judges the weights"
              checked={draft.everyoneJudgesWeights}
              onChange={() => change({ everyoneJudgesWeights: !draft.everyoneJudgesWeights })}
              mb={8}
            />
          </Group>
        )}
        <Radio
          value="CHOSEN"
          label="Give topics to chosen experts or groups"
          description={
            draft.anonymous ? "Not in an anonymous round." : "A group’s topics also go to those who join it later."
          }
          disabled={draft.anonymous}
        />
        {draft.kind === "CHOSEN" && <ChosenJudges draft={draft} change={change} asked={asked} experts={experts} />}
      </Stack>
    </Radio.Group>
  );
}

// A group and an expert share one list of options, so each value says which it is.
const GROUP = "group:";
const EXPERT = "expert:";

function ChosenJudges({ draft: { judges }, change, asked, experts }: Omit<JudgeFieldsProps, "problems">): ReactElement {
  const active = experts.filter(({ revokedAt }) => revokedAt === null);
  const byGroup = groupBy(active, ({ group }) => group ?? "");
  // What the rule already names stays on offer, even an empty group or someone revoked, so that it can be removed.
  const groups = new Set([...active.flatMap(({ group }) => group ?? []), ...judges.flatMap((entry) => entry.groups)]);
  const named = new Set(judges.flatMap((entry) => entry.experts));
  const options = [
    {
      group: "Groups",
      items: [...groups].sort(compareText).map((name) => ({
        value: GROUP + name,
        label: `${name} (${pluralise(byGroup.get(name)?.length ?? 0, "expert")})`,
      })),
    },
    {
      group: "Experts",
      items: experts
        .filter(({ id, revokedAt }) => revokedAt === null || named.has(id))
        .map(({ id, name, revokedAt }) => ({
          value: EXPERT + id,
          label: revokedAt === null ? name : `${name} (revoked)`,
        })),
    },
  ];
  const choose = (matrix: string, values: string[]): void => {
    const idsOf = (prefix: string): string[] =>
      values.filter((value) => value.startsWith(prefix)).map((value) => value.slice(prefix.length));
    const others = judges.filter((entry) => entry.matrix !== matrix);
    change({
      judges: values.length === 0 ? others : [...others, { matrix, experts: idsOf(EXPERT), groups: idsOf(GROUP) }],
    });
  };
  return (
    <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs" ml={{ xs: 32 }}>
      {asked.map(({ id, name }) => {
        const entry = judges.find(({ matrix }) => matrix === id);
        return (
          <MultiSelect
            key={id}
            label={name}
            placeholder={entry ? undefined : "Everyone"}
            searchable
            nothingFoundMessage="No such expert or group"
            data={options}
            value={
              entry
                ? [...entry.groups.map((group) => GROUP + group), ...entry.experts.map((expert) => EXPERT + expert)]
                : []
            }
            onChange={(values) => choose(id, values)}
          />
        );
      })}
    </SimpleGrid>
  );
}
