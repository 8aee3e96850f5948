import { Badge, Button, Stack } from "@mantine/core";
import { type ReactElement, useState } from "react";
import type { Presence } from "../../../client/index.js";
import { listed } from "../../../model/index.js";
import { notifyFailure } from "../../api/hooks.js";
import { useOutline, usePresence, useSession } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { Loading } from "../../common/states.js";
import {
  type CellExtra,
  ConflictPanel,
  type ElementPair,
  elementsInOrder,
  MatrixGrid,
  orderIn,
  Ranking,
  type RepairPreview,
  useSheet,
  WORDING,
} from "../../matrix/index.js";
import { FormDialog, Hint, Note } from "../parts.js";
import type { Reconciling } from "./panel-data.js";

/** The names of the other moderators who have a pair open. */
export function useModeratorsAt(matrix: string): (pair: ElementPair) => string[] {
  const { you } = useOutline();
  const here = usePresence().filter((one) => one.role === "moderator" && one.id !== you.id && one.matrix === matrix);
  const isAt = ({ pair }: Presence, { a, b }: ElementPair): boolean => pair?.includes(a) === true && pair.includes(b);
  return (pair) => here.filter((one) => isAt(one, pair)).map(({ name }) => name);
}

export function AgreedMatrix({ matrix, medians, selected, onSelect }: Reconciling): ReactElement {
  const sheet = useSession().agreedSheet();
  const { loaded, judgments, verdict } = useSheet(sheet, matrix.id);
  const moderatorsAt = useModeratorsAt(matrix.id);
  const [preview, setPreview] = useState<RepairPreview>();
  const [ranks, setRanks] = useState<string[][]>();
  if (!loaded) return <Loading label="Waiting for the server…" />;

  const conflicting = verdict?.consistent === false && judgments.length > 0 ? verdict : undefined;
  // The panel's order stands in until the agreed judgments give one, so that the grid stays still meanwhile.
  const ordering = orderIn(matrix, judgments).complete || medians.length === 0 ? judgments : medians;
  const extra = (pair: ElementPair): CellExtra | undefined => {
    const names = listed(moderatorsAt(pair));
    const content = (
      <Badge component="span" color="blue" variant="filled" size="sm" maw="5rem">
        {names}
      </Badge>
    );
    return names === "" ? undefined : { content, label: `opened by ${names}` };
  };
  const rank = (chosen: string[][]): void => {
    sheet.rank(matrix.id, chosen).catch(notifyFailure);
    setRanks(undefined);
  };
  const reorder = (
    <Button variant="default" size="xs" onClick={() => setRanks(orderIn(matrix, ordering).ranks)}>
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
        {judgments.length === 0 && medians.length > 0 && (
          <Note>
            From the first judgment agreed here, only this matrix counts, and the panel’s answers no longer do. It is
            usually best to adopt the proposal first, and then edit it.
          </Note>
        )}
        <MatrixGrid
          label="Agreed matrix"
          order={elementsInOrder(matrix, ordering)}
          conflict={conflicting?.conflict}
          preview={preview?.revision === conflicting?.revision ? preview?.changes : undefined}
          {...{ matrix, judgments, selected, onSelect, extra }}
        />
      </Section>
      {conflicting && (
        <ConflictPanel
          verdict={conflicting}
          onPreview={setPreview}
          onApply={(changes) => void sheet.judge(...changes).catch(notifyFailure)}
          {...{ matrix, judgments, preview, onSelect }}
        />
      )}
      {ranks && (
        <FormDialog
          title="Put in order"
          action="Agree on this order"
          size="lg"
          onSubmit={() => rank(ranks)}
          onClose={() => setRanks(undefined)}
        >
          <Hint>{WORDING[matrix.kind].order} Agreed judgments that go against the new order are replaced.</Hint>
          <Ranking matrix={matrix} ranks={ranks} onChange={setRanks} />
        </FormDialog>
      )}
    </Stack>
  );
}
