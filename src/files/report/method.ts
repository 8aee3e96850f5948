import { describeListRule, isRated } from "../../model/index.js";
import { pluralise } from "../../utils/index.js";
import { type Content, markup, paragraph, subsection } from "./markup.js";
import type { ReportData } from "./report-data.js";

const REFERENCES = {
  macbeth: markup`Bana e Costa, C. A., De Corte, J.-M. and Vansnick, J.-C. (2012). MACBETH. <i>International Journal of Information Technology &amp; Decision Making</i> 11, 359–387.`,
  value: markup`Keeney, R. L. and Raiffa, H. (1993). <i>Decisions with Multiple Objectives: Preferences and Value Trade-Offs</i>. Cambridge University Press.`,
  portfolio: markup`Lotfian Delouyi, F., Ghodsypour, S. H. and Ashrafi, M. (2021). Dynamic portfolio selection in gas transmission projects considering sustainable strategic alignment and project interdependencies through value analysis. <i>Sustainability</i> 13(10), 5584.`,
  robustness: markup`Liesiö, J., Mild, P. and Salo, A. (2008). Robust portfolio modeling with incomplete cost information and project interdependencies. <i>European Journal of Operational Research</i> 190, 679–695.`,
};

/** It tells only of the steps that this case took, and lists only the works that it cites. */
export function methodSection({ theCase, valuation, decision, override, verdict, proceedings }: ReportData): Content {
  const cited: Content[] = [];
  const cite = (work: keyof typeof REFERENCES): string => `\u00a0[${cited.push(REFERENCES[work])}]`;
  const { concerns, projects, interactions, rules, periods } = theCase;
  const bases = new Set(valuation.matrices.map(({ basis }) => basis));
  const isTested = verdict !== undefined && verdict.safe.length + verdict.fairlyFirm.length + verdict.out.length > 0;
  const criteria = pluralise(concerns.length, "criterion", "criteria");
  const sentences = [
    `The case has ${pluralise(projects.length, "project")}, assessed on ${criteria}.`,
    (bases.has("judgments") || bases.has("proposal")) &&
      `Results were compared two at a time, and each difference was put in words, from none to extreme. MACBETH (Measuring Attractiveness by a Categorical Based Evaluation Technique) checks that such answers do not contradict each other, and turns them into points and weights${cite("macbeth")}.`,
    bases.has("proposal") && "Where nothing was agreed, the consistent answers nearest to the whole panel's were used.",
    theCase.panel.length === 0 && !proceedings?.blindRound && "No answers of individual experts are recorded.",
    bases.has("scores") && "Some scales or weights were set by hand.",
    concerns.some(isRated) && "Experts rated the projects on the criteria that have no figure.",
    concerns.length > 1 && `A project's points are the weighted sum of its points on each criterion${cite("value")}.`,
    concerns.some(({ kind }) => kind !== "direct") &&
      "A hundred points is the step from a neutral to a good result on every criterion at once. Points are not money.",
    decision?.list
      ? `The projects were then ${describeListRule(decision.list)}, and the result was compared with the combination that has the most points${cite("portfolio")}.`
      : `An integer program then searched all combinations of projects${periods ? " and their starts" : ""} for the most points within the budget${rules.length > 0 ? ` and ${pluralise(rules.length, "rule")}` : ""}${interactions.length > 0 ? ", counting what projects gain or lose together" : ""}${cite("portfolio")}.`,
    override && "It did so with and without the override.",
    isTested &&
      `Firmness was tested by Robust Portfolio Modelling, which considers a whole range of weights and figures at once${cite("robustness")}.`,
  ];
  return [
    markup`<div class="whole">${paragraph(sentences.filter(Boolean).join(" "))}
      <ol class="references">${cited.map((work) => markup`<li>${work}</li>`)}</ol></div>`,
    subsection("About this case", theCase.description && markup`<p class="about">${theCase.description}</p>`),
  ];
}
