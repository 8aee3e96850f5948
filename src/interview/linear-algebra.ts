export type Vector = readonly number[];
/** A list of rows. */
export type SquareMatrix = readonly Vector[];

export function dot(one: Vector, other: Vector): number {
  let total = 0;
  for (let index = 0; index < one.length; index++) total += one[index]! * other[index]!;
  return total;
}

/** `vector + factor × other`. */
export const addScaled = (vector: Vector, other: Vector, factor: number): number[] =>
  vector.map((value, index) => value + factor * other[index]!);

/** (x − y)ᵀ Q (x − y). */
export function squaredDistance(q: SquareMatrix, x: Vector, y: Vector): number {
  const difference = addScaled(x, y, -1);
  return q.reduce((total, row, index) => total + difference[index]! * dot(row, difference), 0);
}

/** The trace of the product of two symmetric matrices. */
export const traceOfProduct = (one: SquareMatrix, other: SquareMatrix): number =>
  one.reduce((total, row, index) => total + dot(row, other[index]!), 0);

/** Returns a function that removes from a vector its least-squares fit by these ones (Gram–Schmidt). */
export function residualOf(regressors: Vector[]): (vector: Vector) => Vector {
  const basis: Vector[] = [];
  const residual = (vector: Vector): Vector =>
    basis.reduce((rest, unit) => addScaled(rest, unit, -dot(rest, unit)), vector);
  for (const regressor of regressors) {
    const rest = residual(regressor);
    const length = Math.sqrt(dot(rest, rest));
    if (length > 1e-9 * Math.sqrt(dot(regressor, regressor))) basis.push(rest.map((value) => value / length));
  }
  return residual;
}
