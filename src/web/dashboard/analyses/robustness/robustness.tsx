import { Checkbox, Group, Stack, Text } from "@mantine/core";
import type { ReactElement } from "react";
import { formatList, formatNumber, pluralise } from "../../../../utils/index.js";
import { useSearchParam } from "../../../common/use-search-param.js";
import { AnalysisView } from "../../live/analysis-view.js";
import { useAnalysis } from "../../live/use-analysis.js";
import { useResults } from "../../live/use-portfolio.js";
import { KeyFigures } from "../../parts/key-figures.js";
import { Notice } from "../../parts/notice.js";
import { Draws } from "./draws.js";
import { Losses } from "./losses.js";
import { type Exact, EXACT_ROBUSTNESS, type UncertaintyKind } from "./operations.js";
import { CloseCalls, SafeProjects } from "./projects.js";
import { ToSettle } from "./to-settle.js";
import { describeLoss, describeShareOf, KIND_WORDS } from "./words.js";

const KINDS: UncertaintyKind[] = ["WEIGHTS", "RANGES", "SCALES"];

/** Varying the points for each level too can take twenty times as long, so that waits until it is asked for. */
const DEFAULT_KINDS: UncertaintyKind[] = ["WEIGHTS", "RANGES"];

const CAUTIONS = { OUTSIDE_UNCERTAINTY: "Outside what is allowed", UNBOUNDED_SCALE: "Some points have no limit" };

export function Robustness(): ReactElement {
  const [param, setParam] = useSearchParam("vary");
  const named = KINDS.filter((kind) => param?.split(",").includes(kind.toLowerCase()));
  const uncertain = named.length > 0 ? named : DEFAULT_KINDS;
  const analysis = useAnalysis(EXACT_ROBUSTNESS, { whatIf: useResults().whatIf, uncertain }, { wholePanel: true });
  return (
    <Stack gap="lg">
      <Checkbox.Group
        label="What may vary"
        description="Answers in words leave some room. Every combination that they and the projects’ ranges allow is checked."
        value={uncertain}
        onChange={(kinds) => setParam(kinds.join().toLowerCase())}
      >
        <Group mt="xs" gap="lg" style={{ rowGap: 8 }}>
          {KINDS.map((kind) => (
            <Checkbox
              key={kind}
              value={kind}
              label={KIND_WORDS[kind].label + (DEFAULT_KINDS.includes(kind) ? "" : " (slower)")}
              disabled={uncertain.join() === kind}
            />
          ))}
        </Group>
      </Checkbox.Group>
      <AnalysisView analysis={analysis}>{(result) => <Findings result={result} asked={uncertain} />}</AnalysisView>
    </Stack>
  );
}

function Findings({ result, asked }: { result: Exact; asked: UncertaintyKind[] }): ReactElement | null {
  const { whatIf } = useResults();
  const { uncertain, core, borderline, exterior, undecided, maxRegretBounds, recommended, warnings } = result;
  if (maxRegretBounds === null) return null;
  const atLeast = (count: number): string => `${undecided.length > 0 ? "At least " : ""}${formatNumber(count)}`;
  const varied = formatList(uncertain.map((kind) => KIND_WORDS[kind].phrase));
  return (
    <>
      <KeyFigures
        figures={[
          {
            label: "Always in",
            value: atLeast(core.length),
            note: `and ${atLeast(exterior.length).toLowerCase()} never in`,
          },
          {
            label: "Close calls",
            value: atLeast(borderline.length),
            note: `of ${pluralise(result.projects.length, "project")}${undecided.length > 0 ? `, with ${formatNumber(undecided.length)} not decided in the time` : ""}`,
          },
          {
            label: "Largest possible loss",
            value: describeLoss(maxRegretBounds),
            note:
              describeShareOf(maxRegretBounds, recommended.value) ?? "against the portfolio that would have been best",
          },
        ]}
      />
      <Text size="sm" c="dimmed">
        {uncertain.length === 0
          ? "Nothing that is ticked is uncertain in this case."
          : `In this case the ${varied} vary.`}
        {!asked.includes("SCALES") && " The points for each level are taken as they stand."}
        {whatIf.weights &&
          uncertain.includes("WEIGHTS") &&
          " The what-if’s weights choose the portfolio, and do not limit how the weights vary."}
      </Text>
      {warnings.map(
        ({ code, message }) =>
          (code === "OUTSIDE_UNCERTAINTY" || code === "UNBOUNDED_SCALE") && (
            <Notice key={message} title={CAUTIONS[code]}>
              {message}
            </Notice>
          ),
      )}
      <CloseCalls result={result} />
      <SafeProjects result={result} />
      <ToSettle result={result} />
      <Losses result={result} />
      {uncertain.includes("WEIGHTS") && <Draws key={result.fingerprint} exact={result} />}
    </>
  );
}
