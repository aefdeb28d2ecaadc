export type Fraction = [top: bigint, bottom: bigint];

export const INFINITY: Fraction = [1n, 0n];
export const over = (top: number, bottom: number): Fraction => [BigInt(top), BigInt(bottom)];
export const compare = ([a, b]: Fraction, [c, d]: Fraction) => Math.sign(Number(a * d - c * b));
export const min = (a: Fraction, b: Fraction) => (compare(a, b) <= 0 ? a : b);
export const max = (a: Fraction, b: Fraction) => (compare(a, b) >= 0 ? a : b);
export const times = ([a, b]: Fraction, factor: number): Fraction => [a * BigInt(factor), b];
export const floor = ([a, b]: Fraction) => Number(a / b);
