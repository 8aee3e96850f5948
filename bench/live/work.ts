/** The work of the live benchmarks: the example case with a large invented panel, and what that panel does. */
import { readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { judgmentOf, spanOf } from "../../src/macbeth/axis.js";
import { type CaseJudgment, type Expert, matricesOf, parseArchive } from "../../src/model/index.js";
import { seededRandom } from "../experts.js";

export const EXAMPLE = JSON.parse(readFileSync(new URL("../../examples/panel.json", import.meta.url), "utf8"));
const example = parseArchive(EXAMPLE);

export const MATRICES = matricesOf(example);

/** The example's experts who have answered everything, and consistently. */
const MODELS = example.panel.filter(({ id }) => !["planning", "construction"].includes(id));
const SLIPS = 0.05;

/** Agreed judgments on the matrices that the example leaves open. */
export const LAST_AGREED = MODELS[0]!.judgments.filter(
  ({ matrix }) => !example.agreed.judgments.some((agreed) => agreed.matrix === matrix),
);

/** Every expert starts with a full sheet. A reason in each matrix keeps them, and panels, from sharing verdicts. */
export const panelOf = (size: number, label = "the panel"): Expert[] =>
  Array.from({ length: size }, (_, at) => ({
    id: `expert-${at}`,
    name: `Invented expert ${at}`,
    weight: 1,
    judgments: MODELS[at % MODELS.length]!.judgments.map((judgment, index, all) =>
      judgment.matrix === all[index - 1]?.matrix ? judgment : { ...judgment, reason: `Expert ${at} of ${label}` },
    ),
  }));

/** The example with this panel, and with every matrix agreed. */
export function caseWith(panel: Expert[]): typeof EXAMPLE {
  return { ...EXAMPLE, panel, agreed: { judgments: [...example.agreed.judgments, ...LAST_AGREED] } };
}

/**
 * An expert goes over their pairs again, never twice running in one matrix, and now and then slips by a category.
 * Each answer has a reason of its own, by which it can be found again, and which keeps its verdict out of every cache.
 */
export function answersOf({ id, judgments }: Expert, seed: number): () => CaseJudgment {
  const random = seededRandom(seed + 1);
  let [count, lastMatrix] = [0, ""];
  return () => {
    const others = judgments.filter(({ matrix }) => matrix !== lastMatrix);
    const usual = others[Math.floor(random() * others.length)]!;
    const [rank] = spanOf(usual, usual.more);
    const slipped = rank > 1 && (rank === 6 || random() < 0.5) ? rank - 1 : rank + 1;
    const answer = random() < SLIPS ? judgmentOf(usual.more, usual.less, [slipped, slipped]) : usual;
    lastMatrix = usual.matrix;
    return { ...answer, matrix: usual.matrix, reason: `Answer ${++count} of ${id}` };
  };
}

/** Each of `people` acts once in every period, at a random moment of it, however slowly the server answers. */
export async function atRandomMoments(
  { people, periodMs, periods }: { people: number; periodMs: number; periods: number },
  act: (person: number) => void,
): Promise<void> {
  const random = seededRandom(people);
  const start = performance.now();
  for (let period = 0; period < periods; period++) {
    const turns = Array.from({ length: people }, (_, person) => ({ person, at: (period + random()) * periodMs }));
    for (const { person, at } of turns.sort((a, b) => a.at - b.at)) {
      const wait = start + at - performance.now();
      if (wait > 0) await pause(wait);
      act(person);
    }
  }
}
