/** Rounded down, so that the fees on a round's payouts never add up to more than the fee on its budget. */
export function feeOn(amount: number, basisPoints: number): number {
  return Number((BigInt(amount) * BigInt(basisPoints)) / 10_000n);
}

export function withFee(amount: number, basisPoints: number): number {
  return amount + feeOn(amount, basisPoints);
}
