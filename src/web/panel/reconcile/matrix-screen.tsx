import { Anchor, Badge, Card, Group, NativeSelect, SimpleGrid, Stack, Tabs, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import type { ReactElement } from "react";
import { Link, useParams } from "react-router";
import type { Round } from "../../../client/index.js";
import { roundCovers, latestRoundFor } from "../../../model/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOnline, useOutline, useSession } from "../../api/session.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { Page, Section } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { fromGraphql, Threads, useMatrices, useSheet, type WordedMatrix, WORDING } from "../../matrix/index.js";
import { NotFoundScreen } from "../../shell/error-screens.js";
import { parsePair, serialisePair } from "../matrix-link.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { AgreedMatrix } from "./agreed/agreed-matrix.js";
import { ExpertScales } from "./votes/expert-scales.js";
import { PairDrawer } from "./agreed/pair-drawer.js";
import { isOpenBlindRound, PANEL, type WorkspaceProps } from "./common/workspace.js";
import { PortfolioSummary } from "./common/portfolio-summary.js";
import { ProposalView } from "./proposal/proposal.js";
import { RefusedEdits } from "./common/refused-edits.js";
import { Scores } from "./scores/scores.js";
import { type MatrixStatus, matrixStatus } from "./common/matrix-status.js";
import { useOtherModerators, useShareFocus } from "./common/presence.js";
import { VoteMap } from "./votes/vote-map.js";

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
  const [chosen, choose] = useSearchParam("round");
  if (matrix === undefined) return <NotFoundScreen />;
  const coveringRounds = rounds.filter((round) => roundCovers(round, matrix.id));
  const round = coveringRounds.find(({ number }) => String(number) === chosen) ?? coveringRounds.at(-1);
  const lead = (
    <>
      {WORDING[matrix.kind].task}.{" "}
      <Anchor component={Link} to={`/cases/${caseId}/reconcile`} underline="always" display="inline-block">
        All matrices
      </Anchor>
    </>
  );
  const picker = coveringRounds.length > 1 && (
    <NativeSelect
      aria-label="Answers from"
      data={coveringRounds.map(({ number }) => ({ value: String(number), label: `Answers from round ${number}` }))}
      value={String(round?.number)}
      onChange={(event) => choose(event.currentTarget.value)}
    />
  );
  // The key remounts the workspace, so that one round's votes never show under another round's number.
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
  const [tabId, setTab] = useSearchParam("tab");
  const [pairParam, setPairParam] = useSearchParam("pair");
  const tab = TABS.find(({ id }) => id === tabId) ?? TABS[0];
  const selected = parsePair(pairParam, matrix);
  useShareFocus(matrix.id, selected);

  const live = panel.data?.case.matrix;
  const pairs = live?.panel?.pairs ?? [];
  // The agreed sheet can be edited offline, which outdates the status. The session detects being offline sooner
  // than the subscription does.
  const isCurrent = useOnline() && !panel.stale;
  const status = live && isCurrent ? matrixStatus(live, matrix, live.latest?.pairs ?? pairs) : undefined;
  const workspace: WorkspaceProps = {
    matrix,
    round,
    pairs,
    threads: live?.threads ?? [],
    medians: pairs.map(({ median }) => fromGraphql(median)),
    agreed,
    loaded,
    selected,
    onSelect: (pair) => setPairParam(serialisePair(pair)),
  };
  const content = <tab.Content {...workspace} />;
  return (
    <>
      <Card padding="md" className={tab.id === "scores" ? classes.sticky : undefined}>
        <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg" verticalSpacing="sm">
          <StatusSummary matrix={matrix.id} status={status} error={panel.error} />
          <PortfolioSummary />
        </SimpleGrid>
      </Card>
      {superseded && <Note>These answers are from an earlier round, so they count only if you adopt them.</Note>}
      {isOpenBlindRound(round) && (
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
            <Loaded result={panel}>{() => (pairs.length > 0 ? content : <NoVotes round={round} />)}</Loaded>
          ) : (
            content
          )}
        </Tabs.Panel>
      </Tabs>
      {selected && (
        <PairDrawer
          key={pairParam}
          {...workspace}
          pair={selected}
          panel={panel}
          startEditing={tab.id === "agreed"}
          onClose={() => setPairParam(null)}
        />
      )}
    </>
  );
}

function StatusSummary({
  matrix,
  status,
  error,
}: {
  matrix: string;
  status?: MatrixStatus;
  error?: Error;
}): ReactElement {
  const colleagues = useOtherModerators(matrix)();
  return (
    <Stack gap={2} role="group" aria-label="This matrix">
      <Group gap="xs">
        <Text size="sm" fw={600}>
          This matrix
        </Text>
        {status && <Badge color={status.color}>{status.label}</Badge>}
      </Group>
      <Hint>{status?.detail ?? error?.message ?? "Waiting for the server…"}</Hint>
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

function Comments({ matrix }: WorkspaceProps): ReactElement {
  return (
    <Section title="Comments" lead="On this matrix and its pairs. Experts can read them and reply.">
      <Threads matrix={matrix} />
    </Section>
  );
}
