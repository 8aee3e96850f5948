import { Alert, Button, Checkbox, Group, Stack, Table, Text } from "@mantine/core";
import { type ReactElement, useMemo, useState } from "react";
import { Dialog } from "../../common/dialog.js";
import { formatList, indexById, pluralise, quoteName } from "../../../utils/index.js";
import { Paged } from "../../common/paged.js";
import { Failure } from "../../common/states.js";
import type { Definition } from "../editing/definition.js";
import { Notes } from "../editing/notes.js";
import type { EditPlan } from "../editing/store.js";
import { useCommit } from "../editing/use-definition.js";
import { DecimalMarkField } from "../fields/decimal-mark-field.js";
import type { DecimalMark } from "../fields/parse-numbers.js";
import { type PastedProject, planCellChanges } from "./cell-edits.js";
import { NAME_COLUMN_KEY } from "./columns.js";
import { type PastedBlock, isBlank, type PasteResult, parseBlock } from "./paste.js";

const PROBLEMS_SHOWN = 5;

function summarisePaste({ cells, clears }: PastedBlock, { changes, added }: PasteResult): string {
  if (clears) return `This clears ${pluralise(changes.length, "cell")}.`;
  const renamed = changes.filter(({ column, before }) => column === NAME_COLUMN_KEY && before !== "").length;
  const blanks = cells.flat().filter(isBlank).length;
  const effects = [`changes ${pluralise(changes.length, "cell")}`];
  if (renamed > 0) effects.push(`renames ${pluralise(renamed, "project")}`);
  if (added.length > 0) effects.push(`adds ${pluralise(added.length, "project")}`);
  const blanksNote = blanks > 0 ? ` ${pluralise(blanks, "blank cell changes", "blank cells change")} nothing.` : "";
  return `This ${formatList(effects)}.${blanksNote}`;
}

interface PasteDialogProps {
  block: PastedBlock;
  definition: Definition;
  /** Left out when the block fills or clears a selection. */
  onImport?(): void;
  onPasted(paste: PastedProject[]): void;
  onClose(): void;
}

/** Shows where a block of cells would land, and applies it whole or not at all. */
export function PasteDialog({ block, definition, onImport, onPasted, onClose }: PasteDialogProps): ReactElement {
  const [mark, setMark] = useState<DecimalMark>();
  const [asNew, setAsNew] = useState(false);
  const commit = useCommit();
  const outcome = useMemo(
    () => parseBlock(asNew ? { ...block, projects: [] } : block, definition, mark),
    [block, definition, mark, asNew],
  );
  const { changes, added, problems } = outcome;
  const [ambiguous] = outcome.ambiguous;
  const unshown = problems.length - PROBLEMS_SHOWN;
  const ready = problems.length === 0 && ambiguous === undefined && changes.length > 0;
  const [verb, done] = block.clears ? ["Clear", "cleared"] : ["Paste", "pasted"];
  // Stay open while saving, because only this dialog can report a failure.
  const cancel = (): void => (commit.isPending ? undefined : onClose());
  const apply = (): void => {
    let paste: PastedProject[] = [];
    const plan: EditPlan = (latest) => {
      const edit = planCellChanges(changes, latest, added);
      const old = indexById(latest.projects);
      const blank = indexById(added);
      paste = edit.save.projects.map((after) => ({
        before: old.get(after.id) ?? blank.get(after.id) ?? after,
        after,
        added: blank.has(after.id),
      }));
      return edit;
    };
    commit.mutate(plan, { onSuccess: () => onPasted(paste) });
  };

  return (
    <Dialog size="xl" title={`${verb} these cells?`} onClose={cancel}>
      <Stack gap="sm">
        {onImport && block.columns[0]?.key === NAME_COLUMN_KEY && (
          <Checkbox
            label="Add them as new projects, and leave the others as they are"
            checked={asNew}
            onChange={(event) => setAsNew(event.currentTarget.checked)}
          />
        )}
        {(ambiguous !== undefined || mark !== undefined) && (
          <Alert color="yellow" title={ambiguous && `${quoteName(ambiguous)} can be read two ways`}>
            <DecimalMarkField label="How are these numbers written?" value={mark} onChange={setMark} />
          </Alert>
        )}
        <Notes
          color="red"
          title={`Some cells ${block.clears ? "cannot be blank" : "do not fit"}, so nothing is ${done}`}
          notes={[
            ...problems.slice(0, PROBLEMS_SHOWN),
            ...(unshown > 0 ? [`And ${pluralise(unshown, "other")}.`] : []),
          ]}
        />
        <Text size="sm">{summarisePaste(block, outcome)}</Text>
        <Paged items={changes} size={8}>
          {(page) =>
            page.length > 0 && (
              <Table
                layout="fixed"
                fz={{ base: "xs", sm: "sm" }}
                horizontalSpacing={4}
                style={{ overflowWrap: "anywhere" }}
                data={{
                  head: ["Project", "Column", "Old", "New"],
                  body: page.map(({ name, heading, before, after }) => [name, heading, before, after]),
                }}
              />
            )
          }
        </Paged>
        {commit.error && <Failure error={{ message: `${commit.error.message} Nothing was ${done}.` }} />}
        <Group gap="xs" justify="flex-end">
          {onImport && (
            <Button variant="subtle" px="xs" mr="auto" w={{ base: "100%", xs: "auto" }} onClick={onImport}>
              Use the first row as headings
            </Button>
          )}
          <Button variant="default" onClick={cancel}>
            Cancel
          </Button>
          <Button disabled={!ready} loading={commit.isPending} data-autofocus={ready || undefined} onClick={apply}>
            {verb}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
