import { Anchor, Stack, Text } from "@mantine/core";
import { type ReactElement, type ReactNode, useState } from "react";
import { Link } from "react-router";
import { useOutline } from "../../api/session.js";
import { hasOpenRatings, PortfolioWarnings } from "../../common/portfolio-warnings.js";
import { Notice, NoticeLine } from "../parts/notice.js";
import { searchLongerAction } from "./analysis-view.js";
import { LONGER_SECONDS, type Portfolio } from "./operations.js";
import { isAboutTime, useResults } from "./use-portfolio.js";
import { describeDifference, formatList, pluralise } from "../../../utils/index.js";

/** A matrix's name. For a moderator, it links to the matrix's reconcile screen. */
export function MatrixName({ matrix, children }: { matrix: string; children?: ReactNode }): ReactNode {
  const { caseId, matrices, you } = useOutline();
  const name = children ?? matrices.find(({ id }) => id === matrix)?.name ?? matrix;
  if (you.role !== "moderator") return name;
  return (
    <Anchor
      component={Link}
      to={`/cases/${caseId}/reconcile/${encodeURIComponent(matrix)}`}
      inherit
      c="inherit"
      underline="always"
    >
      {name}
    </Anchor>
  );
}

/** One line. A moderator is led to where agreement is reached, and anyone else can have the topics named. */
export function ProvisionalNotice({ matrices, ratings = false }: { matrices: string[]; ratings?: boolean }): ReactNode {
  const { caseId, you, matrices: topics } = useOutline();
  const [isNamed, setNamed] = useState(false);
  const causes = [
    ...(matrices.length > 0 ? [`${pluralise(matrices.length, "topic is", "topics are")} not agreed yet`] : []),
    ...(ratings ? ["the panel is still rating"] : []),
  ];
  if (causes.length === 0) return null;
  const link = { inherit: true, c: "inherit", underline: "always" } as const;
  const names = matrices.map((matrix) => topics.find(({ id }) => id === matrix)?.name ?? matrix);
  return (
    <NoticeLine label="Provisional">
      <b>Provisional:</b> {formatList(causes)}.{" "}
      {you.role === "moderator" ? (
        <Anchor component={Link} to={`/cases/${caseId}/reconcile${names.length > 0 ? "" : "/ratings"}`} {...link}>
          {names.length > 0 ? "Reconcile" : "See the ratings"}
        </Anchor>
      ) : (
        <Anchor component="button" type="button" aria-expanded={isNamed} onClick={() => setNamed(!isNamed)} {...link}>
          What this means
        </Anchor>
      )}
      {isNamed && (
        <Text size="sm" c="dimmed">
          The result may change. Until then it rests on the panel’s answers, as far as you may see them.
          {names.length > 0 && ` Not agreed: ${names.join("; ")}.`}
        </Text>
      )}
    </NoticeLine>
  );
}

function describeGap({ value, bound }: Portfolio): string {
  return value === null || bound === null
    ? ""
    : `The best is worth at most ${describeDifference(bound - value, value)} more.`;
}

/** A portfolio's warnings: not proven optimal, based on matrices that are not agreed yet, and any others. */
export function Caveats({ portfolio }: { portfolio: Portfolio }): ReactElement | null {
  const { status, provisional } = portfolio;
  const { seconds, improving, searchLonger } = useResults();
  if (portfolio.warnings.length === 0) return null;
  const warnings = portfolio.warnings.filter((warning) => !(improving && isAboutTime(warning)));
  const unproven = warnings.find(({ code }) => code === "NOT_PROVEN");
  return (
    <Stack gap="xs">
      {improving && (
        <Notice colour="blue" title="Still searching">
          {status === "OPTIMAL"
            ? "The search for more value has ended. The last checks are running, and may find as much for less or sooner."
            : `This meets every rule. ${describeGap(portfolio)} A better one will appear here when it is found.`}
        </Notice>
      )}
      {unproven && (
        <Notice
          title={status === "UNKNOWN" ? "No portfolio found yet" : "Not proven to be the best"}
          action={searchLongerAction(seconds < LONGER_SECONDS ? searchLonger : undefined)}
        >
          {status === "FEASIBLE"
            ? `Time ran out before a proof. This meets every rule. ${describeGap(portfolio)}`
            : unproven.message}
        </Notice>
      )}
      <ProvisionalNotice matrices={provisional} ratings={hasOpenRatings(warnings)} />
      <PortfolioWarnings warnings={warnings.filter((warning) => !hasOpenRatings([warning]))} />
    </Stack>
  );
}
