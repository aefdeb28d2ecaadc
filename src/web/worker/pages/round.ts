import { minorDigits } from '../../../formats/currency.js';
import type { Html, HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { BidView } from '../../../rounds/bids/bids.dto.js';
import type { Opening } from '../../../rounds/bids/prospects.service.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import type { Brief } from '../../../tasks/briefs/brief.dto.js';
import { BID_STAGES, type BidWording, describeBid } from '../../../wording/bid.js';
import { describeHire } from '../../../wording/hire.js';
import { type Form, typedOr } from '../../kit/form.js';
import { card, facts, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { excerpt, opening } from '../../kit/parts/long-text.js';
import { said, when } from '../../kit/parts/text.js';
import { HOME, type View } from '../site.js';
import { DESCRIPTION_BYTES } from '../view/parts.js';
import { conditionsOf, hourly, rateOf, requesterOf, sizeOf, type Work } from '../view/wording.js';

const ROLES_BYTES = 2000;

export interface RoundFile extends Opening {
  bid?: BidView;
  /** If the bid won, or they took a place. */
  hire?: HireView;
}

export function roundPageView(file: RoundFile, typed: Form): View {
  const { round } = file;
  return {
    area: 'Find work',
    title: round.title,
    lead: requesterOf(round),
    form: typed,
    content:
      round.status === 'open' && !file.hire
        ? [tooHighNotice(file), jobCard(file), biddingCard(file, typed)]
        : [resultCard(file), jobCard(file)],
  };
}

/** It stands first, as on a phone the bid is below the first screen. */
function tooHighNotice({ round, highestPayment, bid, obstacle }: RoundFile): HtmlValue {
  if (obstacle || !bid || bid.amount <= highestPayment) return false;
  return notice('warn', `This bid cannot win, as the job pays you ${rateOf(highestPayment, round)} at most.`);
}

/** As much of a round as its card shows. One that is only being reviewed has no id, and with offers no deadline. */
export type ShownRound = Work &
  Pick<
    RoundView,
    keyof Brief | 'usesTool' | 'price' | 'placesLeft' | 'closedAt' | 'minPayment' | 'skillSlots' | 'offers'
  > &
  Partial<Pick<RoundView, 'id' | 'closesAt'>>;

export function jobCard(
  { round, highestPayment, score }: { round: ShownRound } & Pick<Opening, 'highestPayment' | 'score'>,
  heading: HtmlValue = 'The job',
): Html {
  const { price, placesLeft, closedAt, minPayment = 0, skillSlots = {}, testItems } = round;
  const { minAccuracy } = round.requirements;
  const roles = Object.entries(skillSlots).flatMap(([skill, places]) =>
    places > 0 ? `${skill} (${counted(places, 'place')})` : [],
  );
  const ending = price === null && !round.offers ? ['Bidding ends', 'Bidding ended'] : ['Closes', 'Closed'];
  return card(heading, [
    round.description &&
      (round.id
        ? opening(round.description, DESCRIPTION_BYTES, `/crew/rounds/${round.id}/about`)
        : paragraph(said(round.description, Infinity))),
    facts({
      Pay: price === null ? `Up to ${rateOf(highestPayment, round)}` : rateOf(price, round),
      'The least that it pays': price === null && minPayment > 0 && rateOf(minPayment, round),
      Work: sizeOf(round),
      'Places left': placesLeft !== undefined && groupThousands(placesLeft),
      Roles: roles.length > 0 && said(excerpt(roles.join(', '), ROLES_BYTES), Infinity),
      [ending[closedAt ? 1 : 0]]: round.closesAt && when(closedAt ?? round.closesAt),
      ...conditionsOf(round),
      'Pass mark': minAccuracy && testItems ? `${minAccuracy}% right in the test` : undefined,
      'Your score': score && `${score.right} of ${score.asked} right`,
    }),
  ]);
}

function biddingCard(file: RoundFile, typed: Form): Html {
  const { round, bid, obstacle, needsTest } = file;
  const path = `/crew/rounds/${round.id}`;
  const withdrawal = bid && form(`${path}/withdraw`, false, 'Withdraw', '');
  if (obstacle) {
    return card(`You cannot ${round.firstCome ? 'take' : 'win'} this job`, [
      paragraph(excerpt(obstacle, 4000)),
      withdrawal || paragraph(linkButton(HOME, 'Find other work', 'primary')),
    ]);
  }
  if (needsTest) {
    return card('First, a short test', [
      paragraph(
        `It has ${counted(round.testItems!, 'item')}, is unpaid, and can be taken once. ${passMarkOf(round)}Then you can ${round.price === null ? 'bid' : round.firstCome ? 'take a place' : 'accept the job'}.`,
      ),
      paragraph(linkButton(`${path}/test`, 'Take the test', 'primary')),
    ]);
  }
  if (round.firstCome) {
    return card('Start now', [
      paragraph(
        'You are hired as soon as you take a place, and your time starts then. Leaving it unfinished can count as a rating of 1 of 5.',
      ),
      form(`${path}/take`, false, `Take a place for ${signedMoney(round.price!, round.currency)}`),
    ]);
  }
  return card(round.price === null ? 'Your bid' : 'The price is set', [
    bid && standingOf(file, bid),
    auditNotice(round),
    bidForm(file, typed),
    withdrawal,
  ]);
}

function passMarkOf({ requirements: { minAccuracy }, testItems }: RoundView): string {
  return minAccuracy ? `You need ${Math.ceil((minAccuracy * testItems!) / 100)} right. ` : '';
}

function auditNotice({ publicAudit, price }: RoundView): HtmlValue {
  const entry = price === null ? 'your bid’s amount' : 'that you accepted';
  return (
    publicAudit &&
    notice(
      'warn',
      `This job has a public record. Once it has closed, the requester and all who took part can read ${entry}, with your skills and facts but not your name. They may still be able to tell that it is yours.`,
    )
  );
}

function wordingOf({ round, hire }: RoundFile, bid: BidView): BidWording {
  return describeBid({ ...bid, price: round.price, roundStatus: round.status }, hire);
}

function standingOf(file: RoundFile, bid: BidView): HtmlValue {
  const perHour = hourly(bid.amount, file.round);
  return [
    paragraph(wordingOf(file, bid).offer, perHour && ` That is ${perHour}.`),
    bid.amount <= file.highestPayment &&
      quiet('The result comes when the job closes, here and under ', link('/crew/work', 'My work'), '.'),
  ];
}

function bidForm({ round, bid }: RoundFile, typed: Form): HtmlValue {
  const { currency, price, lots } = round;
  const held = {
    amount: bid && formatMoney(bid.amount, currency),
    lots: String(Math.min(bid?.lots ?? 1, mostSetsOf(round))),
    carryOver: bid?.carryOver ? 'on' : undefined,
  };
  const shown = typedOr(typed, held);
  const unit = 10 ** minorDigits(currency);
  const perHour = hourly(unit, round);
  const options = [
    lots !== undefined &&
      textField(shown, {
        name: 'lots',
        label: 'The most sets that you will take',
        hint: `From 1 to ${groupThousands(mostSetsOf(round))}.`,
        holds: 'count',
      }),
    hasFollowUps(round) &&
      checkbox(shown, { name: 'carryOver', label: 'Enter me for places that come free later' }),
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

export function mostSetsOf({ maxLotsEach = Infinity, lots = 1 }: RoundView): number {
  return Math.min(maxLotsEach, lots);
}

export function hasFollowUps({ refill, refillOf }: RoundView): boolean {
  return refill !== null || refillOf !== null;
}

function toHire({ id, status }: HireView): Html {
  return paragraph(
    linkButton(`/crew/hires/${id}`, status === 'hired' ? 'Go to the work' : 'See the job', 'primary'),
  );
}

function resultCard(file: RoundFile): Html {
  const { round, bid, hire } = file;
  const path = `/crew/rounds/${round.id}`;
  const onward = paragraph(linkButton(HOME, 'Find other work', 'primary'));
  if (round.status === 'scheduled')
    return card(BID_STAGES.scheduled.heading, paragraph('It opens ', when(round.opensAt), '.'));
  if (hire && !bid) return card(describeHire(hire, 'worker').heading, toHire(hire));
  if (!bid)
    return card(round.status === 'cancelled' ? BID_STAGES.cancelled.heading : 'This job has closed', onward);
  const wording = wordingOf(file, bid);
  const { detail, payDetail, highestWinningAmount: winning } = bid.result ?? {};
  const isAuction = round.price === null;
  if (hire) {
    return card(wording.heading, [
      wording.hire!.sentences.length > 0 && paragraph(wording.hire!.sentences.join(' ')),
      paragraph(wording.offer, hire.lots && ` You got ${counted(hire.lots, 'set')}.`),
      isAuction && !hire.final && payDetail && quiet(payDetail),
      toHire(hire),
    ]);
  }
  return card(wording.heading, [
    detail && paragraph(detail),
    quiet(
      wording.offer,
      isAuction &&
        typeof winning === 'number' &&
        ` A bid of ${rateOf(winning, round)} or less would have won.`,
    ),
    round.status === 'closed' ? paragraph(linkButton(path, 'Look again', 'primary')) : onward,
    round.status === 'cleared' &&
      bid.carryOver &&
      form(
        `${path}/stop-carrying`,
        quiet(
          'You are entered for places that come free later. If the requester sets new terms for them, you are invited instead.',
        ),
        'Do not enter me',
        '',
      ),
  ]);
}
