import { Badge, Box, Group, NativeSelect, Text, TextInput, Tooltip } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Round } from "../../../client/index.js";
import { formatDateTime, indexById, pluralise } from "../../../utils/index.js";
import { useOutline, usePresence } from "../../api/session.js";
import { Paged } from "../../common/paged.js";
import { MatrixLink } from "../matrix-link.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import type { Participant, Survey } from "./survey.js";

type Answers = Survey["progress"][number];

const ROWS_ON_A_PAGE = 20;
/** A shorter list is taken in at a glance. */
const FILTER_FROM = 9;

/** In the order of the list: those to chase come first. */
const STATUSES = {
  NOT_OPENED: { label: "Not opened", color: "gray" },
  STARTED: { label: "Started", color: "blue" },
  FINISHED: { label: "Finished", color: "green" },
  NOT_ASKED: { label: "Nothing to do", color: "gray" },
} as const;
const ORDER = Object.keys(STATUSES) as Participant["status"][];

const hasFlaws = ({ inconsistentMatrices, needingReview }: Answers): boolean =>
  inconsistentMatrices.length + needingReview > 0;

interface ExpertListProps {
  round: Round;
  experts: Participant[];
  survey?: Survey;
  /** How many the round asks about. */
  topics: number;
}

export function ExpertList({ round, experts, survey, topics }: ExpertListProps): ReactElement {
  const [search, setSearch] = useState("");
  const [filter, setFilter] = useState("");
  const answers = indexById((survey?.progress ?? []).map((progress) => ({ ...progress, id: progress.voice.id })));
  const filters = [
    { value: "", label: "All experts", test: () => true },
    ...ORDER.map((value) => ({
      value,
      label: STATUSES[value].label,
      test: ({ status }: Participant) => status === value,
    })),
    {
      value: "CONTRADICTED",
      label: "With a contradiction",
      test: ({ id }: Participant) => Boolean(answers.get(id)?.inconsistentMatrices.length),
    },
  ];
  const wanted = search.trim().toLowerCase();
  const listed = experts
    .filter((expert) => filters.find(({ value }) => value === filter)?.test(expert))
    .filter(({ name, group }) => [name, group].some((text) => text?.toLowerCase().includes(wanted)))
    .sort((one, other) => ORDER.indexOf(one.status) - ORDER.indexOf(other.status));
  return (
    <>
      {(experts.length >= FILTER_FROM || wanted !== "" || filter !== "") && (
        <Group gap="xs">
          <TextInput
            aria-label="Find an expert or a group"
            placeholder="Find an expert or a group"
            leftSection={<IconSearch size={16} />}
            value={search}
            onChange={({ currentTarget }) => setSearch(currentTarget.value)}
            flex="1 1 14rem"
            maw={340}
          />
          <NativeSelect
            aria-label="Show"
            data={filters.map(({ value, label, test }) => ({
              value,
              label: `${label} (${experts.filter(test).length})`,
            }))}
            value={filter}
            onChange={({ currentTarget }) => setFilter(currentTarget.value)}
          />
        </Group>
      )}
      {listed.length === 0 && <Hint>No expert matches.</Hint>}
      <Paged items={listed} size={ROWS_ON_A_PAGE}>
        {(page) => (
          <ul className={classes.rows} aria-label="Progress of the experts">
            {page.map((expert) => (
              <ExpertRow
                key={expert.id}
                expert={expert}
                answers={answers.get(expert.id)}
                round={round}
                topics={topics}
              />
            ))}
          </ul>
        )}
      </Paged>
    </>
  );
}

function ExpertRow(props: { expert: Participant; answers?: Answers; round: Round; topics: number }): ReactElement {
  const { expert, answers, round, topics } = props;
  const { id, name, group, revoked, status, finishedAt, matrices, minutesLeft } = expert;
  const outlines = useOutline().matrices;
  const isOpen = round.closedAt === undefined;
  const isOnline = usePresence().some((person) => person.id === id) && isOpen;
  const { changed = 0, kept = 0 } = answers?.movement ?? {};
  const timing = finishedAt
    ? formatDateTime(finishedAt)
    : isOpen && !revoked && minutesLeft > 0 && `About ${minutesLeft} min left`;
  const topicNames = outlines.filter((outline) => matrices.includes(outline.id)).map((outline) => outline.name);
  return (
    <Group component="li" gap="xs" align="flex-start" style={{ rowGap: 2 }}>
      <Box flex="1 1 18rem">
        <Group gap="xs" style={{ rowGap: 2 }}>
          <Text size="sm" fw={560}>
            {name}
          </Text>
          {group && <Hint>{group}</Hint>}
          {matrices.length > 0 && matrices.length < topics && (
            <Tooltip label={topicNames.join(", ")}>
              <Text size="sm" c="dimmed" td="underline dotted" tabIndex={0}>
                {pluralise(matrices.length, "topic")}
              </Text>
            </Tooltip>
          )}
          {isOnline && <Badge>Online</Badge>}
          {revoked && <Badge color="red">Revoked</Badge>}
          {changed > 0 && <Badge color="gray">{pluralise(changed, "answer")} changed</Badge>}
          {changed === 0 && Boolean(kept) && status === "FINISHED" && <Badge color="gray">Kept their answers</Badge>}
        </Group>
        {answers && <Flaws answers={answers} round={round} />}
      </Box>
      <Group gap="sm" wrap="nowrap" w={270}>
        <Group w={110} flex="none">
          <Badge color={STATUSES[status].color}>{STATUSES[status].label}</Badge>
        </Group>
        {timing && <Hint>{timing}</Hint>}
      </Group>
    </Group>
  );
}

function Flaws({ answers, round }: { answers: Answers; round: Round }): ReactNode {
  const { needingReview, inconsistentMatrices } = answers;
  if (!hasFlaws(answers)) return null;
  return (
    <Group gap="xs" mt={4} style={{ rowGap: 2 }}>
      {needingReview > 0 && <Badge color="yellow">{pluralise(needingReview, "answer")} to review</Badge>}
      {inconsistentMatrices.length > 0 && <Badge color="red">Contradiction in</Badge>}
      {inconsistentMatrices.map((matrix) => (
        <MatrixLink key={matrix} matrix={matrix} search={{ round: String(round.number), tab: "scales" }} />
      ))}
    </Group>
  );
}

/** An anonymous round lists only the aliases whose answers need attention. */
export function AliasList({ round, survey }: { round: Round; survey?: Survey }): ReactNode {
  const flawed = survey?.progress.filter(hasFlaws) ?? [];
  if (flawed.length === 0) return null;
  return (
    <Paged items={flawed} size={ROWS_ON_A_PAGE}>
      {(page) => (
        <ul className={classes.rows} aria-label="Answers that need attention">
          {page.map((answers) => (
            <li key={answers.voice.id}>
              <Text size="sm" fw={560}>
                {answers.voice.name}
              </Text>
              <Flaws answers={answers} round={round} />
            </li>
          ))}
        </ul>
      )}
    </Paged>
  );
}
