import { Badge, Button, Group, Stack, Switch, Text } from "@mantine/core";
import { IconCheck, IconMessage } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import type { CaseJudgment } from "../../../../client/index.js";
import { elementsInOrder, openJudgments, orderIn, rankingEdit } from "../../../../model/index.js";
import { describeSplit, isOrderDisputed, pluralise } from "../../../../utils/index.js";
import { notifyFailure, useApiMutation } from "../../../api/hooks.js";
import { useOutline, useSession } from "../../../api/session.js";
import { Loading } from "../../../common/states.js";
import {
  byPair,
  type CellExtra,
  ConflictPanel,
  type ElementPair,
  keyOfPair,
  MatrixGrid,
  Ranking,
  type RepairPreview,
  useSheet,
  WORDING,
} from "../../../matrix/index.js";
import { FormDialog } from "../../form-dialog.js";
import { Hint, Note } from "../../parts.js";
import { DisputeMark, heatColour, HeatLegend } from "../common/heat-map.js";
import { useOtherModerators } from "../common/presence.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";
import { SET_OPEN_PAIRS, useKeepProposal } from "./open-pairs.js";
import { findReplacements, ReplacementList } from "./replacements.js";

/** One grid for what is agreed, what is proposed on the other pairs, and how far the experts differ on each. */
export function AllPairs(workspace: WorkspaceProps): ReactElement {
  const { matrix, round, pairs, threads, medians, agreed, loaded, openPairs, proposals, selected, onSelect } =
    workspace;
  const sheet = useSession().agreedSheet();
  const { verdict } = useSheet(sheet, matrix.id);
  const colleaguesAt = useOtherModerators(matrix.id);
  const [preview, setPreview] = useState<RepairPreview>();
  const [ranking, setRanking] = useState(false);
  if (!loaded) return <Loading label="Waiting for the server…" />;

  const conflicting = verdict?.consistent === false && openPairs === null ? verdict : undefined;
  const agreedOn = byPair(agreed);
  const proposedOn = byPair(proposals.data?.keepingAgreed?.judgments ?? []);
  const shown = new Map([...proposedOn, ...agreedOn]);
  // Use the panel's order until the agreed judgments give a complete one, so that the grid does not keep reordering.
  const followsPanel = medians.length > 0 && !orderIn(matrix, agreed).complete;
  const voted = new Map(pairs.map((pair) => [keyOfPair(pair), pair]));
  const discussed = new Set(threads.flatMap(({ pair, resolved }) => (pair && !resolved ? [keyOfPair(pair)] : [])));
  const extra = (pair: ElementPair): CellExtra => {
    const key = keyOfPair(pair);
    const split = voted.get(key);
    const colleagues = colleaguesAt(pair);
    const hasDiscussion = split?.hasReasons || discussed.has(key);
    const source = pairs.length > 0 && shown.has(key) && (agreedOn.has(key) ? "agreed" : "proposed");
    const said = [
      source,
      split && describeSplit(split),
      hasDiscussion && "with reasons or comments",
      colleagues && `opened by ${colleagues}`,
    ];
    const content = (
      <>
        <Text span size="xs" fw={600}>
          {source === "agreed" && <IconCheck size={13} />}
          {split && isOrderDisputed(split) && <DisputeMark />}
          {split && isOrderDisputed(split) && describeSplit(split).replace("order split ", "")}{" "}
          {hasDiscussion && <IconMessage size={13} />}
        </Text>
        {colleagues && (
          <Badge component="span" color="blue" variant="filled" size="sm" maw="5rem">
            {colleagues}
          </Badge>
        )}
      </>
    );
    return { tint: split && heatColour(split), label: said.filter(Boolean).join(", "), content };
  };
  const hasOpenPairs = openJudgments([...proposedOn.values()], agreed).length > 0;
  return (
    <Stack gap="md">
      <Group justify="space-between" gap="xs">
        <Hint>
          {pairs.length > 0 ? "What is agreed, and the proposal on the other pairs. " : "What is agreed. "}
          Choose a pair to open it. Other moderators see a change at once.
        </Hint>
        <Button variant="default" size="xs" onClick={() => setRanking(true)}>
          Put in order
        </Button>
      </Group>
      <JudgmentsToReview agreed={agreed} />
      <MatrixGrid
        label="All pairs"
        matrix={matrix}
        judgments={[...shown.values()]}
        order={elementsInOrder(matrix, followsPanel ? medians : agreed)}
        conflict={conflicting?.conflict}
        preview={preview?.revision === conflicting?.revision ? preview?.changes : undefined}
        selected={selected}
        onSelect={onSelect}
        extra={extra}
      />
      {pairs.length > 0 && (
        <HeatLegend>
          <Text inherit>
            <IconCheck size={13} style={{ verticalAlign: -2 }} aria-hidden /> Agreed
          </Text>
          <Text inherit>
            <IconMessage size={13} style={{ verticalAlign: -2 }} aria-hidden /> Reasons or comments
          </Text>
        </HeatLegend>
      )}
      {agreed.length > 0 && hasOpenPairs && !workspace.hasScores && !workspace.superseded && (
        <OpenPairsSwitch {...workspace} />
      )}
      {conflicting && (
        <ConflictPanel
          matrix={matrix}
          judgments={agreed}
          verdict={conflicting}
          preview={preview}
          onPreview={setPreview}
          onApply={(changes) => void sheet.judge(...changes).catch(notifyFailure)}
          onSelect={onSelect}
        />
      )}
      {ranking && (
        <RankingDialog
          // Resets the dialog if an element is added or removed while it is open.
          key={JSON.stringify(matrix.elements.map(({ id }) => id))}
          {...workspace}
          start={orderIn(matrix, followsPanel && !isOpenBlindRound(round) ? medians : agreed).ranks}
          onClose={() => setRanking(false)}
        />
      )}
    </Stack>
  );
}

function OpenPairsSwitch({ matrix, version, openPairs }: WorkspaceProps): ReactElement {
  const { caseId } = useOutline();
  const set = useApiMutation(SET_OPEN_PAIRS);
  return (
    <Switch
      label="Let the proposal stand for the pairs still open"
      description="When this is off, the scale rests on the agreed pairs alone."
      checked={openPairs !== null}
      disabled={set.isPending || version === undefined}
      onChange={(event) =>
        set.mutate({ caseId, matrix: matrix.id, proposalStands: event.currentTarget.checked, version })
      }
    />
  );
}

function JudgmentsToReview({ agreed }: { agreed: CaseJudgment[] }): ReactElement | null {
  const sheet = useSession().agreedSheet();
  const confirmed = agreed.flatMap(({ review, ...judgment }) => (review ? [judgment] : []));
  if (confirmed.length === 0) return null;
  return (
    <Note color="yellow" title={`The case has changed under ${pluralise(confirmed.length, "judgment")}`}>
      <div>They are marked below. Change those that no longer hold, and then confirm the rest.</div>
      <Button variant="default" size="xs" mt="xs" onClick={() => sheet.judge(...confirmed).catch(notifyFailure)}>
        Confirm {pluralise(confirmed.length, "judgment")}
      </Button>
    </Note>
  );
}

function RankingDialog(props: WorkspaceProps & { start: string[][]; onClose(): void }): ReactElement {
  const { matrix, agreed, start, onClose } = props;
  const sheet = useSession().agreedSheet();
  const keepProposal = useKeepProposal(props);
  const [ranks, setRanks] = useState(start);
  const replaced = findReplacements(rankingEdit(matrix, ranks, agreed).set ?? [], agreed);
  const submit = (): void => {
    keepProposal();
    sheet.rank(matrix.id, ranks).catch(notifyFailure);
    onClose();
  };
  return (
    <FormDialog title="Put in order" action="Agree on this order" size="lg" onSubmit={submit} onClose={onClose}>
      <Hint>{WORDING[matrix.kind].order}</Hint>
      <Ranking matrix={matrix} ranks={ranks} onChange={setRanks} />
      {replaced.length > 0 && (
        <Note color="yellow" title="This order goes against what is agreed">
          <ReplacementList matrix={matrix} replaced={replaced} />
        </Note>
      )}
    </FormDialog>
  );
}
