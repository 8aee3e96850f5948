import { Anchor, Badge, Button, Group, MultiSelect, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import type { RatedConcern } from "../../../client/index.js";
import { describePoints, formatAmount, formatList, pluralise } from "../../../utils/index.js";
import { graphql, type ResultOf } from "../../api/graphql.js";
import { useApiMutation, useApiQuery, useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page, Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import { useCaseLookup, useCaseRevision } from "../../dashboard/live/case-lookup.js";
import { Composer, Discussion, THREAD } from "../../matrix/threads.js";
import panel from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { AGREE, ASSIGN, type Cell, describeLevels, type Raters, type Row } from "./board.js";
import { projectLink } from "./heat-map.js";
import { RatingTally } from "./rating-tally.js";
import { describeChange, type ProjectStake, type Stakes } from "./use-stakes.js";

const DETAILS = graphql(
  `
    subscription ProjectRatings($caseId: ID!, $project: ID!) {
      case(caseId: $caseId) {
        ratings {
          projects(ids: [$project]) {
            links
            cells {
              concern
              round
              ratings {
                rater
                name
                weight
                levels
                reason
                counts
                recused
              }
            }
            threads {
              ...ThreadParts
            }
          }
        }
      }
    }
  `,
  [THREAD],
);

const POOLED = graphql(`
  query PooledRatings($caseId: ID!, $project: ID!) {
    valuation(caseId: $caseId, projects: [$project]) {
      projects {
        byConcern {
          concern
          pooled {
            value
          }
        }
      }
    }
  }
`);

const COMMENT = graphql(`
  mutation StartProjectThread($caseId: ID!, $project: ID!, $text: String!) {
    startProjectThread(caseId: $caseId, project: $project, text: $text) {
      id
    }
  }
`);

type Details = ResultOf<typeof DETAILS>["case"]["ratings"]["projects"][number];

/** One project's ratings and reasons, on a page fit to project in the meeting. */
export function ProjectRatings({ row, raters, stakes }: { row: Row; raters: Raters; stakes: Stakes }): ReactElement {
  const { caseId, ratedConcerns = [] } = useOutline();
  const { projects, costOf, unit } = useCaseLookup();
  const variables = { caseId, project: row.project };
  const details = useApiSubscription(DETAILS, variables);
  const valuation = useApiQuery(POOLED, variables, { refetchKey: useCaseRevision().fingerprint });
  const pooled = valuation.stale || valuation.error ? undefined : valuation.data?.valuation.projects[0]?.byConcern;
  const comment = useApiMutation(COMMENT);
  const stake = stakes.byProject.get(row.project);
  const position = stakes.decisive.indexOf(row);
  const next = stakes.decisive[position + 1] ?? stakes.decisive.find((other) => other !== row);
  return (
    <Page
      title={row.name}
      lead={[row.code, `Costs ${formatAmount(costOf(row.project), unit)}`].filter(Boolean).join(" · ")}
      actions={
        <>
          <Button variant="default" component={Link} to="?">
            All ratings
          </Button>
          {next && (
            <Button component={Link} to={projectLink(next.project)}>
              Next to discuss
            </Button>
          )}
        </>
      }
    >
      <StakeNote row={row} stakes={stakes} />
      {row.setAside > 0 && (
        <Note color="yellow">
          {pluralise(row.setAside, "rating is", "ratings are")} set aside, because the level that was chosen has been
          removed.
        </Note>
      )}
      <Loaded result={details}>
        {({ case: { ratings } }) => {
          const { cells = [], threads = [], links = [] } = ratings.projects[0] ?? {};
          const description = projects.get(row.project)?.description;
          return (
            <div className={panel.split}>
              <Stack gap="lg">
                {ratedConcerns.map((concern) => {
                  const on = <T extends { concern: string }>(items: T[] = []): T | undefined =>
                    items.find((item) => item.concern === concern.id);
                  return (
                    <Criterion
                      key={concern.id}
                      project={row.project}
                      concern={concern}
                      cell={on(row.cells)}
                      given={on(cells)}
                      pooled={on(pooled)?.pooled?.value}
                      stake={on(stake?.ratings)}
                    />
                  );
                })}
              </Stack>
              <Stack gap="lg" style={{ overflowWrap: "anywhere" }}>
                {(description || links.length > 0) && (
                  <Section title="The project">
                    {description && (
                      <Text size="sm" style={{ whiteSpace: "pre-wrap" }}>
                        {description}
                      </Text>
                    )}
                    {links.map((link, index) => (
                      <Anchor key={index} size="sm" href={link} target="_blank" rel="noreferrer noopener">
                        {link}
                      </Anchor>
                    ))}
                  </Section>
                )}
                <Section title="Discussion">
                  {threads.map((thread) => (
                    <Discussion key={thread.id} thread={thread} />
                  ))}
                  <Composer
                    label="Comment on this project"
                    action="Post comment"
                    send={(text) => comment.mutateAsync({ ...variables, text })}
                  />
                </Section>
                <Team row={row} raters={raters} />
              </Stack>
            </div>
          );
        }}
      </Loaded>
    </Page>
  );
}

function StakeNote({
  row,
  stakes: { result, outdated, byProject },
}: {
  row: Row;
  stakes: Stakes;
}): ReactElement | null {
  const { nameOf } = useCaseLookup();
  if (result === undefined || result.recommended.value === null) return null;
  if (outdated) return <Note>Working out again what is at stake…</Note>;
  const stake = byProject.get(row.project);
  const where = result.recommended.selected.includes(row.project)
    ? "It is in the portfolio now"
    : "It is not in the portfolio now";
  if (stake?.couldChange) {
    return (
      <Note color="yellow">
        {where}, and its ratings could change the portfolio, with {describePoints(stake.stake)} at stake.{" "}
        {describeChange(stake, nameOf)}
      </Note>
    );
  }
  const isTried = stake !== undefined || result.complete;
  return (
    <Note>
      {where}.{" "}
      {isTried
        ? "Its own ratings cannot change that, anywhere between the lowest and the highest given."
        : "Time ran out before its ratings were tried."}
    </Note>
  );
}

interface CriterionProps {
  project: string;
  concern: RatedConcern;
  cell?: Cell;
  given?: Details["cells"][number];
  pooled?: number;
  stake?: ProjectStake["ratings"][number];
}

function describeStanding({ concern, cell, given, pooled }: CriterionProps): string {
  if (cell?.agreed) return `Agreed: ${describeLevels(concern, [cell.agreed])}. This replaces the pooled ratings.`;
  if (!cell?.count) return "No rating counts yet.";
  const value = pooled === undefined ? "" : ` to ${describePoints(pooled)}`;
  return `${pluralise(cell.count, "rating")} from round ${given?.round}, pooled${value}.${cell.provisional ? " Provisional." : ""}`;
}

function Criterion(props: CriterionProps): ReactElement {
  const { project, concern, cell, given, stake } = props;
  const { caseId } = useOutline();
  const agree = useApiMutation(AGREE);
  const set = (level: string | null): void =>
    agree.mutate({ caseId, ratings: [{ project, concern: concern.id, level }] });
  const ratings = given?.ratings ?? [];
  return (
    <Section
      title={concern.name}
      lead={describeStanding(props)}
      actions={stake?.couldChange && !cell?.agreed && <Badge color="red">Could change the portfolio</Badge>}
    >
      {ratings.length > 0 && <RatingTally concern={concern} ratings={ratings} />}
      <Group gap={6} role="group" aria-label={`Agree a level on ${concern.name}`}>
        <Text size="sm" c="dimmed" mr={4}>
          Agree on
        </Text>
        {concern.levels.map(({ id, name, description }) => (
          <Button
            key={id}
            size="xs"
            title={description}
            variant={cell?.agreed === id ? "filled" : "default"}
            aria-pressed={cell?.agreed === id}
            onClick={() => set(id)}
          >
            {name}
          </Button>
        ))}
        {cell?.agreed && (
          <Button size="xs" variant="subtle" onClick={() => set(null)}>
            Withdraw
          </Button>
        )}
      </Group>
    </Section>
  );
}

function Team({
  row: { project, raters: team, byHand, cells },
  raters: { experts, conflicts },
}: {
  row: Row;
  raters: Raters;
}): ReactElement {
  const { caseId, rounds } = useOutline();
  const assign = useApiMutation(ASSIGN);
  const variables = { caseId, round: rounds.length };
  const declared = conflicts.filter((conflict) => conflict.project === project);
  const choices = experts
    .filter(({ id }) => !declared.some(({ expert }) => expert === id))
    .map(({ id, name }) => ({ value: id, label: name }));
  const isAsked = cells.some(({ provisional }) => provisional);
  return (
    <Section title="Raters">
      {!isAsked && <Hint>No open round asks about this project.</Hint>}
      {isAsked && team === null && <Hint>The round is anonymous, so its raters are not shown.</Hint>}
      {isAsked && team !== null && (
        <MultiSelect
          label={`Asked in round ${rounds.length}`}
          description={byHand ? "Chosen by hand." : "A change here replaces the rule for this project."}
          searchable
          data={choices}
          value={team}
          readOnly={assign.isPending}
          onChange={(chosen) => assign.mutate({ ...variables, byHand: [{ project, experts: chosen }] })}
        />
      )}
      {isAsked && byHand && (
        <Button
          variant="subtle"
          size="compact-sm"
          mr="auto"
          onClick={() => assign.mutate({ ...variables, release: [project] })}
        >
          Go back to the rule
        </Button>
      )}
      {declared.length > 0 && (
        <Hint>
          Conflict of interest: {formatList(declared.map(({ name }) => name ?? "an expert in an anonymous round"))}.
        </Hint>
      )}
    </Section>
  );
}
