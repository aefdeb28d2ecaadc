/** How a worker did on known items. */
export interface Score {
  asked: number;
  right: number;
}

/**
 * max(1, round(100 × skill²)), in whole numbers. With K labels, skill = (K × right − asked + 2(K − 1)) / ((K −
 * 1)(asked + 4)):
 * 0 for chance and 1 for no error, as if everyone began with four answers at a half. So a newcomer has 25.
 *
 * By Hoeffding's bound, the error of a weighted vote falls with the sum of the squared skills, so that sum is what to
 * buy.
 */
export function accuracyValueOf({ asked, right }: Score, labelCount: number): number {
  const above = BigInt(Math.max(0, labelCount * right - asked + 2 * (labelCount - 1))) ** 2n;
  const below = BigInt((labelCount - 1) * (asked + 4)) ** 2n;
  return Math.max(1, Number((200n * above + below) / (2n * below)));
}

export function reaches({ asked, right }: Score, percent: number): boolean {
  return 100 * right >= percent * asked;
}
