import { ceilingOf } from '../../auction/index.js';
import type { Terms } from '../../auction/types.js';
import { moneyWithCode } from '../../formats/money.js';
import type { Brief, Round } from '../../infrastructure/database/generated/client.js';
import { normalizeSkills } from '../../workers/traits.js';
import { termsOf } from '../round-view.js';

type Periods = Pick<Brief, 'workSeconds' | 'appealSeconds'>;

const SHORT_SECONDS = 600;
/** Bids that arrive together share one copy of the terms, whose names are then normalized once. */
const knownSlots = new WeakMap<object, Set<string>>();

/**
 * What the round's public terms already show: that a bid cannot win, or that winning is a risk. Such a bid is still
 * taken.
 */
export function warningOf(
  round: Pick<Round, 'terms' | 'currency'> & { brief: Periods },
  bid: { amount: number; value: number; skills: string[] },
): string | null {
  const terms = termsOf(round);
  if (!hasSlot(terms, bid.skills)) {
    return 'This bid cannot win: none of the skills that counted when you first bid has a slot.';
  }
  const ceiling = ceilingOf(terms, bid.value);
  if (bid.amount > ceiling)
    return `This bid cannot win: the terms pay you ${moneyWithCode(ceiling, round.currency)}${terms.lots ? ' a lot' : ''} at most.`;
  const risks = [bid.amount === 0 && zeroBidRisk(terms, ceiling, round.currency), timeRisk(round.brief)];
  return risks.filter(Boolean).join(' ') || null;
}

/** Where the terms fix the pay, the amount of a bid cannot lower it. */
function zeroBidRisk({ minPayment = 0, lots }: Terms, ceiling: number, currency: string): string | null {
  if (minPayment === 0) return 'With a bid of 0, you may be hired and paid nothing.';
  return minPayment < ceiling
    ? `With a bid of 0, you may be paid only ${moneyWithCode(minPayment, currency)}${lots ? ' a lot' : ''}.`
    : null;
}

function timeRisk({ workSeconds, appealSeconds }: Periods): string | null {
  if (workSeconds < SHORT_SECONDS)
    return `If hired, you have only ${workSeconds} seconds to submit the work.`;
  return appealSeconds < SHORT_SECONDS
    ? `If your work is rejected, you have only ${appealSeconds} seconds to appeal.`
    : null;
}

export function hasSlot({ skillSlots }: Terms, skills: string[]): boolean {
  return !skillSlots || skills.some((skill) => skillsWithSlots(skillSlots).has(skill));
}

export function skillsWithSlots(skillSlots: Record<string, number>): Set<string> {
  let skills = knownSlots.get(skillSlots);
  if (!skills) {
    skills = new Set(normalizeSkills(Object.keys(skillSlots).filter((skill) => skillSlots[skill] > 0)));
    knownSlots.set(skillSlots, skills);
  }
  return skills;
}
