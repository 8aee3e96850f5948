import { Anchor, Card, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactElement, ReactNode } from "react";
import { Link } from "react-router";
import { describePoints, formatAmount, formatExactPercent, formatNumber } from "../../../utils/index.js";
import { Bullets } from "../../common/bullets.js";
import { Section } from "../../common/page.js";
import type { Swap } from "../../common/portfolio-words.js";
import { OutcomeBadge } from "../parts/outcome.js";
import { SwapList } from "../parts/swap-list.js";
import { useProjectAddress } from "./address.js";
import type { Explained, Profile } from "./operations.js";
import classes from "./project.module.css";
import { Remedies, type Subject } from "./remedies.js";
import { Scores } from "./scores.js";

interface ProjectSheetProps {
  explained: Explained;
  /** Where the outcome comes from. */
  source: ReactNode;
  subject: Subject;
}

/** All that a project's sponsor is told. Every figure comes from the explanation, so a decision's are its own. */
export function ProjectSheet({ explained, source, subject }: ProjectSheetProps): ReactElement {
  const { outcome, start, selected, reason, loss, opposite, sooner, profile } = explained;
  const startName = profile.periods.find(({ id }) => id === start)?.name;
  return (
    <>
      {(profile.description ?? profile.code) && (
        <Text c="dimmed" maw={720} className={classes.text}>
          {[profile.code, profile.description].filter(Boolean).join(" · ")}
        </Text>
      )}
      <Card component="section" aria-label="Outcome">
        <Stack gap="md">
          <Group gap="sm">
            <OutcomeBadge outcome={outcome} start={start} periods={profile.periods} size="lg" />
            <Text size="sm" c="dimmed">
              {source}
            </Text>
          </Group>
          {sooner && (
            <Why
              title={`Why not before ${startName}`}
              reason={sooner.reason}
              swap={sooner.loss === null ? undefined : sooner.alternative}
              profile={profile}
            />
          )}
          <Why title={WHY[outcome]} reason={reason} swap={loss === null ? undefined : opposite} profile={profile} />
          <Figures explained={explained} />
        </Stack>
      </Card>
      <Related explained={explained} />
      {!selected && <Remedies explained={explained} subject={subject} />}
      <Scores profile={profile} />
    </>
  );
}

const WHY: Record<Explained["outcome"], string> = {
  SELECTED: "Why it is funded",
  CONTINUED: "Why it continues",
  TERMINATED: "Why it is stopped",
  REJECTED: "Why it is not funded",
  SCREENED: "Why it is screened out",
  UNDECIDED: "Why it is undecided",
};

interface WhyProps {
  title: string;
  reason: Explained["reason"];
  swap: Swap | undefined;
  profile: Profile;
}

function Why({ title, reason: { summary, details, comparison }, swap, profile }: WhyProps): ReactElement {
  const nameOf = (id: string): string => profile.mentioned.find(({ project }) => project === id)?.name ?? id;
  return (
    <Stack gap="xs" className={classes.text}>
      <Title order={2} fz="sm" c="dimmed">
        {title}
      </Title>
      <Text className={classes.summary}>{summary}</Text>
      {details.length > 0 && <Bullets items={details} />}
      {comparison && (
        <Text size="sm">
          {comparison} {swap && "It would differ like this:"}
        </Text>
      )}
      {comparison && swap && <SwapList swap={swap} nameOf={nameOf} periods={profile.periods} />}
    </Stack>
  );
}

function Figures({ explained: { profile, start } }: { explained: Explained }): ReactElement {
  const { value, terminationValue, costs, rankByValue, rankByValueForMoney, projectCount, periods } = profile;
  const [first, ...others] = costs;
  const period = periods.find(({ id }) => id === start);
  const valueNotes = [
    ...(period && period.factor !== 1 ? [`It counts ${formatExactPercent(period.factor)} from ${period.name}.`] : []),
    ...(terminationValue === null ? [] : [`Stopping it is worth ${describePoints(terminationValue)}.`]),
  ];
  const place = (rank: number): string => `${formatNumber(rank)} of ${formatNumber(projectCount)}`;
  const figures = [
    { label: "Value on its own", figure: describePoints(value), note: valueNotes.join(" ") },
    {
      label: others.length > 0 ? `Cost: ${first?.name}` : "Cost",
      figure: formatAmount(first?.amount ?? 0, first?.unit),
      note: others.map(({ name, amount, unit }) => `${name}: ${formatAmount(amount, unit)}`).join(". "),
    },
    { label: "Rank by value", figure: place(rankByValue) },
    { label: "Rank by value for money", figure: place(rankByValueForMoney) },
  ];
  return (
    <dl className={classes.figures}>
      {figures.map(({ label, figure, note }) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd className={classes.figure}>{figure}</dd>
          {note && <dd className={classes.note}>{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

const MOST_RELATED = 30;

function Related({ explained: { reason, sooner, profile } }: { explained: Explained }): ReactNode {
  const addressOf = useProjectAddress();
  const causes = [...reason.causes, ...(sooner?.reason.causes ?? [])];
  const ids = new Set([...profile.alternatives, ...causes.flatMap(({ projects }) => projects)]);
  const related = profile.mentioned.filter(({ project }) => ids.has(project));
  if (related.length === 0) return null;
  return (
    <Section title="Projects that bear on it">
      <Stack gap="xs">
        {related.slice(0, MOST_RELATED).map(({ project, name, outcome, start }) => (
          <Group key={project} gap="xs">
            <Anchor component={Link} to={addressOf(project)} size="sm" fw={500} className={classes.text}>
              {name}
            </Anchor>
            <OutcomeBadge outcome={outcome} start={start} periods={profile.periods} />
            {profile.alternatives.includes(project) && (
              <Text span size="sm" c="dimmed">
                An alternative: only one can be chosen
              </Text>
            )}
          </Group>
        ))}
        {related.length > MOST_RELATED && (
          <Text size="sm">And {formatNumber(related.length - MOST_RELATED)} more.</Text>
        )}
      </Stack>
    </Section>
  );
}
