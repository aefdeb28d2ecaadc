const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?(\d[\d.]*)(e[+-]?\d+)?/gi;
/** Any number of this many digits comes back as it was written. */
const SURE_DIGITS = 15;
/** A program writes no more than this many of a floating-point number. */
const FLOAT_DIGITS = 17;

/** The numbers of valid JSON text that were written with more digits than parsing has kept. */
export function roundedNumbers(json: string): Set<number> {
  const rounded = new Set<number>();
  if (!/[\d.]{16}/.test(json)) return rounded;
  for (const [written, mantissa, exponent] of json.matchAll(STRING_OR_NUMBER)) {
    if (mantissa === undefined) continue;
    const number = Number(written);
    const isFloat = exponent !== undefined || Math.abs(number) <= Number.MAX_SAFE_INTEGER;
    const digits = /[1-9](?:\d*[1-9])?/.exec(mantissa.replace('.', ''))?.[0].length ?? 0;
    if (digits > (isFloat ? FLOAT_DIGITS : SURE_DIGITS)) rounded.add(number);
  }
  return rounded;
}
