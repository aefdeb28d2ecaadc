import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import type { HireItemView } from '../../../items/items.dto.js';
import type { Form } from '../../parts/form.js';
import type { ListQuery } from '../http/query.js';
import { postForm, radios, refusal, textArea } from '../../parts/controls.js';
import { layout } from '../view/layout.js';
import {
  badge,
  capitalized,
  card,
  clipped,
  columns,
  facts,
  link,
  money,
  said,
  time,
  under,
} from '../../parts/parts.js';
import { pagedTable, pager, type Place } from '../../parts/table.js';

const LONGEST_WORK = 20_000;
const LONGEST_ITEM = 2000;

export interface HireFile {
  hire: HireDetailView;
  round: RoundView;
  messages: Page<MessageView>;
  items: Page<HireItemView>;
}

export function hirePage(file: HireFile, query: ListQuery, form: Form): Html {
  const { hire, round } = file;
  const path = `/admin/hires/${hire.id}`;
  const isAppealed = hire.status === 'appealed';
  return layout(
    {
      area: isAppealed ? 'Appeals' : 'Accounts',
      title: hire.title,
      lead: ['A hire for ', money(hire.payment, hire.currency), ' ', badge(hire.status)],
      done: query.done,
    },
    refusal(form),
    columns(
      [
        disputeCard(hire),
        workCard(file, { path, query, key: 'second' }),
        messagesCard(file.messages, { path, query }),
        briefCard(file),
      ],
      [
        card(
          'The hire',
          facts({
            Pay: money(hire.payment, hire.currency),
            Worker: link(`/admin/accounts/${hire.workerId}`, hire.workerName),
            Requester: link(`/admin/accounts/${round.requesterId}`, round.requesterName),
            Hired: time(hire.createdAt),
            Due: hire.dueAt && time(hire.dueAt),
            Rating: hire.rating,
            Round: link(`/v1/rounds/${round.id}/report`, 'Its report'),
          }),
        ),
        isAppealed && rulingCard(path, form),
      ],
    ),
  );
}

function disputeCard(hire: HireDetailView): HtmlValue {
  const reasons = Object.entries({
    'Sent back because': hire.revisionReason,
    'Released because': hire.releaseReason,
    'The requester says': hire.rejectionReason,
    'The worker says': hire.appealReason,
    'Your ruling': hire.rulingReason,
  }).flatMap(([name, text]) => (text ? html`<li>${under(name)}${said(text, 4000)}</li>` : []));
  return (
    reasons.length > 0 &&
    card(
      'What each side says',
      html`<ul class="thread">
        ${reasons}
      </ul>`,
    )
  );
}

function workCard({ hire, items }: HireFile, place: Place): Html {
  const hasResult = hire.result !== null && hire.result !== undefined;
  return card('The work', [
    hasResult && written(hire.result, LONGEST_WORK),
    hire.code &&
      facts({
        'Completion code': [said(hire.code), hire.codeMatches ? ', which matches' : ', which does not match'],
      }),
    hire.itemCount
      ? pagedTable(
          items,
          place,
          [
            ['Item', ({ input }) => written(input, LONGEST_ITEM)],
            ['Answer', ({ result }) => result !== null && written(result, LONGEST_ITEM)],
          ],
          'Items appear here while they are with this hire.',
        )
      : !hasResult && !hire.code && html`<p class="empty">What the worker submits appears here.</p>`,
  ]);
}

function written(value: unknown, most: number): Html {
  const text = typeof value === 'string' ? value : JSON.stringify(value, null, 2);
  return html`<pre dir="auto">${clipped(text, most)}</pre>
    ${text.length > most && under('This is only its start. The API has all of it.')}`;
}

function messagesCard(messages: Page<MessageView>, place: Place): Html {
  const thread = messages.data.map(
    ({ sender, createdAt, text }) =>
      html`<li>${under([`${capitalized(sender)}, `, time(createdAt)])}${said(text, 10_000)}</li>`,
  );
  return card('Messages', [
    thread.length > 0
      ? html`<ul class="thread">
          ${thread}
        </ul>`
      : html`<p class="empty">What the two sides write to each other appears here.</p>`,
    pager(messages, place),
  ]);
}

function briefCard({ hire, round }: HireFile): HtmlValue {
  const parts = [round.description, hire.instructions].flatMap((text) =>
    text ? html`<p>${said(text, LONGEST_WORK)}</p>` : [],
  );
  return parts.length > 0 && card('What was asked for', parts);
}

function rulingCard(path: string, form: Form): Html {
  const fields = [
    radios(
      form,
      { name: 'decision', label: 'Decision' },
      { approve: 'Pay the worker', reject: 'Refund the requester' },
    ),
    textArea(form, { name: 'reason', label: 'Reason', hint: 'Optional. Both sides see it.' }),
  ];
  return card('Your ruling', postForm(`${path}/ruling`, fields, 'Review the ruling'));
}
