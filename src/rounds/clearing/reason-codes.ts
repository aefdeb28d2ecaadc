import type { Reason } from '../../auction/index.js';

/** An outcome stores one of these bytes for each place. They are a stored format: add, but never renumber. */
export const REASON_CODES: Record<Reason, number> = {
  hired: 1,
  above_ceiling: 2,
  no_slot: 3,
  priced_out: 4,
  outranked: 5,
  set_aside: 6,
  one_hired_alone: 7,
};

/** The place's bid was withdrawn, or its worker excluded. */
export const NOT_COUNTED = 0;

export function reasonOf(code: number): Reason | undefined {
  return (Object.keys(REASON_CODES) as Reason[]).find((reason) => REASON_CODES[reason] === code);
}
