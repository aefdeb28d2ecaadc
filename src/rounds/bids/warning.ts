import { ceilingOf } from '../../auction/index.js';
import type { Round } from '../../platform/database/generated/client.js';
import { normalizeSkills } from '../../workers/traits.js';
import { termsOf } from '../round-view.js';

const SHORT_SECONDS = 600;

/** What the round's public terms already show: that a bid cannot win, or that winning is a risk. Such a bid is still taken. */
export function warningOf(
  round: Pick<Round, 'terms' | 'workSeconds' | 'appealSeconds'>,
  bid: { amount: number; value: number; skills: string[] },
): string | null {
  const terms = termsOf(round);
  const withSlots = normalizeSkills(
    Object.entries(terms.skillSlots ?? {}).flatMap(([skill, slots]) => (slots > 0 ? skill : [])),
  );
  if (terms.skillSlots && !bid.skills.some((skill) => withSlots.includes(skill))) {
    return 'This bid cannot win: none of the skills that counted when you first bid has a slot.';
  }
  const ceiling = ceilingOf(terms, bid.value);
  if (bid.amount > ceiling)
    return `This bid cannot win: the terms pay you ${ceiling} minor units${terms.lots ? ' a lot' : ''} at most.`;
  if (round.workSeconds < SHORT_SECONDS)
    return `If hired, you have only ${round.workSeconds} seconds to submit the work.`;
  return round.appealSeconds < SHORT_SECONDS
    ? `If your work is rejected, you have only ${round.appealSeconds} seconds to appeal.`
    : null;
}
