import { interviewInputOf } from "../src/interview/index.js";
import type { Case, CaseJudgment } from "../src/model/index.js";
import { sum } from "../src/utils/index.js";
import { type Expert, seededRandom } from "./experts.js";
import { grantsCase, panelExampleUnjudged } from "./interview/cases.js";
import {
  conductInterview,
  everyAnswer,
  everyOrder,
  hiddenScales,
  lossAgainst,
  randomScores,
  type Transcript,
  withScores,
} from "./interview/simulation.js";
import { type BenchOptions, median, percentile, printTable } from "./measure.js";

/** The method was chosen on other seeds. */
const FIRST_SEED = 5_000_000;
const mean = (values: number[]): number => sum(values) / values.length;

/** Not what the interview expects: each category is 1.5 times as wide as the one before. */
function widening(scores: number[]): Expert {
  const range = Math.max(...scores) - Math.min(...scores);
  return { scores, thresholds: [1, 2, 3, 4, 5].map((rank) => (range * (1.5 ** rank - 1)) / (1.5 ** 6 - 1)) };
}

type Kind = "Consistent" | "Widening categories" | "One answer in five slips";

/** The share of the loss from orders alone that is won back, with its standard error as a ratio of means. */
function wonBack(losses: number[], fromOrders: number[]): string {
  const ratio = sum(losses) / sum(fromOrders);
  const residuals = losses.map((loss, index) => (loss - ratio * fromOrders[index]!) ** 2);
  return `${(100 * (1 - ratio)).toFixed(0)}% ± ${((100 * Math.sqrt(sum(residuals))) / sum(fromOrders)).toFixed(0)}`;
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

async function measure(name: string, theCase: Case, kind: Kind, experts: number): Promise<(string | number)[]> {
  const input = interviewInputOf(theCase);
  const runs = [];
  for (let index = 0; index < experts; index++) {
    const random = seededRandom(FIRST_SEED + 7919 * index);
    const hidden = hiddenScales(theCase, random, randomScores, kind === "Widening categories" ? widening : undefined);
    const slip = (): number => (random() < 0.2 ? Math.sign(random() - 0.5) : 0);
    const transcript = conductInterview(input, hidden, kind === "One answer in five slips" ? { slip } : {});
    const loss = await lossAgainst(withScores(theCase, ({ id }) => hidden.get(id)!.scores));
    const lossFrom = (judgments: CaseJudgment[]): Promise<number> =>
      loss({ ...theCase, agreed: { judgments, scores: {} } });
    const all = everyAnswer(hidden);
    runs.push({
      ...transcript,
      pairs: all.length,
      orders: await lossFrom(everyOrder(hidden)),
      interview: await lossFrom(transcript.judgments),
      all: await lossFrom(all),
    });
  }
  const of = <Key extends "questions" | "rankings" | "orders" | "interview" | "all">(key: Key): number[] =>
    runs.map((run) => run[key]);
  const times = runs.flatMap(({ milliseconds }) => milliseconds);
  return [
    name,
    `${experts}, ${kind.toLowerCase()}`,
    mean(of("questions")),
    mean(of("rankings")),
    wonBack(of("interview"), of("orders")),
    `${wonBack(of("all"), of("orders"))} (${runs[0]!.pairs})`,
    mean(runs.flatMap(forecastErrors)),
    median(times),
    percentile(times, 0.95),
  ];
}

export async function run({ quick }: BenchOptions): Promise<void> {
  const [many, some] = quick ? [3, 2] : [150, 50];
  const example = panelExampleUnjudged();
  printTable(
    "One expert's interview (target on the example: at most 50 questions, 85% won back, 100 ms a question)",
    [
      "Case",
      "Simulated experts",
      "Questions",
      "Rankings",
      "Won back",
      "By every pair (pairs)",
      "Forecast error",
      "Median ms",
      "95th percentile ms",
    ],
    [
      await measure("Panel example", example, "Consistent", many),
      await measure("Panel example", example, "Widening categories", some),
      await measure("Panel example", example, "One answer in five slips", some),
      await measure("60 grants", grantsCase(), "Consistent", some),
      await measure(
        "1,000 grants, 30 concerns",
        grantsCase({ projects: 1_000, concerns: 30, levels: 5 }),
        "Consistent",
        quick ? 1 : 3,
      ),
    ],
  );
}
