import { Anchor, Stack, Text } from "@mantine/core";
import { Fragment, type ReactElement, type ReactNode } from "react";
import { Link } from "react-router";
import { useOutline } from "../../api/session.js";
import { PortfolioWarnings } from "../../common/portfolio-warnings.js";
import { Notice } from "../parts/notice.js";
import { searchLongerAction } from "./analysis-view.js";
import { LONGER_SECONDS, type Portfolio } from "./operations.js";
import { isAboutTime, useResults } from "./use-portfolio.js";
import { formatSignificant, formatValue } from "../../../utils/index.js";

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

export function ProvisionalNotice({ matrices }: { matrices: string[] }): ReactNode {
  return (
    matrices.length > 0 && (
      <Notice title="Provisional">
        <Text size="sm">
          These results may change, because agreement is not complete on:{" "}
          {matrices.map((matrix, index) => (
            <Fragment key={matrix}>
              {index > 0 && "; "}
              <MatrixName matrix={matrix} />
            </Fragment>
          ))}
          . The panel&rsquo;s answers stand in as far as you may see them, and otherwise only the order that the case
          implies.
        </Text>
      </Notice>
    )
  );
}

function describeGap({ value, bound }: Portfolio): string {
  if (value === null || bound === null) return "";
  const share = value > 0 ? ` (${formatSignificant((100 * (bound - value)) / value, 2)}%)` : "";
  return `The best is worth at most ${formatValue(bound - value)} more${share}.`;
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
      <ProvisionalNotice matrices={provisional} />
      <PortfolioWarnings warnings={warnings} />
    </Stack>
  );
}
