import { Anchor, Badge, Card, Group, NativeSelect, SimpleGrid, Stack, Tabs, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import { type ReactElement, useEffect } from "react";
import { Link, useParams } from "react-router";
import type { Round } from "../../../client/index.js";
import { roundCovers, latestRoundFor } from "../../../model/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOnline, useOutline, useSession } from "../../api/session.js";
import { useInAddress } from "../../common/address.js";
import { Page, Section } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import {
  type ElementPair,
  fromGraphql,
  Threads,
  useMatrices,
  useSheet,
  type WordedMatrix,
  WORDING,
} from "../../matrix/index.js";
import { NoSuchScreen } from "../../shell/dead-ends.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { AgreedMatrix } from "./agreed-matrix.js";
import { ExpertScales } from "./expert-scales.js";
import { addressOf, pairAt } from "./pair-address.js";
import { PairDrawer } from "./pair-drawer.js";
import { isStillBlind, PANEL, type Reconciling } from "./panel-data.js";
import { PortfolioWorth } from "./portfolio-worth.js";
import { ProposalView } from "./proposal.js";
import { RefusedEdits } from "./refused-edits.js";
import { Scores } from "./scores.js";
import { type Standing, standingOf } from "./standing.js";
import { useColleagues } from "./use-colleagues.js";
import { VoteMap } from "./vote-map.js";

const TABS = [
  { id: "votes", label: "Votes", Content: VoteMap, needsVotes: true },
  { id: "scales", label: "Experts’ scales", Content: ExpertScales, needsVotes: true },
  { id: "proposal", label: "Proposal", Content: ProposalView, needsVotes: true },
  { id: "agreed", label: "Agreed matrix", Content: AgreedMatrix, needsVotes: false },
  { id: "scores", label: "Scores", Content: Scores, needsVotes: false },
  { id: "comments", label: "Comments", Content: Comments, needsVotes: false },
] as const;

export function MatrixScreen(): ReactElement {
  const { caseId, rounds } = useOutline();
  const wanted = useParams().matrix;
  const matrix = useMatrices().find(({ id }) => id === wanted);
  const [chosen, choose] = useInAddress("round");
  if (matrix === undefined) return <NoSuchScreen />;
  const about = rounds.filter((round) => roundCovers(round, matrix.id));
  const round = about.find(({ number }) => String(number) === chosen) ?? about.at(-1);
  const lead = (
    <>
      {WORDING[matrix.kind].task}.{" "}
      <Anchor component={Link} to={`/cases/${caseId}/reconcile`} underline="always" display="inline-block">
        All matrices
      </Anchor>
    </>
  );
  const picker = about.length > 1 && (
    <NativeSelect
      aria-label="Answers from"
      data={about.map(({ number }) => ({ value: String(number), label: `Answers from round ${number}` }))}
      value={String(round?.number)}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
  // The key keeps one round's votes from ever showing under another's number.
  return (
    <Page title={matrix.name} lead={lead} actions={picker}>
      <Workspace key={`${round?.number} ${matrix.id}`} matrix={matrix} round={round} />
    </Page>
  );
}

function Workspace({ matrix, round }: { matrix: WordedMatrix; round?: Round }): ReactElement {
  const { caseId, rounds } = useOutline();
  const superseded = round !== latestRoundFor(rounds, matrix.id);
  const panel = useApiSubscription(PANEL, { caseId, matrix: matrix.id, round: round?.number, superseded });
  const { judgments: agreed, loaded } = useSheet(useSession().agreedSheet(), matrix.id);
  const [tabId, setTab] = useInAddress("tab");
  const [address, setAddress] = useInAddress("pair");
  const tab = TABS.find(({ id }) => id === tabId) ?? TABS[0];
  const selected = pairAt(address, matrix);
  useFocusOn(matrix.id, selected);

  const live = panel.data?.case.matrix;
  const pairs = live?.panel?.pairs ?? [];
  // The agreed sheet can be edited offline, which the session notices sooner than a subscription does.
  const isCurrent = useOnline() && !panel.stale;
  const standing = live && isCurrent ? standingOf(live, matrix, live.latest?.pairs ?? pairs) : undefined;
  const shared: Reconciling = {
    matrix,
    round,
    pairs,
    threads: live?.threads ?? [],
    medians: pairs.map(({ median }) => fromGraphql(median)),
    agreed,
    loaded,
    selected,
    onSelect: (pair) => setAddress(addressOf(pair)),
  };
  const content = <tab.Content {...shared} />;
  return (
    <>
      <Card padding="md" className={tab.id === "scores" ? classes.inSight : undefined}>
        <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg" verticalSpacing="sm">
          <InUse matrix={matrix.id} standing={standing} error={panel.error} />
          <PortfolioWorth />
        </SimpleGrid>
      </Card>
      {superseded && <Note>These answers are from an earlier round, so they count only if you adopt them.</Note>}
      {isStillBlind(round) && (
        <Note color="yellow">
          This round is blind: only moderators see these answers until it closes. Everyone sees what you agree.
        </Note>
      )}
      <RefusedEdits />
      <Tabs value={tab.id} onChange={setTab}>
        <Tabs.List mb="md">
          {TABS.map(({ id, label }) => (
            <Tabs.Tab key={id} value={id}>
              {label}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel key={tab.id} value={tab.id}>
          {tab.needsVotes ? (
            <Loaded answer={panel}>{() => (pairs.length > 0 ? content : <NoVotes round={round} />)}</Loaded>
          ) : (
            content
          )}
        </Tabs.Panel>
      </Tabs>
      {selected && (
        <PairDrawer
          key={address}
          {...shared}
          pair={selected}
          panel={panel}
          startEditing={tab.id === "agreed"}
          onClose={() => setAddress(null)}
        />
      )}
    </>
  );
}

/** Tells the others where this moderator is looking. */
function useFocusOn(matrix: string, pair: ElementPair | undefined): void {
  const session = useSession();
  const { a, b } = pair ?? {};
  useEffect(() => {
    session.focus({ matrix, pair: a === undefined || b === undefined ? undefined : [a, b] });
    return () => session.focus({});
  }, [session, matrix, a, b]);
}

function InUse({ matrix, standing, error }: { matrix: string; standing?: Standing; error?: Error }): ReactElement {
  const colleagues = useColleagues(matrix)();
  return (
    <Stack gap={2} role="group" aria-label="This matrix">
      <Group gap="xs">
        <Text size="sm" fw={600}>
          This matrix
        </Text>
        {standing && <Badge color={standing.color}>{standing.label}</Badge>}
      </Group>
      <Hint>{standing?.detail ?? error?.message ?? "Waiting for the server…"}</Hint>
      {colleagues && <Hint>Also here: {colleagues}</Hint>}
    </Stack>
  );
}

function NoVotes({ round }: { round?: Round }): ReactElement {
  const title = round ? `No answers in round ${round.number}` : "No round has asked about this";
  return (
    <Card>
      <Empty icon={IconMessages} title={title}>
        Answers appear here as the experts give them. You can also fill in the agreed matrix yourself.
      </Empty>
    </Card>
  );
}

function Comments({ matrix }: Reconciling): ReactElement {
  return (
    <Section title="Comments" lead="On this matrix and its pairs. Experts can read them and reply.">
      <Threads matrix={matrix} />
    </Section>
  );
}
