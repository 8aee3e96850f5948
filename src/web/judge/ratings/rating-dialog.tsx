import { Stack, Title } from "@mantine/core";
import { IconEraser } from "@tabler/icons-react";
import type { ReactElement } from "react";
import type { RatingTarget } from "../../../model/index.js";
import { Dialog } from "../../common/dialog.js";
import { Tool } from "../../matrix/index.js";
import { useAnswerSheet } from "../answer-sheet.js";
import type { Interview } from "../interview/use-interview.js";
import { lastRatingsIn, PanelRatings } from "./panel-ratings.js";
import { describeProject, findCell } from "./rating-agenda.js";
import { RatingPicker } from "./rating-picker.js";

interface RatingDialogProps {
  interview: Interview;
  target: RatingTarget;
  onClose(): void;
}

/** One rating, out of turn. Render it only while it is open. */
export function RatingDialog({ interview, target, onClose }: RatingDialogProps): ReactElement | null {
  const closed = useAnswerSheet().round.closedAt !== undefined;
  const found = findCell(interview.projects, target);
  if (closed || !found?.cell.asked) return null;
  const { project, cell } = found;
  const withdraw = (): void => {
    interview.clearRating(project, cell);
    onClose();
  };
  return (
    <Dialog title={describeProject(project.project)} size={560} onClose={onClose}>
      <Stack gap="xs">
        <RatingPicker
          {...{ interview, project, cell }}
          onRated={onClose}
          tools={cell.rating && <Tool icon={IconEraser} label="Withdraw" onClick={withdraw} />}
        />
        {lastRatingsIn(cell).length > 0 && (
          <>
            <Title order={3}>The panel in round {cell.panel?.round}</Title>
            <PanelRatings cell={cell} />
          </>
        )}
      </Stack>
    </Dialog>
  );
}
