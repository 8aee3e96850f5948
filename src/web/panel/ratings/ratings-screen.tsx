import { Anchor, Button, Card, SimpleGrid, Stack, Text } from "@mantine/core";
import { IconStars } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link } from "react-router";
import { formatNumber, pluralise, sum } from "../../../utils/index.js";
import { useApiMutation } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Confirm } from "../../common/confirm.js";
import { Page } from "../../common/page.js";
import { Empty, Loaded } from "../../common/states.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { LiveCaseProvider } from "../../dashboard/live/case-lookup.js";
import { UrlTabs } from "../../dashboard/parts/url-tabs.js";
import { Figure, Hint, Note } from "../parts.js";
import { AGREE, describeLack, isUnrated, type Raters, type Row, useBoard } from "./board.js";
import { HeatMap, projectLink } from "./heat-map.js";
import { ProjectRatings } from "./project-ratings.js";
import { RatersTab } from "./raters.js";
import { Tendencies } from "./tendencies.js";
import { type Stakes, useStakes } from "./use-stakes.js";

const TITLE = "Ratings";

export function RatingsScreen(): ReactElement {
  const { caseId, ratedConcerns = [] } = useOutline();
  if (ratedConcerns.length > 0)
    return (
      <LiveCaseProvider title={TITLE}>
        <LiveBoard />
      </LiveCaseProvider>
    );
  return (
    <Page title={TITLE}>
      <Empty
        icon={IconStars}
        title="The panel rates no criterion"
        action={
          <Button component={Link} to={`/cases/${caseId}/value-tree`}>
            Choose a criterion
          </Button>
        }
      >
        Open a criterion that is described in words, and let the panel say which level each project reaches.
      </Empty>
    </Page>
  );
}

function LiveBoard(): ReactElement {
  const board = useBoard();
  if (board.data !== undefined && board.error === undefined) return <Board {...board.data} stale={board.stale} />;
  return (
    <Page title={TITLE}>
      <Loaded result={board}>{() => null}</Loaded>
    </Page>
  );
}

function Board({ rows, raters, stale }: { rows: Row[]; raters: Raters; stale: boolean }): ReactElement {
  const { caseId, rounds } = useOutline();
  const stakes = useStakes(rows);
  const [project] = useSearchParam("project");
  const opened = rows.find((row) => row.project === project);
  if (opened !== undefined) return <ProjectRatings key={opened.project} row={opened} raters={raters} stakes={stakes} />;

  const [first] = stakes.decisive;
  const isClosed = rounds.at(-1)?.closedAt !== undefined;
  const heatMap = (
    <>
      <Tendencies />
      <Card>
        <Stack gap="md">
          <HeatMap rows={rows} rule={raters.rule} stakes={stakes} />
          <WithdrawAll rows={rows} />
        </Stack>
      </Card>
    </>
  );
  return (
    <Page
      title={TITLE}
      lead="Which level the panel says each project reaches. Discuss those that could change the portfolio. For the rest, the pooled ratings stand."
      actions={
        <>
          {isClosed && (
            <Button variant="default" component={Link} to={`/cases/${caseId}/rounds`} state="ask-again">
              Ask again
            </Button>
          )}
          {first && (
            <Button component={Link} to={projectLink(first.project)}>
              Start the discussion
            </Button>
          )}
        </>
      }
    >
      {stale && <Note color="yellow">Offline: this may be out of date.</Note>}
      <Summary rows={rows} raters={raters} stakes={stakes} />
      <UrlTabs
        tabs={[
          { id: "projects", label: "Projects", content: heatMap },
          { id: "raters", label: "Raters", content: <RatersTab rows={rows} raters={raters} /> },
        ]}
      />
    </Page>
  );
}

function Summary({ rows, raters, stakes }: { rows: Row[]; raters: Raters; stakes: Stakes }): ReactElement {
  const round = useOutline().rounds.length;
  const total = (part: "asked" | "given"): number => sum(rows.map(({ progress }) => progress?.[part] ?? 0));
  const lacking = rows.filter((row) => describeLack(row, raters.rule) !== undefined).length;
  const isKnown = stakes.result !== undefined && stakes.result.recommended.value !== null;
  return (
    <Card>
      <Stack gap="sm">
        <SimpleGrid cols={{ base: 2, xs: 3 }}>
          <Figure label={`Ratings in round ${round}`}>
            {total("asked") === 0 ? "None asked" : `${formatNumber(total("given"))} of ${formatNumber(total("asked"))}`}
          </Figure>
          <Figure label="Projects lacking ratings">{formatNumber(lacking)}</Figure>
          <Figure label="Projects to discuss">
            {isKnown
              ? `${stakes.result?.complete ? "" : "At least "}${formatNumber(stakes.decisive.length)}`
              : "Not known"}
          </Figure>
        </SimpleGrid>
        <Text size="sm" c="dimmed" role="status" style={{ whiteSpace: "pre-line" }}>
          {describeStakes(rows, stakes)}
          {stakes.result?.complete === false && stakes.runLonger && (
            <>
              {" "}
              <Anchor component="button" size="sm" onClick={stakes.runLonger}>
                Give it more time
              </Anchor>
            </>
          )}
        </Text>
      </Stack>
    </Card>
  );
}

function describeStakes(rows: Row[], { result, error, outdated, decisive }: Stakes): string {
  const unrated = rows.filter(({ cells }) => cells.some(isUnrated)).length;
  if (unrated > 0)
    return `What is at stake is worked out once every project is rated on every criterion. ${pluralise(unrated, "project is", "projects are")} not yet.`;
  if (error !== undefined) return `What is at stake is not known. ${error.message}`;
  if (result === undefined) return "Working out which ratings could change the portfolio…";
  if (outdated) return "The case has changed. Working out again what is at stake…";
  if (result.recommended.value === null) return "There is no portfolio at present, so what is at stake is not known.";
  if (!result.complete) return "Time ran out before every project was tried, so others could change the portfolio too.";
  const found =
    decisive.length === 0
      ? "No project’s ratings could change the portfolio by themselves."
      : "A project is to be discussed if the portfolio would change with its ratings settled somewhere between the lowest and the highest given.";
  const others = decisive.length === 0 ? "Several projects" : "The other projects";
  const together =
    result.restCouldChange === false
      ? ""
      : ` ${others} ${result.restCouldChange ? "could" : "might"} still change it together.`;
  return found + together + (result.proven ? "" : " Not every search ended with a proof.");
}

/** A criterion that becomes rated may already have a level for every project, and then nothing is asked. */
function WithdrawAll({ rows }: { rows: Row[] }): ReactElement | null {
  const { caseId } = useOutline();
  const agree = useApiMutation(AGREE);
  const [asking, setAsking] = useState(false);
  const ratings = rows.flatMap(({ project, cells }) =>
    cells.filter(({ agreed, count }) => agreed !== null && count === 0).map(({ concern }) => ({ project, concern })),
  );
  if (ratings.length === 0) return null;
  const levels = pluralise(ratings.length, "level");
  return (
    <>
      <Hint>
        {pluralise(ratings.length, "level was", "levels were")} set without any rating, and the panel is not asked about{" "}
        {ratings.length === 1 ? "it" : "them"}.{" "}
        <Anchor component="button" size="sm" underline="always" onClick={() => setAsking(true)}>
          Ask the panel instead
        </Anchor>
      </Hint>
      {asking && (
        <Confirm
          title={`Delete ${levels}?`}
          action="Delete and ask the panel"
          busy={agree.isPending}
          onCancel={() => setAsking(false)}
          onConfirm={() => agree.mutate({ caseId, ratings }, { onSuccess: () => setAsking(false) })}
        >
          There is then no portfolio until the panel has rated those projects.
        </Confirm>
      )}
    </>
  );
}
