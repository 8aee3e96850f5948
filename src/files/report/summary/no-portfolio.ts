import type { Increase, Infeasibility } from "../../../portfolio/index.js";
import { formatList, quoteName } from "../../../utils/index.js";
import { amount } from "../format.js";
import { bullets, type Content, headline, markup, note, paragraph } from "../markup.js";
import type { ReportData } from "../report-data.js";

const CONDITIONS_SHOWN = 30;

export function noPortfolio(data: ReportData): Content {
  const { infeasibility } = data.portfolio;
  return infeasibility ? infeasibilitySummary(data, infeasibility) : timedOut();
}

function describeIncrease({ periodName }: ReportData, { name, period, extra, budget, unit }: Increase): string {
  const resource = { unit: unit ?? undefined };
  return `${quoteName(name)}${period === undefined ? "" : ` in ${periodName(period)}`} by ${amount(extra, resource)}, to ${amount(budget, resource)}`;
}

function infeasibilitySummary(data: ReportData, { conflict, minimal, cures, curesProven }: Infeasibility): Content {
  const increases = cures.map(
    (cure) => `Raise ${formatList(cure.increases.map((each) => describeIncrease(data, each)))}.`,
  );
  const hidden = conflict.length - CONDITIONS_SHOWN;
  return [
    headline("No portfolio can be recommended: the budget and the rules cannot all be met."),
    markup`<h3>What conflicts</h3>`,
    bullets([
      ...conflict.slice(0, CONDITIONS_SHOWN).map(({ description }) => description),
      ...(hidden > 0 ? [`And ${hidden} more.`] : []),
    ]),
    minimal && conflict.length > 1 && note("Without any one of these, the others can be met together."),
    markup`<h3>The way out</h3>`,
    increases.length > 0
      ? bullets([...increases, "Or relax a rule above."])
      : paragraph(
          curesProven
            ? "No larger budget would help. A rule has to be relaxed."
            : "Time ran out before a sufficient budget was found.",
        ),
  ];
}

function timedOut(): Content {
  return [
    headline("No portfolio was found in the time allowed."),
    paragraph("One may still exist. Make the report again with more time."),
  ];
}
