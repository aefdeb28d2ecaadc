// The review of a round that is about to start: a new job's first, or one that hires more.
import { ceilingOf, MAX_VALUE } from '../../../auction/index.js';
import { html, type HtmlValue } from '../../../formats/html.js';
import { counted, peopleCounted, signedMoney } from '../../../formats/prose.js';
import type { Site } from '../../../infrastructure/site.js';
import { sumOf } from '../../../rounds/jobs/job.js';
import type { NewRound } from '../../../rounds/rounds.dto.js';
import type { Foresight } from '../../../rounds/rounds.service.js';
import type { TaskView } from '../../../tasks/tasks.dto.js';
import { hasToken } from '../../../tasks/briefs/work-url.js';
import { card, folded, paragraph } from '../../kit/parts/blocks.js';
import { itemInput } from '../../kit/parts/item.js';
import { said, under, when } from '../../kit/parts/text.js';
import { LONGEST_ITEM, LONGEST_WORK } from '../../kit/parts/work.js';
import { jobCard, type ShownRound } from '../../worker/pages/round.js';
import { rateOf } from '../../worker/view/wording.js';
import { aboutMatching, describeAudience } from '../forms/audience.js';
import { returnCard } from '../pages/parts.js';
import { type Proposal, shortBy } from '../site.js';

export interface Outset extends Foresight {
  task: TaskView;
  body: NewRound;
  balance: number;
  /** With a few roles, each has how many people match it. */
  roles: [skill: string, places: number, matching?: number][];
  /** The skills of its roles that no worker lists. */
  unlisted: string[];
  /** An item of work, as a worker gets it. */
  item?: unknown;
  /** How many people the requester has chosen, if it is only for those. */
  chosenCount?: number;
}

export function reviewOfStart(outset: Outset, site: Site): Omit<Proposal, 'commit' | 'title' | 'button'> {
  const { task, body, preview, plainWarnings, balance, roles, chosenCount } = outset;
  const { currency, hold, fee, budget, price, matchingWorkers } = preview;
  const money = (amount: number): string => signedMoney(amount, currency);
  const round = shownRoundOf(outset);
  const ceiling = ceilingOf(preview, MAX_VALUE);
  const shortfall = hold - balance;
  const hiring = body.firstCome
    ? 'People can start at once.'
    : body.offers
      ? 'Offers go out at once.'
      : 'People can bid at once.';
  return {
    area: 'New job',
    showsItem: true,
    isCertain: true,
    basis: [hold, outset.terms],
    facts: {
      'The most it can cost': [
        html`<strong class="total">${money(hold)}</strong>`,
        fee > 0 && under(`${money(budget)} of pay, and a fee of ${money(fee)}`),
      ],
      Pay:
        price === null
          ? [
              `Up to ${rateOf(ceiling, round)}`,
              under(
                `${preview.lots ? '' : 'That is the most for one person. '}${body.offers ? 'People’s rates set it' : 'The bids set it'}, within the budget.`,
              ),
            ]
          : rateOf(price, round),
      ...sizeOf(outset),
      Who: describeAudience(task, preview).map((line) => html`<div>${said(line, 600)}</div>`),
      'Could take it': chosenCount
        ? peopleCounted(chosenCount)
        : roles.length > 1 && roles[0][2] !== undefined
          ? roles.map(
              ([skill, , matching]) =>
                html`<div>${said(skill)}: ${aboutMatching(matching!).toLowerCase()}</div>`,
            )
          : aboutMatching(matchingWorkers),
      [body.firstCome ? 'Closes' : 'Bidding ends']: body.closesAt && when(new Date(body.closesAt)),
      'Your balance': [money(balance), shortfall <= 0 && under(`${money(-shortfall)} once this is held`)],
    },
    consequence: `${hiring} ${money(hold)} is held from your balance, and you get back what is not spent.`,
    warnings: [...shortagesOf(outset), ...plainWarnings],
    obstacle: shortfall > 0 && shortBy({ shortfall, currency }, site),
    below: returnCard(task, site),
    beside: workerCards(outset, round, ceiling),
  };
}

function shortagesOf({
  unlisted,
  chosenCount,
  preview: { hiringCap = 0, matchingWorkers },
}: Outset): string[] {
  const isTooFew = hiringCap > (chosenCount ?? matchingWorkers + 9);
  return [
    ...unlisted.map(
      (skill) =>
        `Nobody lists the skill “${skill}”, so its places would stay empty. Go back, and name it as people here do.`,
    ),
    ...(isTooFew ? ['There are more places than people who could take them, so some may stay empty.'] : []),
  ];
}

function sizeOf({ preview: { lots, hiringCap }, itemTerms, roles, task }: Outset): Record<string, HtmlValue> {
  const { itemsPerLot, checksPerLot, overlap, maxOverlap } = itemTerms;
  if (!lots)
    return {
      Places:
        roles.length > 0
          ? [
              peopleCounted(sumOf(roles, ([, places]) => places)),
              under(said(roles.map(([skill, places]) => `${places} ${skill}`).join(', '))),
            ]
          : hiringCap && peopleCounted(hiringCap),
    };
  const checking = [
    task.testItems && `a test of ${counted(task.testItems, 'item')} first`,
    checksPerLot > 0 && `${counted(checksPerLot, 'hidden check')} in each set`,
  ].filter(Boolean);
  return {
    Work: `${counted(lots, 'set')}${itemsPerLot ? ` of ${counted(itemsPerLot, 'item')}` : ''}`,
    Answers:
      overlap &&
      `${overlap} for each item${maxOverlap ? `, and up to ${maxOverlap} where its label is in doubt` : ''}`,
    Quality:
      itemsPerLot &&
      (checking.length > 0
        ? `People get ${checking.join(', and ')}`
        : 'No test and no checks, as no label is known'),
  };
}

function shownRoundOf({ task, body, preview, itemTerms }: Outset): ShownRound {
  const { price, minPayment, skillSlots, lots, hiringCap } = preview;
  const closesAt = body.closesAt ? new Date(body.closesAt) : undefined;
  return {
    ...task,
    ...itemTerms,
    ...{
      price,
      minPayment,
      skillSlots,
      lots,
      closesAt,
      id: undefined,
      closedAt: null,
      offers: body.offers ?? null,
    },
    placesLeft: body.firstCome ? hiringCap : undefined,
    usesTool: hasToken(task.workUrl),
  };
}

function workerCards({ task, item }: Outset, round: ShownRound, highestPayment: number): HtmlValue {
  const { title, instructions, labels } = task;
  return [
    jobCard({ round, highestPayment, score: null }, ['As a worker sees it: ', said(title)]),
    item !== undefined &&
      card('One of the items', [
        itemInput(item, LONGEST_ITEM),
        paragraph(labels?.map((label) => html`<span class="badge plain">${said(label)}</span> `)),
      ]),
    instructions &&
      card(
        'Once hired',
        folded('Instructions', paragraph(said(instructions, LONGEST_WORK)), instructions.length < 600),
      ),
  ];
}
