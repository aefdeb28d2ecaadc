import { formatMoney } from '../../../formats/money.js';
import { DAY_SECONDS } from '../../../infrastructure/time.js';
import { linesOf } from '../../kit/fields.js';
import { card } from '../../kit/parts/blocks.js';
import { radios, textArea, textField } from '../../kit/parts/controls.js';
import { under } from '../../kit/parts/text.js';
import { SHOWS_PROGRESS } from '../item-files.js';
import { closingFields, readClosing } from './closing.js';
import { COLUMN_FIELDS, columnFields, readColumns } from './columns.js';
import { inCurrency, type ItemCounts, type JobForm, MOST_MINUTES } from './job-form.js';

const SET_MINUTES = 10;
/** With fewer known items there is no test, and all of them are checks. */
const ENOUGH_KNOWN = 20;
const PASS_MARK = 70;
const LONGEST_WORK_SECONDS = 14 * DAY_SECONDS;

const SURENESS = {
  quick: { overlap: 1 },
  sure: { overlap: 3, maxOverlap: 5, confidence: 0.8 },
  surest: { overlap: 3, maxOverlap: 7, confidence: 0.95 },
};
const SURENESS_NAMES = {
  quick: ['One answer for each item', under('The cheapest. Nothing says whether an answer is right.')],
  sure: ['Sure', under('Three people answer each item, and up to five where its label is below 80% sure.')],
  surest: ['Very sure', under('Three people, and up to seven below 95%.')],
};

/** Sets of about ten minutes and of even size, with as many checks as the known items allow. */
function sizeSets(
  { work, known }: ItemCounts,
  minutesFor100: number,
): { itemsPerLot: number; checksPerLot: number; testItems?: number; minutes: number; sets: number } {
  const fair = Math.max(1, Math.round((100 * SET_MINUTES) / minutesFor100));
  const itemsPerLot = Math.max(1, Math.ceil(work / Math.max(1, Math.round(work / fair))));
  const sets = Math.max(1, Math.ceil(work / itemsPerLot));
  const testItems = known >= ENOUGH_KNOWN ? 10 : undefined;
  const forChecks = known - (testItems ?? 0);
  const wanted = Math.min(Math.max(5, Math.ceil(itemsPerLot / 10)), Math.ceil(itemsPerLot / 4));
  const checksPerLot = forChecks > 0 ? Math.max(1, Math.min(wanted, Math.floor(forChecks / sets))) : 0;
  return {
    itemsPerLot,
    checksPerLot,
    testItems,
    sets,
    minutes: Math.ceil(((itemsPerLot + checksPerLot) * minutesFor100) / 100),
  };
}

export const LABELLING: JobForm = {
  name: 'Labelling',
  about: 'Upload texts or links to pictures, and get one label for each, with how sure it is.',
  fields: [...COLUMN_FIELDS, 'labels', 'sure', 'budget'],
  defaults: { sure: 'sure', closes: String(DAY_SECONDS) },
  names: { itemsPerLot: 'items', hiddenFields: 'hide', maxPayment: 'budget' },

  parts: (typed, context) => ({
    before: card('The items', [columnFields(typed, context.path, context.file!), SHOWS_PROGRESS]),
    work: [
      textArea(typed, {
        name: 'labels',
        label: 'Labels',
        hint: 'One on each line. People choose one for each item. If your file has labels, check them here for typing mistakes.',
      }),
      textArea(
        typed,
        {
          name: 'instructions',
          label: 'Instructions',
          hint: 'Say what each label means, and what to do when in doubt.',
        },
        5,
      ),
      textField(typed, {
        name: 'minutes',
        label: 'Minutes that 100 items take',
        hint: 'At 6 seconds an item, that is 10.',
        holds: 'count',
      }),
    ],
    pay: [
      radios(typed, { name: 'sure', label: 'How sure the labels must be' }, SURENESS_NAMES),
      textField(typed, {
        name: 'budget',
        label: `Budget${inCurrency(context)}`,
        hint: 'People bid for sets of items. The review shows what this pays by the hour: with too little, sets stay empty. You get back what is not needed.',
        holds: 'amount',
      }),
      closingFields(typed, 'When the bidding ends', 'The work starts then.'),
    ],
  }),

  plan(read, currency, { file }, items) {
    const labels = linesOf(read.text('labels'));
    if (
      labels.length < 2 ||
      labels.length > 100 ||
      new Set(labels).size < labels.length ||
      labels.some((label) => label.length > 100)
    )
      read.refuse(
        'labels',
        'Give from 2 to 100 different labels, one on each line, each of at most 100 characters.',
      );
    const { itemsPerLot, checksPerLot, testItems, minutes, sets } = sizeSets(
      items,
      read.count('minutes', 1, MOST_MINUTES),
    );
    const sureness: { overlap: number; maxOverlap?: number } = SURENESS[read.choice('sure', SURENESS)];
    const { overlap, maxOverlap = overlap } = sureness;
    const { closesAt, biddingSeconds } = readClosing(read);
    return {
      task: {
        labels,
        hiddenFields: readColumns(read.values, file!.preview).hiddenFields,
        estimatedMinutes: minutes,
        // One person may take every set.
        workSeconds: Math.min(LONGEST_WORK_SECONDS, Math.max(DAY_SECONDS, 3 * 60 * minutes * sets)),
        partialPay: true,
        testItems,
        valuation: testItems ? 'accuracy' : 'reliability',
        requirements: testItems ? { minAccuracy: PASS_MARK } : {},
      },
      round: {
        ...sureness,
        itemsPerLot,
        checksPerLot,
        budget: read.amount('budget', currency),
        closesAt,
        refill: { rounds: maxOverlap - overlap + 2, biddingSeconds },
      },
    };
  },

  valuesOf: ({
    task: { labels, estimatedMinutes },
    round: { budget, currency, itemsPerLot, checksPerLot, maxOverlap },
  }) => ({
    labels: labels?.join('\n'),
    minutes:
      estimatedMinutes && itemsPerLot
        ? String(Math.max(1, Math.floor((100 * estimatedMinutes) / (itemsPerLot + checksPerLot))))
        : undefined,
    sure: maxOverlap === null ? 'quick' : maxOverlap > SURENESS.sure.maxOverlap ? 'surest' : 'sure',
    budget: formatMoney(budget, currency),
  }),
};
