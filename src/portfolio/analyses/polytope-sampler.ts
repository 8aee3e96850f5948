/**
 * Hit-and-run sampling: uniform draws from the weights that meet a case's own limits on them.
 * See docs/method/portfolio.md, "Drawing weights".
 */
import { seededRandom } from "../../utils/index.js";
import { valueOf } from "./exact-robustness/linear/forms.js";
import { type Polytope, TIGHT } from "./exact-robustness/scenarios/polytope.js";
import { randomNormal, STEPS_PER_DIMENSION, type WeightSampler } from "./weight-sampler.js";

const dot = (one: readonly number[], other: readonly number[]): number =>
  one.reduce((sum, value, at) => sum + value * other[at]!, 0);

/** What is left of a vector after its parts along orthonormal ones are taken out. */
function projected(vector: number[], basis: readonly number[][]): number[] {
  return basis.reduce((left, axis) => {
    const along = dot(left, axis);
    return left.map((value, at) => value - along * axis[at]!);
  }, vector);
}

export function polytopeSampler(polytope: Polytope, seed: number): WeightSampler {
  const random = seededRandom(seed);
  let weights = [...polytope.centre];
  const sides = polytope.sides().map(({ form, max }) => {
    const normal = weights.map(() => 0);
    for (const [at, factor] of form) normal[at]! += factor;
    const length = Math.hypot(...normal);
    return {
      normal: normal.map((value) => value / length),
      max: max / length,
      isTight: (max - valueOf(form, weights)) / length <= TIGHT,
    };
  });

  // A side that is tight in the interior is an equality. Gram–Schmidt gives the directions that no step may take.
  const fixed: number[][] = [];
  for (const { normal } of sides.filter(({ isTight }) => isTight)) {
    const left = projected(normal, fixed);
    const length = Math.hypot(...left);
    if (length > TIGHT) fixed.push(left.map((value) => value / length));
  }
  const dimensions = polytope.size - fixed.length;
  const inequalities = sides.filter(({ isTight }) => !isTight);

  function step(): void {
    const direction = projected(
      weights.map(() => randomNormal(random)),
      fixed,
    );
    let back = -Infinity;
    let ahead = Infinity;
    for (const { normal, max } of inequalities) {
      const rate = dot(normal, direction);
      const room = Math.max(0, max - dot(normal, weights)) / rate;
      if (rate > 0) ahead = Math.min(ahead, room);
      if (rate < 0) back = Math.max(back, room);
    }
    const distance = back + random() * (ahead - back);
    weights = weights.map((weight, at) => Math.max(0, weight + distance * direction[at]!));
  }

  return {
    free: dimensions > 0,
    draw() {
      for (let count = 0; count < STEPS_PER_DIMENSION * dimensions; count++) step();
      return weights;
    },
  };
}
