import { interviewInputOf } from "../src/interview/index.js";
import type { Case, CaseJudgment } from "../src/model/index.js";
import { sum } from "../src/utils/index.js";
import { type Expert, seededRandom } from "./experts.js";
import { grantsCase, panelExample, panelExampleUnjudged } from "./interview/cases.js";
import {
  conductInterview,
  everyAnswer,
  everyOrder,
  fixedScheme,
  hiddenScales,
  lossAgainst,
  type randomScores,
  scoresNear,
  type Transcript,
  withScores,
  wonBack,
} from "./interview/simulation.js";
import { type BenchOptions, mean, median, percentile, printTable } from "./measure.js";

/** The method was chosen on other seeds. */
const FIRST_SEED = 6_000_000;

/** Not what the interview expects: each category is 1.5 times as wide as the one before. */
function widening(scores: number[]): Expert {
  const range = Math.max(...scores) - Math.min(...scores);
  return { scores, thresholds: [1, 2, 3, 4, 5].map((rank) => (range * (1.5 ** rank - 1)) / (1.5 ** 6 - 1)) };
}

interface Experts {
  description: string;
  count: number;
  scoresOf?: typeof randomScores;
  withThresholds?: typeof widening;
  /** The chance that an answer is one category off. */
  slips?: number;
}

/** By how many questions the forecast of those left was wrong, at each step. */
function forecastErrors({ plans, questions }: Transcript): number[] {
  let asked = 0;
  return plans.map(({ step, topics }) => {
    const error = Math.abs(sum(topics.map(({ questionsLeft }) => questionsLeft)) - (questions - asked));
    if ("question" in step) asked++;
    return error;
  });
}

async function measure(name: string, theCase: Case, experts: Experts): Promise<(string | number)[]> {
  const { description, count, scoresOf, withThresholds, slips } = experts;
  const input = interviewInputOf(theCase);
  const runs = [];
  for (let index = 0; index < count; index++) {
    const random = seededRandom(FIRST_SEED + 7919 * index);
    const hidden = hiddenScales(theCase, random, scoresOf, withThresholds);
    const slip = (): number => (random() < slips! ? Math.sign(random() - 0.5) : 0);
    const transcript = conductInterview(input, hidden, slips ? { slip } : {});
    const loss = await lossAgainst(withScores(theCase, ({ id }) => hidden.get(id)!.scores));
    const lossFrom = (judgments: CaseJudgment[]): Promise<number> =>
      loss({ ...theCase, agreed: { judgments, scores: {} } });
    const all = everyAnswer(hidden);
    runs.push({
      ...transcript,
      pairs: all.length,
      orders: await lossFrom(everyOrder(hidden)),
      interview: await lossFrom(transcript.judgments),
      fixed: await lossFrom(fixedScheme(hidden)),
      all: await lossFrom(all),
    });
  }
  const of = <Key extends "questions" | "rankings" | "orders" | "interview" | "fixed" | "all">(key: Key): number[] =>
    runs.map((run) => run[key]);
  const times = runs.flatMap(({ milliseconds }) => milliseconds);
  return [
    name,
    `${count}, ${description}`,
    mean(of("questions")),
    mean(of("rankings")),
    wonBack(of("interview"), of("orders")),
    wonBack(of("fixed"), of("orders")),
    `${wonBack(of("all"), of("orders"))} (${runs[0]!.pairs})`,
    mean(runs.flatMap(forecastErrors)),
    median(times),
    percentile(times, 0.95),
  ];
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const [many, some] = quick ? [3, 2] : [150, 50];
  const example = panelExampleUnjudged();
  const scoresOf = scoresNear(panelExample(), 0.6);
  const large = grantsCase({ projects: 1_000, concerns: 30, levels: 5 });
  printTable(
    "One expert's interview",
    [
      "Case",
      "Simulated experts",
      "Questions",
      "Rankings",
      "Won back",
      "By the fixed scheme",
      "By every pair (pairs)",
      "Forecast error",
      "Median ms",
      "95th percentile ms",
    ],
    [
      await measure("Panel example", example, { description: "near", count: many, scoresOf }),
      await measure("Panel example", example, {
        description: "near, widening categories",
        count: some,
        scoresOf,
        withThresholds: widening,
      }),
      await measure("Panel example", example, {
        description: "near, one answer in five slips",
        count: some,
        scoresOf,
        slips: 0.2,
      }),
      await measure("Panel example", example, { description: "random", count: many }),
      await measure("60 grants", grantsCase(), { description: "random", count: some }),
      await measure("1,000 grants, 30 criteria", large, { description: "random", count: quick ? 1 : 3 }),
    ],
  );
}
