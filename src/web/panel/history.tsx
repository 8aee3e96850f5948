import { Badge, Box, Button, Card, Group, NativeSelect, Stack, Text, Title } from "@mantine/core";
import { IconHistory, IconRefresh } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { useLocation, useSearchParams } from "react-router";
import { graphql, type ResultOf } from "../api/graphql.js";
import { groupBy } from "../../utils/index.js";
import { useApiQuery } from "../api/hooks.js";
import { useOutline } from "../api/session.js";
import { Page } from "../common/page.js";
import { Empty, Loaded, Loading } from "../common/states.js";
import classes from "./panel.module.css";
import { Hint } from "./parts.js";

const HISTORY = graphql(`
  query History($caseId: ID!, $after: String, $matrix: ID, $kinds: [HistoryKind!]) {
    case(caseId: $caseId) {
      history(first: 50, after: $after, matrix: $matrix, kinds: $kinds) {
        nextCursor
        items {
          at
          by
          kind
          summary
          matrix
          round
          after {
            reason
          }
        }
      }
    }
  }
`);

type Entry = ResultOf<typeof HISTORY>["case"]["history"]["items"][number];

const KINDS: Record<Entry["kind"], string> = {
  JUDGMENT: "Judgment",
  RATING: "Rating",
  SCORES: "Scores",
  CASE: "Case",
  ROUND: "Round",
  MEMBER: "People",
  SCENARIO: "Scenario",
  DECISION: "Decision",
};

const dayOf = ({ at }: Entry): string => new Date(at).toLocaleDateString("en-GB", { dateStyle: "full" });

export function HistoryScreen(): ReactElement {
  const { caseId, matrices, you } = useOutline();
  const [search, setSearch] = useSearchParams();
  // Cursors only lead to older pages, so those of the newer pages are kept in the browser's history state.
  const newerCursors = (useLocation().state as string[] | null) ?? [];
  const kinds = (Object.keys(KINDS) as Entry["kind"][]).filter((kind) => kind !== "MEMBER" || you.role === "moderator");
  const kind = kinds.find((each) => each.toLowerCase() === search.get("kind"));
  const matrix = matrices.find(({ id }) => id === search.get("matrix"))?.id;
  const after = search.get("after") ?? undefined;
  const query = useApiQuery(HISTORY, { caseId, after, matrix, kinds: kind && [kind] });
  const olderCursor = query.stale ? undefined : query.data?.case.history.nextCursor;

  const navigate = (changes: Record<string, string | undefined>, state: string[] = []): void => {
    const wanted = Object.entries({ kind: kind?.toLowerCase(), matrix, ...changes });
    setSearch(
      wanted.filter((entry): entry is [string, string] => Boolean(entry[1])),
      { state },
    );
    scrollTo(0, 0);
  };
  const show = (entries: Entry[]): ReactElement => {
    if (query.stale) return <Loading />;
    if (entries.length > 0) return <Entries entries={entries} />;
    return (
      <Empty icon={IconHistory} title={olderCursor ? "Nothing in this part of the history" : "No changes to show"}>
        {olderCursor
          ? "There may be something among the older changes."
          : (kind ?? matrix) && "Try another kind or topic."}
      </Empty>
    );
  };

  return (
    <Page title="History" lead="Who changed what, and when. Blind and anonymous rounds stay so here too.">
      <Group align="flex-end" gap="sm">
        <NativeSelect
          label="Kind of change"
          data={[
            { value: "", label: "All" },
            ...kinds.map((each) => ({ value: each.toLowerCase(), label: KINDS[each] })),
          ]}
          value={kind?.toLowerCase() ?? ""}
          onChange={(event) => navigate({ kind: event.currentTarget.value })}
        />
        <NativeSelect
          label="Topic"
          maw={340}
          data={[{ value: "", label: "All" }, ...matrices.map(({ id, name }) => ({ value: id, label: name }))]}
          value={matrix ?? ""}
          onChange={(event) => navigate({ matrix: event.currentTarget.value })}
        />
        <Button
          variant="subtle"
          leftSection={<IconRefresh size={16} />}
          onClick={() => (after === undefined ? query.retry() : navigate({}))}
        >
          Show the latest
        </Button>
      </Group>
      <Card>
        <Loaded result={query}>{(data) => show(data.case.history.items)}</Loaded>
      </Card>
      {(olderCursor ?? after) && (
        <Group justify="space-between">
          <Button
            variant="default"
            disabled={!after}
            onClick={() => navigate({ after: newerCursors.at(-1) }, newerCursors.slice(0, -1))}
          >
            Newer
          </Button>
          <Button
            variant="default"
            disabled={!olderCursor}
            onClick={() => navigate({ after: olderCursor ?? "" }, [...newerCursors, after ?? ""])}
          >
            Older
          </Button>
        </Group>
      )}
    </Page>
  );
}

function Entries({ entries }: { entries: Entry[] }): ReactElement {
  return (
    <Stack gap="lg">
      {[...groupBy(entries, dayOf)].map(([day, ofDay]) => (
        <Stack key={day} gap="sm">
          <Title order={2} size="h3">
            {day}
          </Title>
          <ol className={classes.rows} aria-label={`Changes on ${day}`}>
            {ofDay.map((entry, index) => (
              <EntryRow key={index} entry={entry} />
            ))}
          </ol>
        </Stack>
      ))}
    </Stack>
  );
}

function EntryRow({ entry: { at, by, kind, summary, matrix, round, after } }: { entry: Entry }): ReactElement {
  const where = useOutline().matrices.find(({ id }) => id === matrix)?.name;
  return (
    <Group component="li" wrap="nowrap" align="baseline" gap="md">
      <Text component="time" dateTime={at} size="sm" c="dimmed" flex="none">
        {new Date(at).toLocaleTimeString("en-GB", { timeStyle: "short" })}
      </Text>
      <Box flex={1}>
        <Text size="sm">{summary}</Text>
        {after?.reason && <Text size="sm">Reason: {after.reason}</Text>}
        <Hint>{[by, where, round && `Round ${round}`].filter(Boolean).join(" · ")}</Hint>
      </Box>
      <Badge color="gray" flex="none" visibleFrom="xs">
        {KINDS[kind]}
      </Badge>
    </Group>
  );
}
