/** Numbers between 0 and 1, both excluded, that are the same on every run: Lehmer's generator, modulo 2³¹ − 1. */
export function seededRandom(seed: number): () => number {
  const modulus = 2 ** 31 - 1;
  let state = 1 + ((Math.imul(seed + 1, 0x9e3779b1) >>> 0) % (modulus - 1));
  return () => (state = (state * 48271) % modulus) / modulus;
}
