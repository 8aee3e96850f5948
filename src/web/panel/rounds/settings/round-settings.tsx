import { Divider, Stack, Text, Title } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactElement, type ReactNode, useState } from "react";
import type { Round } from "../../../../client/index.js";
import { latestRoundFor } from "../../../../model/index.js";
import { pluralise } from "../../../../utils/index.js";
import type { VariablesOf } from "../../../api/graphql.js";
import { useApiMutation, useApiQuery } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Dialog } from "../../../common/dialog.js";
import { Loaded } from "../../../common/states.js";
import { FormDialog } from "../../form-dialog.js";
import { Note } from "../../parts.js";
import { ownTimeZone } from "../../people/mail.js";
import { type Announcement, AnnouncementFields } from "../../people/write-to.js";
import { UncoveredTopics } from "../uncovered-topics.js";
import { describeMinutes } from "../words.js";
import { type Draft, draftOf, problemsOf, ruleOf, timingOf, updateOf, settledAgreementOf } from "./draft.js";
import { DeadlineFields, EarlierAnswersFields, PrivacyFields } from "./fields.js";
import { type CaseSettings, FORECAST, OPEN, SETTINGS, UPDATE } from "./operations.js";
import { JudgeFields, TopicFields } from "./topic-fields.js";
import { RatingFields, useRatingChoice } from "../../ratings/round-fields.js";

const FORECAST_DELAY_MS = 250;

interface RoundSettingsProps {
  /** The latest round when the dialog opened. If it was open it is changed, and otherwise the next is opened. */
  latest: Round;
  onSaved(): void;
  onClose(): void;
}

const titleFor = ({ number, closedAt }: Round): string =>
  `Set up round ${closedAt === undefined ? number : number + 1}`;

export function RoundSettings(props: RoundSettingsProps): ReactElement {
  const query = useApiQuery(SETTINGS, { caseId: useOutline().caseId });
  if (query.data !== undefined) return <SettingsForm {...props} settings={query.data.case} />;
  return (
    <Dialog title={titleFor(props.latest)} size="xl" onClose={props.onClose}>
      <Loaded result={query}>{() => null}</Loaded>
    </Dialog>
  );
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <>
      <Stack gap="xs" role="group" aria-label={title}>
        <Title order={3}>{title}</Title>
        {children}
      </Stack>
      <Divider />
    </>
  );
}

function SettingsForm({
  latest,
  settings,
  onSaved,
  onClose,
}: RoundSettingsProps & { settings: CaseSettings }): ReactElement {
  const { caseId, matrices, rounds } = useOutline();
  const open = useApiMutation(OPEN, { ownErrors: true });
  const update = useApiMutation(UPDATE, { ownErrors: true });
  const [before] = useState(() => draftOf(latest, settings));
  const [draft, setDraft] = useState(before);
  const [announcement, setAnnouncement] = useState<Announcement>({ notify: true });
  const fields = { draft, change: (changes: Partial<Draft>) => setDraft({ ...draft, ...changes }) };

  const isNew = latest.closedAt !== undefined;
  const number = isNew ? latest.number + 1 : latest.number;
  const ratings = useRatingChoice(isNew, settings.ratings);
  const mutation = isNew ? open : update;
  const possible = rounds.length === latest.number && rounds.at(-1)?.closedAt === latest.closedAt;
  const topics = matrices.map(({ id }) => id);
  const asked = matrices.filter(({ id }) => draft.topics?.includes(id) ?? !settings.agreedMatrices.includes(id));
  const sources =
    !isNew || draft.startEmpty
      ? []
      : (draft.topics ?? topics).flatMap((id) => latestRoundFor(rounds.slice(0, latest.number), id) ?? []);
  const carriesAnswers = sources.some((source) => draft.anonymous || !source.anonymous);
  const leaveOut = draft.leaveOut && carriesAnswers;
  const problems = problemsOf(before, { ...draft, leaveOut }, ratings.asksAny);
  const { deadline: deadlineProblem, ...scopeProblems } = problems;
  const hasScope = possible && ratings.isReady && Object.keys(scopeProblems).length === 0;
  const scope = {
    caseId,
    anonymous: draft.anonymous,
    startEmpty: draft.startEmpty,
    settledAgreement: leaveOut ? settledAgreementOf(draft) : null,
    matrices: draft.topics,
    assignment: ruleOf(draft, topics),
    ratings: ratings.input,
  };
  const submit = (): void => {
    const mail = { ...announcement, timeZone: ownTimeZone() };
    if (isNew) open.mutate({ ...scope, blind: draft.blind, ...timingOf(draft), ...mail }, { onSuccess: onSaved });
    else update.mutate({ caseId, round: number, ...updateOf(before, draft, topics) }, { onSuccess: onSaved });
  };

  return (
    <FormDialog
      title={titleFor(latest)}
      action={isNew ? "Open the round" : "Save"}
      size="xl"
      mutation={mutation}
      disabled={!hasScope || deadlineProblem !== undefined}
      onSubmit={submit}
      onClose={onClose}
    >
      {!possible && !mutation.isPending && (
        <Note color="red">
          Round {number} has {isNew ? "begun" : "closed"} in the meantime, so these choices can no longer apply to it.
        </Note>
      )}
      <Part title="Who sees the answers">
        <PrivacyFields {...fields} before={before} choice={isNew ? "FREE" : settings.round.privacyChoice} />
      </Part>
      <Part title="By when">
        <DeadlineFields {...fields} error={deadlineProblem} />
      </Part>
      {isNew && (
        <Part title="Earlier answers">
          <EarlierAnswersFields
            {...fields}
            sources={sources}
            carriesAnswers={carriesAnswers}
            error={problems.settledSteps}
          />
        </Part>
      )}
      <Part title="Topics">
        <TopicFields {...fields} agreed={settings.agreedMatrices} error={problems.topics} />
      </Part>
      <Part title="Who judges them">
        <JudgeFields
          {...fields}
          asked={asked}
          experts={(settings.members ?? []).filter(({ role }) => role === "EXPERT")}
          problems={problems}
        />
      </Part>
      {ratings.isOffered && (
        <Part title="Ratings of projects">
          <RatingFields {...ratings} />
        </Part>
      )}
      {isNew && (
        <Part title="Telling the experts">
          <AnnouncementFields value={announcement} onChange={setAnnouncement} />
        </Part>
      )}
      {hasScope && (
        <Forecast scope={scope} hasExperts={settings.members?.some(({ role }) => role === "EXPERT") ?? false} />
      )}
    </FormDialog>
  );
}

function Forecast({ scope, hasExperts }: { scope: VariablesOf<typeof FORECAST>; hasExperts: boolean }): ReactElement {
  const asked = JSON.stringify(scope);
  const [settled] = useDebouncedValue(asked, FORECAST_DELAY_MS);
  const { data, error, stale } = useApiQuery(FORECAST, JSON.parse(settled) as typeof scope);
  if (error !== undefined) return <Note color="yellow">The length of the round is not known: {error.message}</Note>;
  if (data === undefined) return <Text c="dimmed">Working out how long it takes…</Text>;
  const { minutes, coverage, notAsked } = data.roundForecast;
  // Sharing shortens each part only once there are experts to share among.
  const untilInvited =
    !hasExperts && scope.assignment?.kind !== "EVERYONE" ? " It will be less once experts are invited." : "";
  return (
    <Stack gap="xs" role="status" aria-busy={stale || settled !== asked}>
      <Text c={stale || settled !== asked ? "dimmed" : undefined}>
        {minutes === null ? (
          "With these settings, nothing is asked of any expert."
        ) : (
          <>
            <b>{describeMinutes(minutes)}</b> for an expert.{untilInvited}
            {notAsked > 0 && ` ${pluralise(notAsked, "expert has", "experts have")} nothing to do.`}
          </>
        )}
      </Text>
      {hasExperts && <UncoveredTopics coverage={coverage} />}
    </Stack>
  );
}
