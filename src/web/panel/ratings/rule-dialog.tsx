import { Button, Checkbox, CloseButton, Group, MultiSelect, NumberInput, Radio, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Round } from "../../../client/index.js";
import { LIMITS, type RaterPool } from "../../../model/index.js";
import { pluralise } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { useCaseLookup } from "../../dashboard/live/case-lookup.js";
import { FormDialog } from "../form-dialog.js";
import { Hint, Note } from "../parts.js";
import { ASSIGN, type Raters } from "./board.js";

const USUAL_RATERS = 3;
const BLANK_POOL: RaterPool = { tags: [], experts: [], groups: [] };

const distinct = (values: string[]): string[] => [...new Set(values)].sort();

export function RuleDialog({
  round,
  raters: { rule, experts },
  onClose,
}: {
  round: Round;
  raters: Raters;
  onClose(): void;
}): ReactElement {
  const { caseId } = useOutline();
  const projects = [...useCaseLookup().projects.values()];
  const assign = useApiMutation(ASSIGN, { ownErrors: true });
  const [isShared, setShared] = useState(rule.raters !== null);
  const [count, setCount] = useState<number | string>(rule.raters ?? USUAL_RATERS);
  const isPresent = (id: string): boolean => experts.some((expert) => expert.id === id);
  const [pools, setPools] = useState<RaterPool[] | undefined>(
    rule.pools?.map((pool) => ({ ...pool, experts: pool.experts.filter(isPresent) })),
  );

  const wanted = Number(count);
  const isCountValid = !isShared || (wanted >= 1 && wanted <= LIMITS.experts);
  const canRate = (pool: RaterPool): number =>
    experts.filter(({ id, group }) => pool.experts.includes(id) || pool.groups.includes(group ?? "")).length;
  const isMatched = (tags: string[]): boolean =>
    pools?.some(
      (pool) => canRate(pool) > 0 && (pool.tags.length === 0 || pool.tags.some((tag) => tags.includes(tag))),
    ) ?? true;
  const unmatched = projects.filter(({ tags }) => !isMatched(tags)).length;
  const submit = (): void =>
    assign.mutate(
      { caseId, round: round.number, rule: { raters: isShared ? wanted : null, pools } },
      { onSuccess: onClose },
    );
  return (
    <FormDialog
      title="Choose raters"
      action="Save"
      size="lg"
      mutation={assign}
      disabled={!isCountValid}
      onSubmit={submit}
      onClose={onClose}
    >
      <Radio.Group
        label="How many rate each project?"
        value={isShared ? "shared" : "all"}
        onChange={(value) => setShared(value === "shared")}
      >
        <Stack gap="xs" mt={6}>
          <Radio value="all" label="Everyone who may" />
          <Radio
            value="shared"
            label="A chosen number"
            description="Birnam keeps the loads even, and finds another rater when one declares a conflict of interest."
          />
        </Stack>
      </Radio.Group>
      {isShared && (
        <NumberInput
          label="Raters for each project"
          w={200}
          min={1}
          allowDecimal={false}
          allowNegative={false}
          value={count}
          error={!isCountValid && "Give a number from 1."}
          onChange={setCount}
        />
      )}
      <Checkbox
        label="Match projects to experts by tag or group"
        description={
          round.anonymous
            ? "Not in an anonymous round, where it would show whose the ratings are."
            : "Such as clinical projects to the clinicians."
        }
        disabled={round.anonymous}
        checked={pools !== undefined}
        onChange={() => setPools(pools === undefined ? [BLANK_POOL] : undefined)}
      />
      {pools?.map((pool, index) => (
        <PoolFields
          key={index}
          pool={pool}
          tags={distinct(projects.flatMap(({ tags }) => tags))}
          experts={experts}
          onChange={(next) => setPools(pools.with(index, next))}
          onRemove={pools.length > 1 ? () => setPools(pools.toSpliced(index, 1)) : undefined}
        />
      ))}
      {pools && (
        <Button variant="subtle" size="compact-sm" mr="auto" onClick={() => setPools([...pools, BLANK_POOL])}>
          Add another match
        </Button>
      )}
      {unmatched > 0 && (
        <Note color="yellow">{pluralise(unmatched, "project is", "projects are")} matched with nobody.</Note>
      )}
      <Hint>Ratings that have been given still count. To choose one project’s raters by hand, open that project.</Hint>
    </FormDialog>
  );
}

interface PoolFieldsProps {
  pool: RaterPool;
  tags: string[];
  experts: Raters["experts"];
  onChange(pool: RaterPool): void;
  onRemove?(): void;
}

/** No id starts with "@", so one list can hold both groups and experts. */
const GROUP = "@";

function PoolFields({ pool, tags, experts, onChange, onRemove }: PoolFieldsProps): ReactElement {
  const groups = distinct([...pool.groups, ...experts.flatMap(({ group }) => group ?? [])]);
  const people = [
    { group: "Groups", items: groups.map((name) => ({ value: GROUP + name, label: name })) },
    { group: "Experts", items: experts.map(({ id, name }) => ({ value: id, label: name })) },
  ];
  const choose = (values: string[]): void =>
    onChange({
      ...pool,
      groups: values.filter((value) => value.startsWith(GROUP)).map((value) => value.slice(GROUP.length)),
      experts: values.filter((value) => !value.startsWith(GROUP)),
    });
  return (
    <Group align="flex-start" gap="xs">
      <MultiSelect
        flex="1 1 12rem"
        searchable
        label="Projects tagged"
        placeholder={pool.tags.length === 0 ? "Any project" : undefined}
        data={distinct([...tags, ...pool.tags])}
        value={pool.tags}
        onChange={(chosen) => onChange({ ...pool, tags: chosen })}
      />
      <MultiSelect
        flex="1 1 12rem"
        searchable
        label="Go to"
        data={people}
        value={[...pool.groups.map((name) => GROUP + name), ...pool.experts]}
        onChange={choose}
      />
      {onRemove && <CloseButton mt={28} aria-label="Remove this match" onClick={onRemove} />}
    </Group>
  );
}
