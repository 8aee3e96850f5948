import { Button } from "@mantine/core";
import { IconAdjustments, IconEye } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { Link, useLocation } from "react-router";
import type { Round } from "../../../client/index.js";
import { useApiSubscription } from "../../api/hooks.js";
import { useOutline } from "../../api/session.js";
import { Page } from "../../common/page.js";
import { Failure } from "../../common/states.js";
import { useSearchParam } from "../../common/use-search-param.js";
import { RemindButton } from "../people/write-to.js";
import { CloseRound } from "./close-round.js";
import { FirstRoundPrivacy } from "./first-round-privacy.js";
import { RoundProgress } from "./progress.js";
import { RoundSettings } from "./settings/round-settings.js";
import { PARTICIPATION, SURVEY } from "./survey.js";
import { AllRounds, TopicTrends } from "./trend.js";
import { RatingsLink } from "../ratings/ratings-link.js";

export function RoundsScreen(): ReactElement {
  const { caseId, rounds } = useOutline();
  const [chosen, choose] = useSearchParam("round");
  const asksAgain = useLocation().state === "ask-again";
  const latest = rounds.at(-1) as Round;
  // These hold the round as it was, so that a dialog never acts on a different one if another moderator acts first.
  const [settingUp, setSettingUp] = useState<Round | undefined>(asksAgain && latest.closedAt ? latest : undefined);
  const [closing, setClosing] = useState<number>();
  const shown = rounds.find(({ number }) => String(number) === chosen) ?? latest;
  const isOpen = latest.closedAt === undefined;

  const variables = { caseId, round: shown.number };
  const surveyed = useApiSubscription(SURVEY, variables);
  const followed = useApiSubscription(PARTICIPATION, variables);
  const ofShown = <T extends { number: number }>(round?: T): T | undefined =>
    round?.number === shown.number ? round : undefined;
  const survey = (surveyed.error ? undefined : ofShown(surveyed.data?.case.round)?.survey) ?? undefined;
  const state = ofShown(followed.data?.case.round);

  const turnout = shown === latest ? state?.participation : undefined;
  const isAllIn = turnout && turnout.finished > 0 && turnout.started + turnout.notOpened === 0;
  const isDue = latest.deadline !== undefined && Date.parse(latest.deadline) <= Date.now();
  const actions = isOpen ? (
    <>
      <RemindButton />
      <Button variant={isAllIn || isDue ? "filled" : "default"} onClick={() => setClosing(latest.number)}>
        Close round {latest.number}
      </Button>
    </>
  ) : (
    <>
      <Button variant="default" onClick={() => setSettingUp(latest)}>
        Open round {latest.number + 1}
      </Button>
      <Button component={Link} to={`/cases/${caseId}/reconcile`}>
        Reconcile the answers
      </Button>
    </>
  );
  const roundActions = shown.closedAt === undefined && (
    <>
      <Button variant="default" leftSection={<IconEye size={16} />} component={Link} to={`/cases/${caseId}/preview`}>
        Preview
      </Button>
      <Button variant="default" leftSection={<IconAdjustments size={16} />} onClick={() => setSettingUp(latest)}>
        Set up round {latest.number}
      </Button>
    </>
  );
  const saved = (): void => {
    setSettingUp(undefined);
    choose(null);
  };
  return (
    <Page
      title="Rounds"
      lead="Follow the experts’ answers. In a later round they see what the panel said, and may think again."
      actions={
        <>
          <RatingsLink />
          {actions}
        </>
      }
    >
      <FirstRoundPrivacy />
      <RoundProgress
        key={shown.number}
        round={shown}
        state={{ ...followed, data: state }}
        survey={survey}
        actions={roundActions}
      />
      {surveyed.error && !followed.error && <Failure error={surveyed.error} retry={surveyed.retry} />}
      {rounds.length > 1 && (
        <AllRounds shown={shown.number} survey={survey} turnout={state?.participation ?? undefined} />
      )}
      {survey && state?.assignment && (
        <TopicTrends round={shown.number} survey={survey} coverage={state.assignment.coverage} />
      )}
      {settingUp && <RoundSettings latest={settingUp} onSaved={saved} onClose={() => setSettingUp(undefined)} />}
      {isOpen && closing === latest.number && <CloseRound round={latest} onClose={() => setClosing(undefined)} />}
    </Page>
  );
}
