import { Box, Button, Grid, Group, Stack, Tabs, Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconArrowBackUp, IconArrowLeft, IconMapOff } from "@tabler/icons-react";
import { type ReactElement, useEffect, useMemo, useState } from "react";
import { Link, useParams, useSearchParams } from "react-router";
import { type CaseJudgment, roundCovers, type SheetEdit } from "../../../model/index.js";
import { useOnline, useOutline, useSession } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { Empty, Failure } from "../../common/states.js";
import {
  type ElementPair,
  hasPair,
  Threads,
  useConcernWords,
  useMatrices,
  type WordedMatrix,
  WORDING,
} from "../../matrix/index.js";
import { CarryOver } from "../round/carry-over.js";
import { PanelAnswers } from "../round/last-round.js";
import { AwaitingServer, RoundNotice } from "../round/notices.js";
import { PairDialog } from "./pair-dialog.js";
import { pathTo } from "../paths.js";
import { RankingStep } from "../steps/ranking-step.js";
import { RefusedAnswers } from "../round/refused-answers.js";
import { ScaleCard } from "./scale-card.js";
import { Steps } from "../steps/steps.js";
import { type Interview, useInterview } from "../interview/use-interview.js";
import { useMySheet } from "../round/use-my-sheet.js";
import { useRound } from "../round/use-round.js";
import { WholeMatrix } from "./whole-matrix.js";

/** A grid of more elements needs the whole width. */
const MOST_BESIDE_SCALE = 7;
const VIEWS = { questions: "Questions", order: "Order", matrix: "Matrix", comments: "Comments" };
type View = keyof typeof VIEWS;

export function MatrixScreen(): ReactElement {
  const { matrix: id } = useParams();
  const { caseId } = useOutline();
  const round = useRound();
  const { judgments, write } = useMySheet();
  const matrix = useMatrices().find((candidate) => candidate.id === id);
  // A question without its units or references would be answered wrongly.
  const words = useConcernWords();
  const online = useOnline();
  const back = (
    <Button component={Link} to={pathTo(caseId)} variant="default" size="xs" leftSection={<IconArrowLeft size={14} />}>
      All topics
    </Button>
  );
  if (matrix === undefined || !roundCovers(round, matrix.id) || matrix.elements.length < 2) {
    return (
      <Page width="narrow" title={matrix?.subject ?? "No such topic"}>
        <Empty icon={IconMapOff} title={`Round ${round.number} does not ask about this`} action={back} />
      </Page>
    );
  }
  return (
    <Page title={matrix.subject} lead={`${WORDING[matrix.kind].task}. ${matrix.description ?? ""}`} actions={back}>
      <RoundNotice />
      <RefusedAnswers />
      {words.data === undefined && words.error !== undefined && online ? (
        <Failure error={words.error} retry={words.retry} />
      ) : judgments === undefined || words.data === undefined ? (
        <AwaitingServer />
      ) : (
        <Workspace key={`${round.number}:${matrix.id}`} matrix={matrix} sheet={judgments} write={write} />
      )}
    </Page>
  );
}

interface WorkspaceProps {
  matrix: WordedMatrix;
  sheet: CaseJudgment[];
  write(edit: SheetEdit): void;
}

function Workspace({ matrix, sheet, write }: WorkspaceProps): ReactElement {
  const session = useSession();
  const online = useOnline();
  const open = useRound().closedAt === undefined;
  const judgments = useMemo(() => sheet.filter((judgment) => judgment.matrix === matrix.id), [sheet, matrix.id]);
  const interview = useInterview(matrix, judgments, write);
  const { step, past } = interview;
  const [chosen, select] = useState<ElementPair>();
  const selected = chosen && hasPair(matrix, chosen) ? chosen : undefined;
  const [search, setSearch] = useSearchParams();
  const views: [View, ...View[]] = open ? ["questions", "order", "matrix", "comments"] : ["matrix", "comments"];
  const view = views.find((name) => name === search.get("view")) ?? views[0];
  const show = (next: string | null): void => setSearch(next === null || next === views[0] ? {} : { view: next });

  const asked = view === "questions" && step.kind === "question" ? step.pair : undefined;
  const showsGrid = view === "matrix" || (view === "questions" && step.kind === "conflict");
  const wide = showsGrid && matrix.elements.length > MOST_BESIDE_SCALE;
  const { a, b } = selected ?? asked ?? {};
  useEffect(() => {
    session.focus({ matrix: matrix.id, ...(a === undefined || b === undefined ? {} : { pair: [a, b] }) });
  }, [session, matrix.id, a, b]);
  useEffect(() => () => session.focus({}), [session]);

  return (
    <>
      <CarryOver judgments={judgments} matrix={matrix.id} />
      <Tabs value={view} onChange={show} activateTabWithKeyboard={false}>
        <Tabs.List aria-label="Views" mb="md">
          {views.map((name) => (
            <Tabs.Tab key={name} value={name} px="sm">
              {VIEWS[name]}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={view}>
          <Grid>
            <Grid.Col span={{ base: 12, lg: wide ? 12 : 8 }} miw={0}>
              <Stack gap="xs">
                {view === "questions" && <Steps interview={interview} sheet={sheet} onSelect={select} />}
                {view === "order" && <RankingStep interview={interview} onDone={() => show("questions")} />}
                {view === "matrix" && <WholeMatrix interview={interview} onSelect={select} />}
                {view === "comments" && (
                  <Section title="Comments">
                    {online ? <Threads matrix={matrix} /> : <Text size="sm">Comments need the server.</Text>}
                  </Section>
                )}
                {open && view !== "comments" && selected === undefined && <Undo interview={interview} />}
              </Stack>
            </Grid.Col>
            <Grid.Col span={{ base: 12, lg: wide ? 6 : 4 }} miw={0}>
              <Stack>
                {asked && online && past.error && <Failure error={past.error} retry={past.retry} />}
                {asked && past.data && (
                  <Box visibleFrom="lg">
                    <Section title={`The panel in round ${past.data.round}`}>
                      <PanelAnswers matrix={matrix} pair={asked} past={past.data} />
                    </Section>
                  </Box>
                )}
                <ScaleCard interview={interview} />
              </Stack>
            </Grid.Col>
          </Grid>
        </Tabs.Panel>
      </Tabs>
      <PairDialog interview={interview} pair={selected} onClose={() => select(undefined)} />
    </>
  );
}

function Undo({ interview: { lastAction, undo } }: { interview: Interview }): ReactElement | null {
  useHotkeys([["mod+Z", undo]], ["TEXTAREA"]);
  if (lastAction === undefined) return null;
  return (
    <Group gap="xs" wrap="nowrap">
      <Button variant="subtle" size="compact-sm" flex="none" leftSection={<IconArrowBackUp size={16} />} onClick={undo}>
        Undo
      </Button>
      <Text size="sm" c="dimmed" style={{ overflowWrap: "anywhere" }}>
        {lastAction}
      </Text>
    </Group>
  );
}
