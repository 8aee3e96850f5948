import { Anchor, Button, Group, NumberInput, Stack, Text } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Judgment } from "../../../client/index.js";
import { counted, sameAnswer } from "../../../model/index.js";
import { Confirm } from "../../common/confirm.js";
import { Section } from "../../common/page.js";
import { Loaded } from "../../common/states.js";
import {
  byPair,
  type CellExtra,
  describeJudgment,
  type ElementPair,
  fromGraphql,
  keyOfPair,
  MatrixGrid,
  pairIn,
} from "../../matrix/index.js";
import classes from "../panel.module.css";
import { Hint, Note } from "../parts.js";
import { type Part, useAdoption } from "./adoption.js";
import type { Proposal, Reconciling } from "./panel-data.js";
import { NoVotes } from "./vote-map.js";

export function ProposalView(shared: Reconciling): ReactElement {
  if (shared.pairs.length === 0) return <NoVotes round={shared.round} />;
  return (
    <Loaded answer={shared.proposal} label="Looking for the consistent matrix nearest the panel…">
      {(proposal) => <Proposed shared={shared} proposal={proposal} />}
    </Loaded>
  );
}

function Proposed({ shared, proposal }: { shared: Reconciling; proposal: Proposal }): ReactElement {
  const { matrix, round, selected, onSelect } = shared;
  const judgments = proposal.judgments.map(fromGraphql);
  const departed = new Set(proposal.departures.map(keyOfPair));
  const mark = "Not the middle answer";
  const extra = (pair: ElementPair): CellExtra | undefined =>
    departed.has(keyOfPair(pair))
      ? {
          tint: "var(--mantine-color-blue-1)",
          label: mark,
          content: (
            <Text span size="xs" fw={600}>
              moved
            </Text>
          ),
        }
      : undefined;
  const weighing = round?.anonymous ? "each expert counting once" : "counted by the experts’ weights";
  return (
    <Stack gap="lg">
      <Section title="The proposal" lead={`The consistent matrix nearest the panel’s answers, ${weighing}.`}>
        {!proposal.proven && (
          <Note color="yellow">The search ran out of time. This is consistent, but a nearer one may exist.</Note>
        )}
        {judgments.length === 0 ? (
          <Hint>There is nothing to propose: everyone who has answered has a weight of 0.</Hint>
        ) : (
          <>
            <Adopt shared={shared} proposed={judgments} />
            <MatrixGrid label="Proposal" {...{ matrix, judgments, selected, onSelect, extra }} />
          </>
        )}
      </Section>
      <Section
        title="Where it leaves the middle answer"
        lead={
          departed.size === 0
            ? "Nowhere: the panel’s middle answers are consistent as they stand."
            : "The middle answers cannot all hold together, so these were moved."
        }
      >
        {departed.size > 0 && (
          <ul className={classes.rows}>
            {proposal.departures.map((departure) => (
              <li key={keyOfPair(departure)}>
                <Anchor component="button" size="sm" fw={560} ta="left" onClick={() => onSelect(departure)}>
                  {describeJudgment(matrix, fromGraphql(departure.proposed))}
                </Anchor>
                <Text size="sm">The middle answer is {describeJudgment(matrix, fromGraphql(departure.median))}.</Text>
                <Hint>{departure.explanation}</Hint>
              </li>
            ))}
          </ul>
        )}
      </Section>
    </Stack>
  );
}

function Adopt({ shared, proposed }: { shared: Reconciling; proposed: Judgment[] }): ReactElement {
  const { obstacle, disabled, adopt } = useAdoption(shared);
  const [percent, setPercent] = useState<number | string>(80);
  const [asking, setAsking] = useState<Part>();
  const [offered, agreed] = [byPair(proposed), byPair(shared.agreed)];
  const minAgreement = percent === "" ? Infinity : Number(percent) / 100;
  const passing = shared.pairs.filter((pair) => (pair.agreement ?? -1) >= minAgreement && offered.has(keyOfPair(pair)));
  const differs = (judgment: Judgment): boolean => {
    const next = offered.get(keyOfPair(pairIn(judgment)));
    return next === undefined || !sameAnswer(judgment, next) || judgment.reason !== undefined;
  };
  const lostBy = (part: Part): Judgment[] =>
    (part.minAgreement == null ? shared.agreed : passing.flatMap((pair) => agreed.get(keyOfPair(pair)) ?? [])).filter(
      differs,
    );
  const start = (part: Part): void => (lostBy(part).length > 0 ? setAsking(part) : adopt(part));
  const confirm = (part: Part): void => {
    setAsking(undefined);
    adopt(part);
  };
  return (
    <>
      {obstacle && <Note color="yellow">{obstacle}</Note>}
      <Group justify="space-between" gap="sm">
        <Button disabled={disabled} onClick={() => start({})}>
          Adopt the whole proposal
        </Button>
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
          <Button variant="default" disabled={disabled || passing.length === 0} onClick={() => start({ minAgreement })}>
            Adopt {counted(passing.length, "pair")}
          </Button>
        </Group>
      </Group>
      {asking && (
        <Confirm
          title="Replace what is agreed?"
          action="Adopt and replace"
          onConfirm={() => confirm(asking)}
          onCancel={() => setAsking(undefined)}
        >
          This replaces or clears {counted(lostBy(asking).length, "agreed judgment")}, with any reasons given. The
          history keeps a record of each.
        </Confirm>
      )}
    </>
  );
}
