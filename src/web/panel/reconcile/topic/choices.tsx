import { Box, Button, Group, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { type ReactElement, type ReactNode, useState } from "react";
import { NONE, openJudgments, sameAnswer } from "../../../../model/index.js";
import { formatList, pluralise } from "../../../../utils/index.js";
import { useApiMutation } from "../../../api/hooks.js";
import { useOutline } from "../../../api/session.js";
import { Confirm } from "../../../common/confirm.js";
import { onSingleClick } from "../../../common/single-click.js";
import classes from "../../panel.module.css";
import { Hint } from "../../parts.js";
import { firstLineOf } from "../../words.js";
import type { Topic } from "../agenda/use-agenda.js";
import { findReplacements, type Replacement, ReplacementList } from "../agreed/replacements.js";
import { campName, useDescribePortfolio } from "../common/words.js";
import type { WorkspaceProps } from "../common/workspace.js";
import { type AdoptionRequest, useAdoption } from "../proposal/use-adoption.js";
import { SET_SCORES } from "../scores/scores-form.js";
import { CampMark } from "./scale-chart.js";
import type { Scales } from "./use-scales.js";

const MAX_NAMED = 4;

interface ChoicesProps extends WorkspaceProps {
  scales: Scales;
  /** Left out unless it is about these very answers. */
  dispute?: Topic["dispute"];
  onAgreed(): void;
}

/** The scales that the meeting can choose between, each with the portfolio that it leads to. */
export function Choices(props: ChoicesProps): ReactElement {
  const { scales, dispute } = props;
  const describePortfolio = useDescribePortfolio(dispute !== undefined);
  const nameOf = (id: string): string => scales.experts.find(({ expert }) => expert === id)?.name ?? "";
  return (
    <ul className={classes.rows} aria-label="Choices">
      <ProposalChoice {...props} />
      {scales.average.length > 0 && scales.experts.length > 1 && (
        <Choice title="The average" action={<UseAverage {...props} />}>
          {dispute && describePortfolio(dispute.average)}
        </Choice>
      )}
      {scales.camps.map(({ experts }, index) => {
        const solved = dispute?.camps[index];
        const title = (
          <>
            <CampMark camp={index} /> {campName(index)}:{" "}
            <Text span inherit fw={400}>
              {formatList(experts.map(nameOf), MAX_NAMED)}
            </Text>
          </>
        );
        return (
          <Choice key={index} title={title}>
            {solved && describePortfolio(solved)}
          </Choice>
        );
      })}
    </ul>
  );
}

function Choice({
  title,
  action,
  children,
}: {
  title: ReactNode;
  action?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <Group component="li" gap="xs" align="flex-start">
      <Box flex="1 1 11rem" miw={0}>
        <Text size="sm" fw={600}>
          {title}
        </Text>
        <Hint>{children}</Hint>
      </Box>
      {action}
    </Group>
  );
}

function ProposalChoice(props: ChoicesProps): ReactElement {
  const { matrix, agreed, version, status, hasScores, superseded, proposals, onAgreed } = props;
  const { disabled, adopt } = useAdoption(props);
  const [confirming, setConfirming] = useState<{ request: AdoptionRequest; replaced: Replacement[] }>();
  const title = "The proposal";
  if (proposals.data === undefined) {
    return <Choice title={title}>{proposals.error ? firstLineOf(proposals.error) : "Working it out…"}</Choice>;
  }
  const { own, keepingAgreed } = proposals.data;
  if (own.judgments.length === 0)
    return <Choice title={title}>There is none: all who answered have a weight of 0.</Choice>;

  const open = openJudgments(keepingAgreed?.judgments ?? [], agreed);
  const replaced = findReplacements(own.judgments, agreed, { clearsRest: true });
  const differs = replaced.some(({ before, after }) => after === undefined || !sameAnswer(before, after));
  const describe = (): string => {
    if (hasScores) return "The scores set by hand are used, until you reset them.";
    if (status?.stage === "open" && !superseded) return "Today’s portfolio rests on it.";
    if (open.length > 0) return "Accepting it can change the portfolio.";
    return differs ? "What is agreed differs from it." : "This is what is agreed.";
  };
  const actions = (
    <Group gap="xs">
      {keepingAgreed && open.length > 0 && (
        <Button
          disabled={disabled}
          onClick={onSingleClick(() =>
            adopt({ fingerprint: keepingAgreed.fingerprint, version, keepAgreed: true }, onAgreed),
          )}
        >
          {agreed.length === 0 ? "Accept the proposal" : "Accept the rest"}
        </Button>
      )}
      {differs && (
        <Button
          variant="default"
          disabled={disabled}
          onClick={() =>
            setConfirming({ request: { fingerprint: own.fingerprint, version, keepAgreed: false }, replaced })
          }
        >
          Go back to the proposal
        </Button>
      )}
      {confirming && (
        <Confirm
          title="Replace what is agreed?"
          action="Accept and replace"
          onConfirm={() => {
            setConfirming(undefined);
            adopt(confirming.request);
          }}
          onCancel={() => setConfirming(undefined)}
        >
          <Text inherit mb="xs">
            This changes {pluralise(confirming.replaced.length, "agreed judgment")}. The history keeps a record of each.
          </Text>
          <ReplacementList matrix={matrix} replaced={confirming.replaced} />
        </Confirm>
      )}
    </Group>
  );
  return (
    <Choice title={title} action={actions}>
      {describe()} {!(keepingAgreed ?? own).proven && "Time ran out, so one nearer the panel may exist."}
    </Choice>
  );
}

function UseAverage(props: ChoicesProps): ReactElement | null {
  const { matrix, scales, version, status, hasScores, onAgreed } = props;
  const { caseId } = useOutline();
  const set = useApiMutation(SET_SCORES);
  const { disabled } = useAdoption(props);
  // Scores must respect the agreed judgments, which an average seldom does once all pairs are agreed.
  if (hasScores || status?.stage === "agreed") return null;
  const scores = scales.average
    .filter(({ element }) => element !== NONE)
    .map(({ element, score }) => ({ element, score: 100 * score }));
  const onSuccess = (): void => {
    notifications.show({ message: `“${matrix.name}” now uses the average, as scores set by hand.` });
    onAgreed();
  };
  return (
    <Button
      variant="default"
      disabled={disabled}
      loading={set.isPending}
      onClick={onSingleClick(() => set.mutate({ caseId, matrix: matrix.id, scores, version }, { onSuccess }))}
    >
      Use the average
    </Button>
  );
}
