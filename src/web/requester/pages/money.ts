import type { AccountView, FundingView } from '../../../accounts/accounts.dto.js';
import { type Html, html } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { dateOf, signedMoney } from '../../../formats/prose.js';
import type { Site } from '../../../infrastructure/site.js';
import type { BalanceView } from '../../../ledger/ledger.dto.js';
import type { MonthOfMoney } from '../../../ledger/months.js';
import { type Job, sumOf } from '../../../rounds/jobs/job.js';
import { card, columns, facts, list, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { link, tabs } from '../../kit/parts/links.js';
import { type Column, table } from '../../kit/parts/table.js';
import { said, under } from '../../kit/parts/text.js';
import { howToDeposit, type View } from '../site.js';
import { amountsOf, figure, pathOfJob } from './parts.js';

const MONTH = new Intl.DateTimeFormat('en-GB', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** A requester's money in one currency. */
interface Purse {
  balance: BalanceView;
  currencies: string[];
  holding: Job[];
  months: MonthOfMoney[];
  deposits: FundingView[];
  latest: Pick<Job, 'id' | 'title'>[];
}

export function moneyView(purse: Purse | undefined, site: Site): View {
  const adding = (deposits: FundingView[] = []): Html =>
    card('Add money', [
      paragraph(said(howToDeposit(site), Infinity)),
      deposits.length > 0 &&
        list(
          deposits.map(({ amount, currency, reference, createdAt }) => [
            signedMoney(amount, currency),
            under([dateOf(createdAt), ' · ', said(reference)]),
          ]),
          '',
        ),
    ]);
  if (!purse)
    return {
      area: 'Money',
      title: 'Money',
      lead: 'Your balance is empty. A job is paid from it.',
      isNarrow: true,
      content: adding(),
    };

  const {
    balance: { available, held, currency },
    currencies,
    months,
    latest,
  } = purse;
  const money = (amount: number): string => signedMoney(amount, currency);
  const column = (heading: string, part: keyof Omit<MonthOfMoney, 'month'>): Column<MonthOfMoney> => [
    heading,
    (month) => money(month[part]),
    'number',
  ];
  const statement = table(
    months,
    [
      ['Month', ({ month }) => MONTH.format(month), 'word'],
      column('At its start', 'opening'),
      column('Added', 'deposits'),
      column('Withdrawn', 'withdrawals'),
      column('Pay and bonuses', 'pay'),
      column('Fees', 'fees'),
      column('At its end', 'closing'),
    ],
    'Each month in which money moves is listed here.',
  );
  return {
    area: 'Money',
    title: 'Money',
    content: [
      currencies.length > 1 &&
        tabs(
          'Currency',
          Object.fromEntries(currencies.map((code) => [code, `/hire/money?currency=${code}`])),
          currency,
        ),
      html`<div class="figures">
        ${figure('Your balance', money(available), under('Free for new jobs and bonuses'))}${figure('Held', money(held), under('For jobs under way. What they do not spend comes back'))}
      </div>`,
      columns(
        [
          heldCard(purse),
          latest.length > 0 &&
            card(
              'Receipts',
              list(
                latest.map((job) => link(`${pathOfJob(job)}/receipt`, job.title)),
                '',
              ),
            ),
        ],
        adding(purse.deposits),
      ),
      card(
        'Statement',
        [
          statement,
          quiet('The start and the end count your balance and what is held together. Months are in UTC.'),
        ],
        link('/hire/money/statement.csv', 'Download every entry'),
      ),
    ],
  };
}

function heldCard({ balance: { held, currency }, holding }: Purse): Html {
  const rows = holding
    .map((job) => ({
      name: link(pathOfJob(job), job.title),
      amount: job.money.find((money) => money.currency === currency)?.held ?? 0,
    }))
    .filter(({ amount }) => amount > 0);
  const rest = held - sumOf(rows, ({ amount }) => amount);
  return card(
    'Held for',
    table(
      [...rows, ...(rest > 0 ? [{ name: html`Other jobs`, amount: rest }] : [])],
      [
        ['Job', ({ name }) => name],
        ['Held', ({ amount }) => signedMoney(amount, currency), 'number'],
      ],
      'Nothing is held. A job holds the most that it can cost, from its start.',
    ),
  );
}

export function receiptView(job: Job, requester: AccountView, site: Site): View {
  const { counts, money } = job;
  const isHolding = money.some(({ held }) => held > 0);
  return {
    area: 'Money',
    title: 'Receipt',
    lead: link(pathOfJob(job), job.title),
    isNarrow: true,
    content: [
      panel(
        facts({
          From: site.name,
          To: [said(requester.name), requester.email && under(said(requester.email))],
          'Job started': dateOf(job.createdAt),
          Issued: dateOf(new Date()),
          Reference: html`<code>${job.id}</code>`,
        }),
      ),
      panel(
        table(
          [
            [
              `Pay, with ${groupThousands(counts.approved)} approved${counts.screenedOut > 0 ? ` and ${groupThousands(counts.screenedOut)} screened out` : ''}`,
              amountsOf(job, 'pay'),
            ],
            ['Bonuses', amountsOf(job, 'bonuses')],
            ['Fees', amountsOf(job, 'fees')],
            [html`<strong>Total paid</strong>`, html`<strong>${amountsOf(job, 'spent')}</strong>`],
          ],
          [
            ['For', ([what]) => what],
            ['Amount', ([, amount]) => amount, 'number'],
          ],
          '',
        ),
        quiet(
          'It was paid from your balance.',
          isHolding && ` The job still holds ${amountsOf(job, 'held')}, so the total may rise.`,
        ),
      ),
      html`<p class="note unprinted">
        To keep it, print this page from your browser, on paper or to a PDF.
      </p>`,
    ],
  };
}
