import { minorDigits } from '../../../formats/currency.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney, spanOf } from '../../../formats/prose.js';
import type { BidView } from '../../../rounds/bids/bids.dto.js';
import type { Opening } from '../../../rounds/bids/prospects.service.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { type Form, typedOr } from '../../kit/draft.js';
import { card, facts, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { excerpt, opening } from '../../kit/parts/long-text.js';
import { capitalized, dotted } from '../../kit/parts/text.js';
import { HOME, type View } from '../site.js';
import { when } from '../view/parts.js';
import { hourly, rateOf, requesterOf, sizeOf } from '../view/wording.js';

const DESCRIPTION_BYTES = 16_000;

export interface RoundFile extends Opening {
  bid?: BidView;
}

export function roundPageView(file: RoundFile, typed: Form): View {
  const { round } = file;
  return {
    area: 'Find work',
    title: round.title,
    lead: requesterOf(round),
    form: typed,
    content:
      round.status === 'open'
        ? [tooHighNotice(file), jobCard(file), biddingCard(file, typed)]
        : [resultCard(file), jobCard(file)],
  };
}

/** It stands first, as on a phone the bid is below the first screen. */
function tooHighNotice({ round, highestPayment, bid, obstacle }: RoundFile): HtmlValue {
  if (obstacle || !bid || bid.amount <= highestPayment) return false;
  return notice('warn', `This bid cannot win, as the job pays you ${rateOf(highestPayment, round)} at most.`);
}

function jobCard({ round, highestPayment, score }: RoundFile): Html {
  const { price, screenOut, currency, closedAt } = round;
  return card('The job', [
    round.description && opening(round.description, DESCRIPTION_BYTES, `/crew/rounds/${round.id}/about`),
    facts({
      Pay: price === null ? `Up to ${rateOf(highestPayment, round)}` : rateOf(price, round),
      Work: sizeOf(round),
      [closedAt ? 'Bidding ended' : 'Bidding ends']: when(closedAt ?? round.closesAt),
      'Time to do it': `${capitalized(spanOf(round.workSeconds))}, from being hired`,
      Review: `Approved by itself after ${spanOf(round.reviewSeconds)}`,
      'Time to appeal': capitalized(spanOf(round.appealSeconds)),
      'If you stop early': round.partialPay && 'You are paid for the items that you answered',
      'If you are screened out':
        screenOut && `You get ${signedMoney(screenOut.payment, currency)}, or your pay if that is less`,
      'Your score': score && `${score.right} of ${score.asked} right`,
    }),
  ]);
}

function biddingCard(file: RoundFile, typed: Form): Html {
  const { round, bid, obstacle, needsTest } = file;
  const path = `/crew/rounds/${round.id}`;
  const withdrawal = bid && form(`${path}/withdraw`, false, 'Withdraw', '');
  if (obstacle) {
    return card('You cannot win this job', [
      paragraph(excerpt(obstacle, 4000)),
      withdrawal || paragraph(linkButton(HOME, 'Find other work', 'primary')),
    ]);
  }
  if (needsTest) {
    return card('First, a short test', [
      paragraph(
        `It has ${counted(round.testItems!, 'item')}, is unpaid, and can be taken once. Then you can bid.`,
      ),
      paragraph(linkButton(`${path}/test`, 'Take the test', 'primary')),
    ]);
  }
  return card(round.price === null ? 'Your bid' : 'The price is set', [
    bid && standingOf(file, bid),
    bidForm(file, typed),
    withdrawal,
  ]);
}

function standingOf({ round, highestPayment }: RoundFile, { amount, lots }: BidView): HtmlValue {
  const howMany = lots ? `, for up to ${counted(lots, 'set')}` : '';
  return [
    paragraph(
      round.price === null ? 'You bid ' : 'You accepted ',
      html`<strong>${rateOf(amount, round)}</strong>`,
      `${howMany}.`,
    ),
    amount <= highestPayment &&
      quiet('The result comes when bidding ends, here and under ', link('/crew/work', 'My work'), '.'),
  ];
}

function bidForm({ round, bid }: RoundFile, typed: Form): HtmlValue {
  const { currency, price, lots } = round;
  const held = {
    amount: bid && formatMoney(bid.amount, currency),
    lots: String(bid?.lots ?? 1),
    carryOver: bid?.carryOver ? 'on' : undefined,
  };
  const shown = typedOr(typed, held);
  const unit = 10 ** minorDigits(currency);
  const perHour = hourly(unit, round);
  const most = Math.min(round.maxLotsEach ?? Infinity, lots ?? 1);
  const options = [
    lots !== undefined &&
      textField(shown, {
        name: 'lots',
        label: 'The most sets that you will take',
        hint: `Up to ${groupThousands(most)}.`,
        holds: 'count',
      }),
    hasFollowUps(round) &&
      checkbox(shown, { name: 'carryOver', label: 'Keep my bid for places that come free later' }),
  ].filter(Boolean);
  const action = `/crew/rounds/${round.id}/bid`;
  if (price !== null) {
    if (bid) return options.length > 0 && form(action, options, 'Save', '');
    return [
      paragraph('If more people accept than there is work for, not all are hired.'),
      form(action, options, `Accept ${rateOf(price, round)}`),
    ];
  }
  const amount = textField(shown, {
    name: 'amount',
    label: `The least that you would ${lots ? 'do one set' : 'do it'} for, in ${currency}`,
    hint: perHour && `Each ${signedMoney(unit, currency)} comes to ${perHour}.`,
    holds: 'amount',
  });
  const advice = quiet(
    'Your true cost is your best bid, because a bid decides only whether you are hired: your pay is set by the budget and the other bids, and is never less than you asked.',
  );
  return form(
    action,
    [amount, options, advice],
    bid ? 'Change my bid' : 'Place my bid',
    bid ? '' : 'primary',
  );
}

export function hasFollowUps({ refill, refillOf }: RoundView): boolean {
  return refill !== null || refillOf !== null;
}

function resultCard({ round, bid }: RoundFile): Html {
  const onward = paragraph(linkButton(HOME, 'Find other work', 'primary'));
  if (round.status === 'scheduled')
    return card('Not open yet', paragraph('Bidding starts ', when(round.opensAt), '.'));
  if (round.status === 'cancelled') return card('Cancelled', [paragraph('Nobody is hired.'), onward]);
  if (!bid) return card('Bidding has ended', onward);
  const { result } = bid;
  const own = `You bid ${rateOf(bid.amount, round)}.`;
  if (!result) {
    return card('Bidding has ended', [
      paragraph(`${own} The result is being worked out.`),
      paragraph(linkButton(`/crew/rounds/${round.id}`, 'Look again', 'primary')),
    ]);
  }
  if (result.hired) {
    return card(`You are hired, for ${signedMoney(result.payment!, round.currency)}`, [
      paragraph(dotted(own, result.lots && `You got ${counted(result.lots, 'set')}.`)),
      round.price === null && result.payDetail && quiet(result.payDetail),
      paragraph(linkButton(`/crew/hires/${result.hireId}`, 'Go to the work', 'primary')),
    ]);
  }
  const { highestWinningAmount: winning } = result;
  return card('You were not hired', [
    paragraph(result.detail),
    quiet(
      own,
      typeof winning === 'number' &&
        round.price === null &&
        ` A bid of ${rateOf(winning, round)} or less would have won.`,
    ),
    onward,
    bid.carryOver &&
      form(
        `/crew/rounds/${round.id}/stop-carrying`,
        quiet('Your bid is kept for places that come free later.'),
        'Do not keep it',
        '',
      ),
  ]);
}
