import { ceilingOf } from '../../auction/index.js';
import type { Round } from '../../platform/database/generated/client.js';
import { termsOf } from '../round-view.js';

/** Why a bid cannot win, where the round's public terms alone already show it. Such a bid is still taken. */
export function warningOf(
  round: Pick<Round, 'terms' | 'skills'>,
  bid: { amount: number; value: number; skills: string[] },
): string | null {
  const terms = termsOf(round);
  if (terms.skillSlots && !bid.skills.some((skill) => round.skills.includes(skill))) {
    return 'This bid cannot win: none of the skills that counted when you first bid has a slot.';
  }
  const ceiling = ceilingOf(terms, bid.value);
  return bid.amount > ceiling
    ? `This bid cannot win: the terms pay you ${ceiling} minor units${terms.lots ? ' a lot' : ''} at most.`
    : null;
}
