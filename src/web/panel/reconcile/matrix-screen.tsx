import { Anchor, Badge, Card, Group, NativeSelect, SimpleGrid, Stack, Tabs, Text } from "@mantine/core";
import { type ReactElement, useEffect } from "react";
import { Link, useParams } from "react-router";
import type { Round } from "../../../client/index.js";
import { covers, listed, standingRound } from "../../../model/index.js";
import { useLive } from "../../api/hooks.js";
import { useOutline, usePresence, useSession } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { fromGraphql, Threads, useMatrices, useSheet, type WordedMatrix, WORDING } from "../../matrix/index.js";
import { useInAddress } from "../../common/address.js";
import { NoSuchScreen } from "../../shell/dead-ends.js";
import classes from "../panel.module.css";
import { Hint } from "../parts.js";
import { AgreedMatrix } from "./agreed-matrix.js";
import { ExpertScales } from "./expert-scales.js";
import { addressOf, pairAt } from "./pair-address.js";
import { PairDrawer } from "./pair-drawer.js";
import { PROPOSAL, type Reconciling, VOTES } from "./panel-data.js";
import { PortfolioWorth } from "./portfolio-worth.js";
import { ProposalView } from "./proposal.js";
import { RefusedEdits } from "./refused-edits.js";
import { Scores } from "./scores.js";
import { type Standing, standingOf } from "./standing.js";
import { VoteMap } from "./vote-map.js";

const TABS = [
  { id: "votes", label: "Votes", Content: VoteMap },
  { id: "scales", label: "Experts’ scales", Content: ExpertScales },
  { id: "proposal", label: "Proposal", Content: ProposalView },
  { id: "agreed", label: "Agreed matrix", Content: AgreedMatrix },
  { id: "scores", label: "Scores", Content: Scores },
  { id: "comments", label: "Comments", Content: Comments },
] as const;

export function MatrixScreen(): ReactElement {
  const { caseId, rounds } = useOutline();
  const wanted = useParams().matrix;
  const matrix = useMatrices().find(({ id }) => id === wanted);
  const [chosen, choose] = useInAddress("round");
  if (matrix === undefined) return <NoSuchScreen />;
  const about = rounds.filter((round) => covers(round, matrix.id));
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
  const session = useSession();
  const { caseId, rounds } = useOutline();
  const variables = { caseId, matrix: matrix.id, round: round?.number };
  const [votes, proposal] = [useLive(VOTES, variables), useLive(PROPOSAL, variables)];
  const { judgments: agreed, loaded } = useSheet(session.agreedSheet(), matrix.id);
  const [tabId, setTab] = useInAddress("tab");
  const [address, setAddress] = useInAddress("pair");
  const tab = TABS.find(({ id }) => id === tabId) ?? TABS[0];
  const selected = pairAt(address, matrix);
  const { a, b } = selected ?? {};

  useEffect(() => {
    session.focus({ matrix: matrix.id, pair: a === undefined || b === undefined ? undefined : [a, b] });
    return () => session.focus({});
  }, [session, matrix.id, a, b]);

  const live = votes.data?.case.matrix;
  const pairs = live?.panel?.pairs ?? [];
  const shared: Reconciling = {
    ...{ matrix, round, pairs, agreed, loaded, selected },
    threads: live?.threads ?? [],
    medians: pairs.map(({ median }) => fromGraphql(median)),
    proposal: { ...proposal, data: proposal.data?.case.matrix.panel?.proposal },
    onSelect: (pair) => setAddress(addressOf(pair)),
  };
  const superseded = round !== standingRound(rounds, matrix.id);
  // The agreed sheet can be edited without a connection, so it does not wait for the votes.
  return (
    <>
      <Card padding="md" className={tab.id === "scores" ? classes.inSight : undefined}>
        <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg" verticalSpacing="sm">
          <InUse matrix={matrix} standing={live && !votes.stale ? standingOf(live, matrix) : undefined} />
          <PortfolioWorth />
        </SimpleGrid>
      </Card>
      {superseded && <Hint>These answers are from an earlier round. Only the latest count until you adopt them.</Hint>}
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
          {tab.id === "agreed" ? (
            <tab.Content {...shared} />
          ) : (
            <Loaded answer={votes}>{() => <tab.Content {...shared} />}</Loaded>
          )}
        </Tabs.Panel>
      </Tabs>
      {selected && (
        <PairDrawer
          key={address}
          {...shared}
          pair={selected}
          votes={votes}
          startEditing={tab.id === "agreed"}
          onClose={() => setAddress(null)}
        />
      )}
    </>
  );
}

function InUse({ matrix, standing }: { matrix: WordedMatrix; standing?: Standing }): ReactElement {
  const { you } = useOutline();
  const others = usePresence().filter(
    (one) => one.role === "moderator" && one.matrix === matrix.id && one.id !== you.id,
  );
  return (
    <Stack gap={2} role="group" aria-label="This matrix">
      <Group gap="xs">
        <Text size="sm" fw={600}>
          This matrix
        </Text>
        {standing && <Badge color={standing.color}>{standing.label}</Badge>}
      </Group>
      <Hint>{standing?.detail ?? "Waiting for the server…"}</Hint>
      {others.length > 0 && <Hint>Also here: {listed(others.map(({ name }) => name))}</Hint>}
    </Stack>
  );
}

function Comments({ matrix }: Reconciling): ReactElement {
  return (
    <Section title="Comments" lead="On this matrix and its pairs. Experts can read them and reply.">
      <Threads matrix={matrix} />
    </Section>
  );
}
