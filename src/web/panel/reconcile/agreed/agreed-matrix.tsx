import { Badge, Button, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { CaseJudgment } from "../../../../client/index.js";
import { elementsInOrder, orderIn, rankingEdit } from "../../../../model/index.js";
import { notifyFailure } from "../../../api/hooks.js";
import { pluralise } from "../../../../utils/index.js";
import { useSession } from "../../../api/session.js";
import { Section } from "../../../common/page.js";
import { Loading } from "../../../common/states.js";
import {
  type CellExtra,
  ConflictPanel,
  MatrixGrid,
  Ranking,
  type RepairPreview,
  useSheet,
  WORDING,
} from "../../../matrix/index.js";
import { FormDialog } from "../../form-dialog.js";
import { Hint, Note } from "../../parts.js";
import { isOpenBlindRound, type WorkspaceProps } from "../common/workspace.js";
import { ReplacementList, findReplacements } from "./replacements.js";
import { useOtherModerators } from "../common/presence.js";

function openedBy(names: string | undefined): CellExtra | undefined {
  if (names === undefined) return undefined;
  const content = (
    <Badge component="span" color="blue" variant="filled" size="sm" maw="5rem">
      {names}
    </Badge>
  );
  return { content, label: `opened by ${names}` };
}

export function AgreedMatrix(workspace: WorkspaceProps): ReactElement {
  const { matrix, round, medians, agreed, loaded, selected, onSelect } = workspace;
  const sheet = useSession().agreedSheet();
  const { verdict } = useSheet(sheet, matrix.id);
  const colleaguesAt = useOtherModerators(matrix.id);
  const [preview, setPreview] = useState<RepairPreview>();
  const [ranking, setRanking] = useState(false);
  if (!loaded) return <Loading label="Waiting for the server…" />;

  const conflicting = verdict?.consistent === false ? verdict : undefined;
  // Use the panel's order until the agreed judgments give a complete one, so that the grid does not keep reordering.
  const followsPanel = medians.length > 0 && !isOpenBlindRound(round) && !orderIn(matrix, agreed).complete;
  const ordering = followsPanel ? medians : agreed;
  const reorder = (
    <Button variant="default" size="xs" onClick={() => setRanking(true)}>
      Put in order
    </Button>
  );
  return (
    <Stack gap="lg">
      <Section
        title="The agreed matrix"
        lead="Choose a cell to change it. Other moderators see it at once."
        actions={reorder}
      >
        {agreed.length === 0 && medians.length > 0 && (
          <Note>
            From the first judgment agreed here, only this matrix counts, and the panel’s answers no longer do. It is
            usually best to adopt the proposal first, and then edit it.
          </Note>
        )}
        <JudgmentsToReview agreed={agreed} />
        <MatrixGrid
          label="Agreed matrix"
          matrix={matrix}
          judgments={agreed}
          order={elementsInOrder(matrix, ordering)}
          conflict={conflicting?.conflict}
          preview={preview?.revision === conflicting?.revision ? preview?.changes : undefined}
          selected={selected}
          onSelect={onSelect}
          extra={(pair) => openedBy(colleaguesAt(pair))}
        />
      </Section>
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
          start={orderIn(matrix, ordering).ranks}
          onClose={() => setRanking(false)}
        />
      )}
    </Stack>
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
  const [ranks, setRanks] = useState(start);
  const replaced = findReplacements(rankingEdit(matrix, ranks, agreed).set ?? [], agreed);
  const submit = (): void => {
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
