import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { PaidTotal, PayoutStatus } from '../../../infrastructure/database/generated/client.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { BalanceView } from '../../../ledger/ledger.dto.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import type { Tone } from '../../../wording/state.js';
import { list, notice, panel, quiet } from '../../kit/parts/blocks.js';
import { link } from '../../kit/parts/links.js';
import { excerpt } from '../../kit/parts/long-text.js';
import { pager } from '../../kit/parts/table.js';
import { badge, said, when } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import { HOME, type View } from '../site.js';
import { entry, NAME_BYTES } from '../view/parts.js';
import { hireRow } from './my-work.js';

export interface PayFile {
  worker: WorkerView;
  balances: Page<BalanceView>;
  paid: PaidTotal[];
  payouts: Page<PayoutView>;
  /** The hires of those payouts that are not earned. What is said of the hire stands for such a payout. */
  hires: HireView[];
  /** Their latest pay that is owed again, as its transfer failed or came back. */
  failed?: PayoutView;
}

/** The first three also name the totals. */
const STAGES: Partial<Record<PayoutStatus, [name: string, tone?: Tone]>> = {
  approved: ['To be sent', 'good'],
  batched: ['On its way', 'good'],
  paid: ['Paid', 'good'],
  written_off: ['Written off'],
};

const ADDRESS = '/crew/profile#payoutEmail';

export function payView(file: PayFile, { cursor, second }: Asked): View {
  const { worker, balances, payouts } = file;
  const place = { path: '/crew/pay', query: { cursor, second } };
  return {
    area: 'Pay',
    title: 'Pay',
    lead: worker.payoutEmail && ['It goes to ', said(worker.payoutEmail), '.'],
    content: [
      troubleOf(file),
      balances.data.map((balance) => totals(balance, file.paid)),
      pager(balances, { ...place, key: 'second' }),
      panel(
        list(
          payouts.data.map((payout) => row(payout, file)),
          ['Your pay appears here from the moment that you are hired. ', link(HOME, 'Find work')],
        ),
        pager(payouts, place),
      ),
      balances.data.some(({ available }) => available > 0) &&
        !troubleOf(file) &&
        quiet('What you have earned is sent with the site’s next round of payments. You need do nothing.'),
    ],
  };
}

export function isEarned({ status }: PayoutView): boolean {
  return status in STAGES;
}

function hasFailed({ status, recipient }: PayoutView): boolean {
  return status === 'approved' && Boolean(recipient);
}

function troubleOf({ worker, failed }: PayFile): HtmlValue {
  const change = link(ADDRESS, 'Check or change the address');
  if (!worker.payoutEmail)
    return notice('warn', [
      'We cannot pay you until you ',
      link(ADDRESS, 'say where your pay should go'),
      '. It waits for you.',
    ]);
  if (worker.holdReason === 'operator')
    return notice(
      'warn',
      'The people who run this site have put your pay on hold. It is still yours. Only they can lift the hold.',
    );
  if (worker.payoutHold)
    return notice('warn', [
      'Your pay is on hold, as a transfer to this address failed. It is still yours. A new address lifts the hold. ',
      change,
      '.',
    ]);
  if (!failed) return false;
  const where = failed.recipient === worker.payoutEmail ? 'this address' : 'your earlier address';
  return notice('warn', [
    `A transfer to ${where} did not arrive. The money is still yours, and will be sent again. `,
    change,
    '.',
  ]);
}

function totals({ currency, available, held }: BalanceView, paid: PaidTotal[]): Html {
  const amounts = {
    'To be sent': available,
    'On its way': held,
    Paid: paid.find((total) => total.currency === currency)?.amount ?? 0,
  };
  const figures = Object.entries(amounts).map(([name, amount]) =>
    panel(
      html`<h2>${name}</h2>
        <p class="figure">${signedMoney(amount, currency)}</p>`,
    ),
  );
  return html`<div class="figures">${figures}</div>`;
}

function row(payout: PayoutView, { worker, hires }: PayFile): Html {
  if (!isEarned(payout)) return hireRow(hires.find(({ id }) => id === payout.hireId)!);
  const isSent = payout.status === 'batched' || payout.status === 'paid';
  const earlierAddress = isSent && payout.recipient !== worker.payoutEmail && payout.recipient;
  const { hireId, title, amount, currency, kind, reason, status, failureReason } = payout;
  const why = (text: string | null | undefined): HtmlValue => text && [': ', said(excerpt(text, NAME_BYTES))];
  return entry(
    `/crew/hires/${hireId}`,
    title,
    signedMoney(amount, currency),
    kind === 'bonus' && ['A bonus', why(reason)],
    hasFailed(payout) &&
      html`<span class="warn">The last transfer did not arrive${why(failureReason)}</span>`,
    earlierAddress && html`<span class="warn">To your earlier address, ${said(earlierAddress)}</span>`,
    [badge(...STAGES[status]!), dateOf(payout)],
  );
}

/** The date of its latest transfer, or until it has one, that of the hire or the bonus. Each says which it is. */
function dateOf(payout: PayoutView): HtmlValue {
  const { status, kind, transferAt, createdAt } = payout;
  if (!transferAt) return [kind === 'hire' ? 'Hired ' : 'Added ', when(createdAt)];
  const name = status === 'paid' ? 'Paid' : status === 'batched' ? 'Started' : 'Failed';
  return [`${name} `, when(transferAt)];
}
