// A panel of eight that shares the topics out, beside one in which everyone is asked about everything.
import { interviewInputOf, shareTopics } from "../src/interview/index.js";
import { topicSeconds } from "../src/jobs/tasks/interview.js";
import { type Case, type CaseJudgment, matricesOf, type MatrixOutline, WEIGHTS } from "../src/model/index.js";
import { anchorScale } from "../src/valuation/index.js";
import { seededRandom } from "./experts.js";
import { panelExample, panelExampleUnjudged } from "./interview/cases.js";
import {
  conductInterview,
  everyOrder,
  type HiddenScales,
  hiddenScales,
  lossAgainst,
  scoresNear,
  stretched,
  withScores,
  wonBack,
} from "./interview/simulation.js";
import { type BenchOptions, mean, printTable } from "./measure.js";

const FIRST_SEED = 7_000_000;
const EXPERTS = ["a", "b", "c", "d", "e", "f", "g", "h"];

const commonScores = scoresNear(panelExample(), 0.6);

const SETTINGS = [
  { name: "Everyone judges everything", opinions: EXPERTS.length, everyoneJudgesWeights: true },
  { name: "3 opinions a topic", opinions: 3, everyoneJudgesWeights: false },
  { name: "2 opinions, everyone weighs", opinions: 2, everyoneJudgesWeights: true },
];

/** Each expert changes each of the panel's scores, or each gap between levels, by up to `spread` either way. */
function randomPanel(theCase: Case, random: () => number, spread: number): HiddenScales[] {
  const common = new Map(matricesOf(theCase).map((outline) => [outline.id, commonScores(outline, random)]));
  const scoresOf = ({ id, kind }: MatrixOutline): number[] =>
    stretched(kind, common.get(id)!, () => 1 + spread * (2 * random() - 1));
  return EXPERTS.map(() => hiddenScales(theCase, random, scoresOf));
}

function meanScores(theCase: Case, panel: HiddenScales[], outline: MatrixOutline): number[] {
  const anchored = panel.map((hidden) => {
    const { scores } = hidden.get(outline.id)!;
    const scale = outline.elements.map(({ id }, at) => ({ element: id, score: scores[at]! }));
    return anchorScale(theCase, outline, scale)!;
  });
  return outline.elements.map((_, at) => mean(anchored.map((scale) => scale[at]!.score)));
}

async function measure(theCase: Case, spread: number, panels: number): Promise<(string | number)[][]> {
  const input = interviewInputOf(theCase);
  const lengths = Object.entries(topicSeconds(input));
  const shares = SETTINGS.map(({ opinions, everyoneJudgesWeights }) =>
    shareTopics(
      lengths.map(([id, length]) => ({
        id,
        length,
        opinions: everyoneJudgesWeights && id === WEIGHTS ? EXPERTS.length : opinions,
      })),
      EXPERTS.map((id) => ({ id })),
    ),
  );
  const fromOrders: number[] = [];
  const runs = SETTINGS.map(() => ({ losses: [] as number[], questions: [] as number[] }));
  for (let index = 0; index < panels; index++) {
    const panel = randomPanel(theCase, seededRandom(FIRST_SEED + 7919 * index), spread);
    const loss = await lossAgainst(withScores(theCase, (outline) => meanScores(theCase, panel, outline)));
    const lossFrom = (sheets: CaseJudgment[][]): Promise<number> =>
      loss({
        ...theCase,
        panel: sheets.map((judgments, at) => ({ id: EXPERTS[at]!, name: "", weight: 1, judgments })),
      });
    fromOrders.push(await lossFrom(panel.map(everyOrder)));
    for (const [setting, { losses, questions }] of runs.entries()) {
      const transcripts = panel.map((hidden, at) =>
        conductInterview(input, hidden, { matrices: shares[setting]!.get(EXPERTS[at]!) }),
      );
      losses.push(await lossFrom(transcripts.map(({ judgments }) => judgments)));
      questions.push(...transcripts.map((transcript) => transcript.questions));
    }
  }
  return runs.map(({ losses, questions }, setting) => [
    `${panels}, within ${100 * spread}%`,
    SETTINGS[setting]!.name,
    mean(questions),
    Math.max(...questions),
    wonBack(losses, fromOrders),
  ]);
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const example = panelExampleUnjudged();
  const panels = quick ? 1 : 30;
  printTable(
    "A panel of eight on the panel example",
    ["Panels, and how far experts differ", "Who is asked", "Mean questions", "Most questions", "Won back"],
    await measure(example, 0.3, panels),
  );
}
