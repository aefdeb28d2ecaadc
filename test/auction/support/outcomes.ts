import { clear, type ClearOptions, type Round } from '../../../src/auction/index.js';

/** What each hired worker is paid. */
export function payments(round: Round, options?: ClearOptions): Record<string, number> {
  return Object.fromEntries(clear(round, options).hires.map(({ worker, payment }) => [worker, payment]));
}
