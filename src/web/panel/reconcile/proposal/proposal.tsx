import { Anchor, Button, Group, NumberInput, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import { Confirm } from "../../../common/confirm.js";
import { pluralise } from "../../../../utils/index.js";
import { Section } from "../../../common/page.js";
import { Loaded } from "../../../common/states.js";
import {
  type CellExtra,
  describeJudgment,
  type ElementPair,
  judgmentOn,
  keyOfPair,
  MatrixGrid,
  pairIn,
} from "../../../matrix/index.js";
import classes from "../../panel.module.css";
import { Hint, Note } from "../../parts.js";
import { type AdoptionRequest, useAdoption } from "./use-adoption.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";
import { ReplacementList, findReplacements, type Replacement } from "../agreed/replacements.js";
import { type Proposal, useProposal } from "./use-proposal.js";

const MOVED: CellExtra = {
  tint: "var(--mantine-color-blue-1)",
  label: "Not the middle answer",
  content: (
    <Text span size="xs" fw={600}>
      moved
    </Text>
  ),
};

type ProposedProps = WorkspaceProps & { proposal: Proposal };

export function ProposalView(workspace: WorkspaceProps): ReactElement {
  return (
    <Loaded result={useProposal(workspace)} label="Looking for the consistent matrix nearest the panel…">
      {(proposal) => (
        <Stack gap="lg">
          <ProposedMatrix {...workspace} proposal={proposal} />
          {proposal.judgments.length > 0 && <Departures {...workspace} proposal={proposal} />}
        </Stack>
      )}
    </Loaded>
  );
}

function ProposedMatrix(props: ProposedProps): ReactElement {
  const { matrix, round, proposal, selected, onSelect } = props;
  const { judgments, departures, proven } = proposal;
  const extra = (pair: ElementPair): CellExtra | undefined => judgmentOn(departures, pair) && MOVED;
  const weighing = round?.anonymous
    ? "Each expert counts once."
    : "Experts count by their weights here, while under Votes each counts once.";
  return (
    <Section title="The proposal" lead={`The consistent matrix nearest the panel’s answers. ${weighing}`}>
      {!proven && (
        <Note color="yellow">The search ran out of time. This is consistent, but a nearer one may exist.</Note>
      )}
      {proposal.warnings.map(({ message }) => (
        <Note key={message} color="yellow" title="The panel has reversed an order">
          {message}
        </Note>
      ))}
      {judgments.length === 0 ? (
        <Hint>There is nothing to propose: everyone who has answered has a weight of 0.</Hint>
      ) : (
        <>
          <AdoptButtons {...props} />
          <MatrixGrid
            label="Proposal"
            matrix={matrix}
            judgments={judgments}
            selected={selected}
            onSelect={onSelect}
            extra={extra}
          />
        </>
      )}
    </Section>
  );
}

function AdoptButtons(props: ProposedProps): ReactElement {
  const { matrix, round, pairs, agreed, proposal } = props;
  const { fingerprint, judgments } = proposal;
  const { disabled, adopt } = useAdoption(props);
  const [percent, setPercent] = useState<number | string>(80);
  const [confirming, setConfirming] = useState<AdoptionRequest>();
  const aboveThreshold = pairs
    .filter(({ answers }) => answers > 1)
    .filter(({ agreement }) => percent !== "" && agreement !== null && agreement >= Number(percent) / 100)
    .flatMap((pair) => judgmentOn(judgments, pair) ?? []);
  const rest = judgments.filter((judgment) => !judgmentOn(agreed, pairIn(judgment)));
  const isPartlyAgreed = agreed.length > 0 && rest.length > 0;
  const lostBy = (request: AdoptionRequest): Replacement[] =>
    findReplacements(request.judgments, agreed, { clearsRest: request.whole });
  const start = (request: AdoptionRequest): void =>
    lostBy(request).length > 0 ? setConfirming(request) : adopt(request);
  const confirm = (request: AdoptionRequest): void => {
    setConfirming(undefined);
    adopt(request);
  };
  return (
    <>
      {isOpenBlindRound(round) && <Hint>Close the blind round before adopting.</Hint>}
      <Group justify="space-between" gap="sm">
        <Group gap="xs">
          {isPartlyAgreed && (
            <Button disabled={disabled} onClick={() => start({ fingerprint, judgments: rest, whole: false })}>
              Adopt {pluralise(rest.length, "pair")} not yet agreed
            </Button>
          )}
          <Button
            variant={agreed.length > 0 ? "default" : "filled"}
            disabled={disabled}
            onClick={() => start({ fingerprint, judgments, whole: true })}
          >
            Adopt the whole proposal
          </Button>
        </Group>
        <Group gap="xs">
          <Text size="sm">Or only where agreement is at least</Text>
          <NumberInput
            aria-label="Least agreement (%)"
            rightSection="%"
            allowNegative={false}
            value={percent}
            onChange={setPercent}
            w={76}
          />
          <Button
            variant="default"
            disabled={disabled || aboveThreshold.length === 0}
            onClick={() => start({ fingerprint, judgments: aboveThreshold, whole: false })}
          >
            Adopt {pluralise(aboveThreshold.length, "pair")}
          </Button>
        </Group>
      </Group>
      {confirming && (
        <Confirm
          title="Replace what is agreed?"
          action="Adopt and replace"
          onConfirm={() => confirm(confirming)}
          onCancel={() => setConfirming(undefined)}
        >
          <Text inherit mb="xs">
            This changes {pluralise(lostBy(confirming).length, "agreed judgment")}. The history keeps a record of each.
          </Text>
          <ReplacementList matrix={matrix} replaced={lostBy(confirming)} />
        </Confirm>
      )}
    </>
  );
}

function Departures({ matrix, proposal: { judgments, departures }, onSelect }: ProposedProps): ReactElement {
  const title = "Where it leaves the middle answer";
  if (departures.length === 0) {
    return <Section title={title} lead="Nowhere: the panel’s middle answers are consistent as they stand." />;
  }
  return (
    <Section title={title} lead="The middle answers contradict each other or the case, so these were moved.">
      <ul className={classes.rows}>
        {departures.map((median) => {
          const pair = pairIn(median);
          const proposed = judgmentOn(judgments, pair);
          return (
            <li key={keyOfPair(pair)}>
              <Anchor component="button" size="sm" fw={560} ta="left" onClick={() => onSelect(pair)}>
                {proposed && describeJudgment(matrix, proposed)}
              </Anchor>
              <Text size="sm">The middle answer is {describeJudgment(matrix, median)}.</Text>
              <Hint>{median.explanation}</Hint>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
