import { Alert } from "@mantine/core";
import { upperFirst } from "@mantine/hooks";
import { type ReactElement, useState } from "react";
import { type CaseList, LIST_NOUNS } from "../../../model/index.js";
import { NEW_ITEM } from "../../common/use-search-param.js";
import { type Definition, type Edit, findById } from "./definition.js";
import { Editor, type EditorProps } from "./editor.js";

type Item<List extends CaseList> = Definition[List][number];

/** What a screen tells the editor of one of its items. */
export interface ItemEditorTarget {
  /** From the URL: an item's id, or `NEW_ITEM`. */
  id: string;
  definition: Definition;
  onClose(): void;
}

interface ItemEditorProps<List extends CaseList>
  extends ItemEditorTarget, Pick<EditorProps<Item<List>>, "consequences" | "removal" | "children"> {
  list: List;
  blank(): Item<List>;
  /** Makes the edit that saves the item. By default it is saved unchanged. */
  plan?(item: Item<List>, latest: Definition): Edit;
}

/** Adds to one of a case's lists, or edits an item of it. */
export function ItemEditor<List extends CaseList>(props: ItemEditorProps<List>): ReactElement {
  const { id, list, blank, plan = (item) => ({ save: { [list]: [item] } }), ...editor } = props;
  const isNew = id === NEW_ITEM;
  const noun = LIST_NOUNS[list][0];
  const find = (definition: Definition): Item<List> | undefined => findById<Item<List>>(definition[list], id);
  const saved = find(props.definition);
  const [opened, setOpened] = useState(() => (isNew ? blank() : saved));
  // A link may lead here before this tab's copy of the case has the item.
  if (opened === undefined && saved !== undefined) setOpened(saved);

  if (opened === undefined) {
    return (
      <Alert color="yellow" withCloseButton closeButtonLabel="Dismiss" onClose={props.onClose}>
        The {noun} that this link leads to is not in the case. Someone may have removed it.
      </Alert>
    );
  }
  const title = isNew ? `New ${noun}` : ((saved ?? opened).name ?? upperFirst(noun));
  return <Editor {...editor} {...{ title, opened, isNew, find, plan }} />;
}
