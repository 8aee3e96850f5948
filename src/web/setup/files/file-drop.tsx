import { Button, Card, FileButton } from "@mantine/core";
import { IconFileUpload } from "@tabler/icons-react";
import { type DragEvent, type ReactElement, type ReactNode, useState } from "react";
import { Empty } from "../../common/states.js";
import { usePaste } from "../projects/use-clipboard.js";

interface FileDropProps {
  /** What may be given. */
  children: ReactNode;
  busy: boolean;
  /** A file, or the text of pasted cells. */
  onSelect(source: File | string): void;
}

export function FileDrop({ children, busy, onSelect }: FileDropProps): ReactElement {
  const [over, setOver] = useState(false);
  const select = (source: File | string | null | undefined): void => {
    if (source && !busy) onSelect(source);
  };
  usePaste(select);
  const hover = (event: DragEvent): void => {
    event.preventDefault();
    setOver(event.type === "dragover");
  };
  const drop = (event: DragEvent): void => {
    hover(event);
    select(event.dataTransfer.files[0]);
  };
  const choose = (
    // Forgetting the file lets the same one be chosen again once it has been corrected.
    <FileButton
      onChange={select}
      inputProps={{ "aria-label": "File to import", onClick: (event) => (event.currentTarget.value = "") }}
    >
      {(props) => (
        <Button {...props} loading={busy}>
          Choose a file
        </Button>
      )}
    </FileButton>
  );
  return (
    <Card
      bg={over ? "green.0" : undefined}
      style={{ borderStyle: "dashed" }}
      onDragOver={hover}
      onDragLeave={hover}
      onDrop={drop}
    >
      <Empty icon={IconFileUpload} title="Drop a file here, or paste a table" action={choose}>
        {children}
      </Empty>
    </Card>
  );
}
