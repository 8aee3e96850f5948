import { Anchor, Box, Button, Title } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import { type ReactElement, useState } from "react";
import { pluralise } from "../../../utils/index.js";
import { Dialog } from "../../common/dialog.js";
import { onSingleClick } from "../../common/single-click.js";
import { Tool } from "../../matrix/index.js";
import type { Interview } from "../interview/use-interview.js";
import type { View } from "../interview/use-view.js";
import { StepFrame } from "../layout/layout.js";
import { PanelNote } from "../round/notices.js";
import { ConflictDialog } from "./conflict-dialog.js";
import { lastRatingsIn, PanelRatings } from "./panel-ratings.js";
import { ProjectCard } from "./project-card.js";
import type { RatedProject, RatingCell } from "./rating-agenda.js";
import { RatingPicker } from "./rating-picker.js";
import classes from "./ratings.module.css";

interface RatingStepProps {
  interview: Interview;
  project: RatedProject;
  cell: RatingCell;
  show(view: View): void;
}

/** One project, which stays in place while its criteria go by. */
export function RatingStep({ interview, project, cell, show }: RatingStepProps): ReactElement {
  const [dialog, setDialog] = useState<"conflict" | "panel">();
  const close = (): void => setDialog(undefined);
  const last = lastRatingsIn(cell);
  const reasons = last.filter(({ reason }) => reason).length;
  const panelTitle = `The panel in round ${cell.panel?.round}`;
  const unrated = project.cells.filter(({ asked, rating }) => asked && rating === undefined);
  const offersRest = unrated.length > 1 && project.cells.some(({ rating }) => rating?.level === null);
  return (
    <StepFrame>
      <div className={classes.step}>
        <div className={classes.columns}>
          <ProjectCard project={project.project} resources={interview.resources}>
            <Anchor
              component="button"
              size="sm"
              underline="always"
              onClick={() => show({ kind: "project", project: project.project.id })}
            >
              Details and discussion
            </Anchor>
          </ProjectCard>
          <StepFrame key={`${interview.turn}:${cell.concern.id}`}>
            <RatingPicker
              {...{ interview, project, cell }}
              tools={<Tool icon={IconHandStop} label="Conflict of interest" onClick={() => setDialog("conflict")} />}
            >
              {last.length > 0 && (
                <PanelNote
                  link={reasons > 0 ? `Ratings and ${pluralise(reasons, "reason")}` : "All ratings"}
                  onOpen={() => setDialog("panel")}
                >
                  {cell.panel?.spread ? "The panel differed here." : "The panel has rated this."}
                </PanelNote>
              )}
            </RatingPicker>
            {(cell.disputed || offersRest) && (
              <div>
                {cell.disputed ? (
                  <Button variant="default" size="xs" onClick={onSingleClick(() => interview.keep([], project.cells))}>
                    Keep my ratings of this project
                  </Button>
                ) : (
                  <Button
                    variant="default"
                    size="xs"
                    onClick={onSingleClick(() => interview.rate(project, unrated, null))}
                  >
                    Cannot judge the rest of this project
                  </Button>
                )}
              </div>
            )}
            {last.length > 0 && (
              <Box visibleFrom="md" data-may-scroll>
                <Title order={3} my="xs">
                  {panelTitle}
                </Title>
                <PanelRatings cell={cell} />
              </Box>
            )}
          </StepFrame>
        </div>
      </div>
      {dialog === "conflict" && <ConflictDialog {...{ interview, project }} onClose={close} />}
      {dialog === "panel" && (
        <Dialog title={panelTitle} onClose={close}>
          <PanelRatings cell={cell} />
        </Dialog>
      )}
    </StepFrame>
  );
}
