import { isCurrency } from '../../../formats/currency.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { OperatorLogEntryView } from '../../../operations/operator-log.dto.js';
import { panel } from '../../kit/parts/blocks.js';
import { link } from '../../kit/parts/links.js';
import { pagedTable } from '../../kit/parts/table.js';
import { money, said, time, under } from '../../kit/parts/text.js';
import type { ListQuery } from '../query.js';
import type { View } from '../site.js';

/** By the end of the route, which the API and the console share. */
const DEEDS: [RegExp, string][] = [
  [/deposits$/, 'Recorded a deposit'],
  [/withdrawals$/, 'Recorded a withdrawal'],
  [/suspend$/, 'Suspended an account'],
  [/reinstate$/, 'Reinstated an account'],
  [/lift-hold$/, 'Lifted a hold on pay'],
  [/hold$/, 'Put pay on hold'],
  [/verified-skills$/, 'Verified skills'],
  [/^POST \/v1\/(workers|requesters)$/, 'Made an account'],
  [/^PATCH \/v1\/(workers|requesters)/, 'Changed an account'],
  [/rotate-key$/, 'Replaced a key'],
  [/erase$/, 'Erased an account'],
  [/ruling$/, 'Ruled on an appeal'],
  [/rating$/, 'Struck a rating'],
  [/(gather|payout-batches)$/, 'Gathered a batch'],
  [/csv$/, 'Fetched a batch’s file'],
  [/send$/, 'Sent a batch'],
  [/settle$/, 'Settled transfers'],
  [/dismiss-alert$/, 'Dismissed a batch’s alert'],
  [/report$/, 'Opened a report'],
  [/audit$/, 'Fetched an audit record'],
  [/ledger-check$/, 'Started a ledger check'],
  [/rounds\/\{id\}\/retry$/, 'Retried a round'],
  [/rounds\/\{id\}\/cancel$/, 'Cancelled a round'],
  [/rounds\/\{id\}\/close$/, 'Closed a round'],
  [/refusal/, 'Cleared marks on refused addresses'],
  [/login-link$/, 'Made a sign-in link'],
];

/** `currencies` has those of the entries' hires, by id, as an amount that is given for a hire names none. */
export function logPage(
  entries: Page<OperatorLogEntryView>,
  currencies: Map<string | null, string>,
  query: ListQuery,
): View {
  return {
    area: 'Log',
    title: 'Operator log',
    lead: 'All that was done with the operator’s key, here or through the API. It cannot be edited.',
    content: panel(
      pagedTable(
        entries,
        { path: '/admin/log', query },
        [
          ['What', ({ action }) => [DEEDS.find(([route]) => route.test(action))?.[1], under(action)]],
          ['When', ({ createdAt }) => time(createdAt)],
          ['Concerning', subjectOf, 'word'],
          ['Details', (entry) => detailsOf(entry, currencies.get(entry.subjectId))],
        ],
        'Each change that you make, and each report or file that you fetch, will be listed here.',
      ),
    ),
  };
}

function subjectOf({ action, subjectId, accountId }: OperatorLogEntryView): HtmlValue {
  const named = (kind: string, list: string, id: string): Html =>
    link(`/admin/${list}/${id}`, `${kind} ${id.slice(-8)}`);
  if (subjectId && /\/admin\/(gather|batches)|payout-batches/.test(action))
    return named('Batch', 'batches', subjectId);
  if (subjectId && action.includes('/hires/')) return named('Hire', 'hires', subjectId);
  if (subjectId && action.includes('/rounds/')) return named('Round', 'rounds', subjectId);
  return accountId ? named('Account', 'accounts', accountId) : subjectId && html`<code>${subjectId}</code>`;
}

function detailsOf({ details }: OperatorLogEntryView, ofHire: string | undefined): HtmlValue {
  const fields = details as Record<string, string | number | boolean | null>;
  const { amount, currency = ofHire, ...others } = fields;
  const isMoney = Number.isInteger(amount) && isCurrency(String(currency));
  const told = Object.entries(isMoney ? others : fields).filter(([, value]) => value !== '0 given');
  const rest =
    told.length > 0 && under(said(told.map(([name, value]) => `${name}: ${value}`).join(', '), 300));
  return isMoney ? [money(Number(amount), String(currency)), rest] : rest;
}
