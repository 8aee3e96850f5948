import { Accordion, Badge, Card, Group, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconMessages } from "@tabler/icons-react";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Round } from "../../../../client/index.js";
import { latestRoundFor } from "../../../../model/index.js";
import { describeAgreement, pluralise } from "../../../../utils/index.js";
import { useApiSubscription } from "../../../api/hooks.js";
import { useOnline, useOutline, useSession } from "../../../api/session.js";
import { Empty, Loaded } from "../../../common/states.js";
import { useSearchParam } from "../../../common/use-search-param.js";
import { fromGraphql, Threads, useSheet, type WordedMatrix } from "../../../matrix/index.js";
import { parsePair, serialisePair } from "../../matrix-link.js";
import classes from "../../panel.module.css";
import { Hint, Note } from "../../parts.js";
import type { Agenda } from "../agenda/use-agenda.js";
import { AllPairs } from "../agreed/all-pairs.js";
import { PairDrawer } from "../agreed/pair-drawer.js";
import { matrixStatus } from "../common/matrix-status.js";
import { PortfolioSummary } from "../common/portfolio-summary.js";
import { useOtherModerators, useShareFocus } from "../common/presence.js";
import { RefusedEdits } from "../common/refused-edits.js";
import { isOpenBlindRound, PANEL, type WorkspaceProps } from "../common/workspace.js";
import { useProposals } from "../proposal/use-proposals.js";
import { Scores } from "../scores/scores.js";
import { ByExpert } from "./by-expert.js";
import { Summary } from "./summary.js";
import { useScales } from "./use-scales.js";

interface TopicProps {
  matrix: WordedMatrix;
  round?: Round;
  agenda: Agenda;
  onAgreed(): void;
}

export function Workspace({ matrix, round, agenda, onAgreed }: TopicProps): ReactElement {
  const { caseId, rounds } = useOutline();
  const superseded = round !== latestRoundFor(rounds, matrix.id);
  const panel = useApiSubscription(PANEL, { caseId, matrix: matrix.id, round: round?.number, superseded });
  const proposals = useProposals(matrix.id, round?.number);
  const scales = useScales(matrix.id, round?.number);
  const { judgments: agreed, loaded } = useSheet(useSession().agreedSheet(), matrix.id);
  const [openParam, setOpenParam] = useSearchParam("open");
  // The address only keeps it for a reload, since it changes too late for a second quick click.
  const [chosen, setChosen] = useState(openParam?.split(","));
  const [pairParam, setPairParam] = useSearchParam("pair");
  const selected = parsePair(pairParam, matrix);
  useShareFocus(matrix.id, selected);

  const live = panel.data?.case.matrix;
  const pairs = live?.panel?.pairs ?? [];
  // The agreed sheet can be edited offline, which outdates the status. The session detects being offline sooner
  // than the subscription does.
  const isCurrent = useOnline() && !panel.stale;
  const workspace: WorkspaceProps = {
    matrix,
    round,
    superseded,
    pairs,
    version: live?.version,
    status: live && isCurrent ? matrixStatus(live, matrix, live.latest?.pairs ?? pairs) : undefined,
    openPairs: live?.openPairs ?? null,
    hasScores: live?.agreedScale?.adjusted ?? false,
    proposals,
    threads: live?.threads ?? [],
    medians: pairs.map(({ median }) => fromGraphql(median)),
    agreed,
    loaded,
    selected,
    onSelect: (pair) => setPairParam(serialisePair(pair)),
  };
  const answeredBy = live?.panel?.answeredBy ?? 0;
  const agreement = live?.panel ? describeAgreement(live.panel.beyondChance) : undefined;
  const discussions = workspace.threads.filter(({ resolved }) => !resolved).length;
  // Without answers, the pairs are all there is to work on.
  if (chosen === undefined && live) setChosen(answeredBy === 0 ? ["pairs"] : []);
  const opened = chosen ?? [];
  const setOpened = (ids: string[]): void => {
    setChosen(ids);
    setOpenParam(ids.join());
  };
  const detail = (id: string, title: string, content: ReactNode): ReactElement => (
    <Accordion.Item value={id} bg="var(--mantine-color-body)">
      <Accordion.Control>{title}</Accordion.Control>
      <Accordion.Panel>{opened.includes(id) && content}</Accordion.Panel>
    </Accordion.Item>
  );
  return (
    <Stack gap="md">
      <Card padding="sm" px="md" className={opened.includes("scores") ? classes.sticky : undefined}>
        <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="lg" verticalSpacing="sm">
          <StatusSummary {...workspace} error={panel.error}>
            {answeredBy > 0 && pluralise(answeredBy, "expert") + (agreement ? ` · agreement ${agreement}` : "")}
          </StatusSummary>
          <PortfolioSummary />
        </SimpleGrid>
      </Card>
      {superseded && <Note>These answers are from an earlier round, so they count only if you accept them.</Note>}
      {isOpenBlindRound(round) && (
        <Note color="yellow">
          Close the blind round before accepting. Until then only moderators may see these answers, while everyone sees
          what you agree.
        </Note>
      )}
      <RefusedEdits />
      <Loaded result={panel}>
        {() =>
          answeredBy === 0 ? (
            <NoVotes round={round} />
          ) : (
            <Summary {...workspace} result={scales} agenda={agenda} onAgreed={onAgreed} />
          )
        }
      </Loaded>
      <Accordion multiple variant="contained" order={2} transitionDuration={0} value={opened} onChange={setOpened}>
        {detail("pairs", "All pairs", <AllPairs {...workspace} />)}
        {detail("scores", "Scores", <Scores {...workspace} />)}
        {answeredBy > 0 &&
          scales.data &&
          detail("experts", "By group and by expert", <ByExpert {...workspace} scales={scales.data} />)}
        {detail(
          "comments",
          discussions > 0 ? `Comments (${discussions} open)` : "Comments",
          <Stack gap="md">
            <Hint>On this topic and its pairs. Experts can read them and reply.</Hint>
            <Threads matrix={matrix} />
          </Stack>,
        )}
      </Accordion>
      {selected && (
        <PairDrawer key={pairParam} {...workspace} pair={selected} panel={panel} onClose={() => setPairParam(null)} />
      )}
    </Stack>
  );
}

function StatusSummary({
  matrix,
  status,
  error,
  children,
}: WorkspaceProps & { error?: Error; children: ReactNode }): ReactElement {
  const colleagues = useOtherModerators(matrix.id)();
  return (
    <Stack gap={2} role="group" aria-label="This topic">
      <Group gap="xs" style={{ rowGap: 0 }}>
        {status && <Badge color={status.color}>{status.label}</Badge>}
        <Text size="sm" fw={600}>
          {children}
        </Text>
      </Group>
      <Hint>{status?.detail ?? error?.message ?? "Waiting for the server…"}</Hint>
      {colleagues && <Hint>Also here: {colleagues}</Hint>}
    </Stack>
  );
}

function NoVotes({ round }: { round?: Round }): ReactElement {
  const title = round ? `No answers in round ${round.number}` : "No round has asked about this";
  return (
    <Card padding={0}>
      <Empty icon={IconMessages} title={title}>
        Answers appear here as the experts give them. You can also agree on the pairs below yourself.
      </Empty>
    </Card>
  );
}
