import { Button, Group, NativeSelect, SegmentedControl } from "@mantine/core";
import type { ReactElement } from "react";
import { Link } from "react-router";
import { allowedStarts } from "../../../model/index.js";
import { useOutline } from "../../api/session.js";
import { Section } from "../../common/page.js";
import { startsByProject } from "../../common/portfolio-words.js";
import { useCaseLookup } from "../live/case-lookup.js";
import { useResults } from "../live/use-portfolio.js";
import { serialiseWhatIf, withForced, withStart } from "../what-if/what-if.js";
import classes from "./project.module.css";

/** Forces the project in or out, or sets its start, as a what-if. */
export function TryIt({ project }: { project: string }): ReactElement {
  const { caseId } = useOutline();
  const { whatIf, setWhatIf } = useResults();
  const { periods, scheduleOf } = useCaseLookup();
  const allowed = allowedStarts(scheduleOf(project), periods).flatMap((position) => periods[position] ?? []);
  const forced = (["forceIn", "forceOut"] as const).find((side) => whatIf[side]?.includes(project));
  const text = serialiseWhatIf(whatIf);
  return (
    <div className={classes.screenOnly}>
      <Section title="Try it as a what-if" lead="Only you see it. It changes neither the case nor a decision.">
        <Group align="flex-end">
          <SegmentedControl
            aria-label="Force this project"
            value={forced ?? "free"}
            onChange={(side) =>
              setWhatIf(withForced(whatIf, project, side === "forceIn" || side === "forceOut" ? side : undefined))
            }
            data={[
              { value: "free", label: "Not forced" },
              { value: "forceIn", label: "Force in" },
              { value: "forceOut", label: "Force out" },
            ]}
          />
          {allowed.length > 0 && (
            <NativeSelect
              label="Start it in"
              value={startsByProject(whatIf.starts).get(project) ?? ""}
              onChange={({ currentTarget }) => setWhatIf(withStart(whatIf, project, currentTarget.value || undefined))}
              data={[
                { value: "", label: "Whichever period is best" },
                ...allowed.map((period) => ({ value: period.id, label: period.name })),
              ]}
            />
          )}
          {text !== null && (
            <Button component={Link} to={`/cases/${caseId}/portfolio?${new URLSearchParams({ whatIf: text })}`}>
              See the whole portfolio
            </Button>
          )}
        </Group>
      </Section>
    </div>
  );
}
