import { newToken } from '../../../accounts/keys.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { formatMoney } from '../../../formats/money.js';
import { groupThousands } from '../../../formats/numbers.js';
import { signedMoney } from '../../../formats/prose.js';
import type { FileView } from '../../../hires/files/files.dto.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import type { ReviewChoices } from '../../../hires/plan/choices.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { HireItemView } from '../../../items/items.dto.js';
import type { PayoutView } from '../../../payouts/payouts.dto.js';
import { describeHire } from '../../../wording/hire.js';
import { type Form, typedOver } from '../../kit/form.js';
import { card, columns, facts, folded, list, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, selectField, textArea, textField } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { pager } from '../../kit/parts/table.js';
import { dotted, said, stateBadge, under, when } from '../../kit/parts/text.js';
import { unsentCard } from '../../kit/parts/unsent.js';
import { answersTable, LONGEST_WORK, reasonsGiven, written } from '../../kit/parts/work.js';
import type { Asked } from '../../kit/routes.js';
import { laterDeadlineField } from '../forms/closing.js';
import type { View } from '../site.js';
import { pathOfJob } from './parts.js';
import { RATINGS, signsOf } from './submissions.js';

const SENDERS: Partial<Record<string, string>> = { requester: 'You', operator: 'The site’s team' };

export interface Submission {
  hire: HireDetailView;
  can: ReviewChoices;
  items: Page<HireItemView>;
  files: FileView[];
  /** The newest first. */
  messages: Page<MessageView>;
  /** Why the hire takes no more messages, if it does not. */
  silence?: string;
  /** The latest few. */
  bonuses: PayoutView[];
  isBlocked: boolean;
  /** The next hire of the job that waits for review. */
  nextId?: string;
}

const key = (letter: string): Html => html`<kbd aria-hidden="true">${letter.toUpperCase()}</kbd>`;

export function submissionView(file: Submission, { cursor, second }: Asked, typed: Form): View {
  const { hire, can, nextId } = file;
  const place = { path: `/hire/submissions/${hire.id}`, query: { cursor, second } };
  const wording = describeHire(hire, 'requester');
  const { rejection, revision, release } = typed.values;
  return {
    area: 'Jobs',
    title: hire.workerName,
    lead: [
      stateBadge(wording),
      link(`${pathOfJob({ id: hire.taskId })}/submissions`, hire.title),
      hire.skill && [' · ', said(hire.skill)],
    ],
    actions:
      nextId &&
      html`<a class="button" href="/hire/submissions/${nextId}" aria-keyshortcuts="n"
        >Next to review${key('n')}</a
      >`,
    form: typed,
    showsItem: true,
    content: [
      columns(
        [workCard(file, place, wording.isWorkHidden), messagesCard(file, place, typed)],
        [
          card(wording.heading, [
            paragraph(
              wording.sentences.join(' '),
              wording.deadline && [` ${wording.deadline.name} `, when(wording.deadline.at), '.'],
            ),
            reasonsGiven(wording),
            decisions(file, place.path, typed),
          ]),
          card('This person', personal(file, place.path, typed)),
        ],
      ),
      unsentCard([!can.reject && rejection, !can.revise && revision, !can.release && release]),
    ],
  };
}

function workCard(
  { hire, items, files }: Submission,
  place: { path: string; query: Asked },
  isHidden: boolean,
): Html {
  const sent = files.filter(({ sender }) => sender === 'worker');
  const parts = [
    hire.result !== null && written(hire.result, LONGEST_WORK),
    hire.code && facts({ 'Their code': said(hire.code) }),
    sent.length > 0 &&
      list(
        sent.map(({ id, name, size }) => [
          link(`${place.path}/files/${id}`, name),
          under(`${groupThousands(Math.ceil(size / 1000))} kB`),
        ]),
        '',
      ),
    items.data.length > 0 && answersTable(items, { ...place, key: 'second' }, ''),
  ];
  const whenEmpty = isHidden
    ? 'Any answers and files of theirs are shown only if you pay.'
    : hire.status === 'hired'
      ? 'Their work appears here when they send it.'
      : 'They sent no work here.';
  return card(
    'The work',
    parts.some(Boolean) ? parts : html`<p class="empty">${whenEmpty}</p>`,
    under(signsOf(hire)),
  );
}

function messagesCard(
  { hire, messages, silence }: Submission,
  place: { path: string; query: Asked },
  typed: Form,
): Html {
  const thread = messages.data.map(({ sender, createdAt, text }) => [
    under(dotted(SENDERS[sender] ?? said(hire.workerName), when(createdAt))),
    said(text, Infinity),
  ]);
  return card('Messages', [
    thread.length > 0 && list(thread, ''),
    pager(messages, place),
    silence
      ? [quiet(silence), unsentCard([typed.values.text])]
      : folded(
          ['Write to them', key('w')],
          form(
            `${place.path}/messages`,
            textArea(typed, { name: 'text', label: 'Your message' }),
            'Send',
            '',
          ),
          isUsed(typed, 'text'),
          'w',
        ),
  ]);
}

function isUsed({ values, errors }: Form, ...names: string[]): boolean {
  return names.some((name) => name in values || name in errors);
}

function decisions({ hire, can }: Submission, path: string, typed: Form): HtmlValue {
  const { currency, earned } = hire;
  const amount = (name: string, label: string, hint: string, shown = typed): Html =>
    textField(shown, { name, label: `${label}, in ${currency}`, hint, holds: 'amount' });
  const reason = (name: string, label: string): Html =>
    textArea(typed, { name, label, hint: 'They see it.' });
  const [least, most] = can.latePay ?? [0, 0];
  return [
    can.approve && approvalForm(path, can.takesRating, typed),
    can.revise &&
      folded(
        ['Send it back', key('s')],
        form(`${path}/revise`, reason('revision', 'What should they change?'), 'Send it back', ''),
        isUsed(typed, 'revision'),
        's',
      ),
    can.reject &&
      folded(
        ['Reject, or pay a part', key('r')],
        form(
          `${path}/reject`,
          [
            reason('rejection', 'Why?'),
            amount('part', 'A part of the pay', `Optional. Up to ${signedMoney(earned, currency)}.`),
          ],
          'Reject',
          '',
        ),
        isUsed(typed, 'rejection', 'part'),
        'r',
      ),
    can.rate &&
      form(
        `${path}/rate`,
        selectField(typed, { name: 'rating', label: 'Your rating' }, RATINGS),
        'Rate the work',
        '',
      ),
    can.extend &&
      folded(
        'Give them more time',
        form(
          `${path}/extend`,
          laterDeadlineField(typed, { label: 'Put their deadline off by' }),
          'Put the deadline off',
          '',
        ),
      ),
    can.release &&
      folded(
        'Release them',
        form(
          `${path}/release`,
          [
            reason('release', 'Why?'),
            can.releaseTakesAmount && amount('forTime', 'Pay for their time', 'Optional.'),
          ],
          'Release',
          '',
        ),
        isUsed(typed, 'release', 'forTime'),
      ),
    can.latePay &&
      folded(
        'Pay them after all',
        form(
          `${path}/pay-late`,
          amount(
            'late',
            'What they earn in all',
            least < most
              ? `From ${signedMoney(least, currency)} to ${signedMoney(most, currency)}.`
              : `It must be their whole pay, ${signedMoney(most, currency)}.`,
            typedOver(typed, {
              late: formatMoney(hire.cutShortBy || hire.screenedOut ? least : most, currency),
            }),
          ),
          'Pay them',
          '',
        ),
        isUsed(typed, 'late'),
      ),
  ];
}

/** A digit chooses the rating, and A approves. */
function approvalForm(path: string, takesRating: boolean, { values }: Form): Html {
  const ratings = ['', '1', '2', '3', '4', '5'].map(
    (rating) =>
      html`<label class="choice"
        ><input
          type="radio"
          name="rating"
          value="${rating}"
          aria-keyshortcuts="${rating || 0}"
          ${rating === (values.rating ?? '') && 'checked'}
        />${rating || 'None'}</label
      >`,
  );
  return html`<form class="fields" method="post" action="${path}/approve">
    ${hidden({ once: newToken() })}
    ${
      takesRating &&
      html`<fieldset class="inline">
        <legend>Rating, with 5 the best</legend>
        ${ratings}
      </fieldset>`
    }
    <div><button class="primary" aria-keyshortcuts="a">Approve${key('a')}</button></div>
  </form>`;
}

function personal({ hire, bonuses, isBlocked }: Submission, path: string, typed: Form): HtmlValue {
  const bonus = [
    textField(typed, { name: 'bonus', label: `Amount, in ${hire.currency}`, holds: 'amount' }),
    textField(typed, { name: 'reason', label: 'What for?', hint: 'They see it.' }),
  ];
  const paid = bonuses.map(({ amount, currency, reason, createdAt }) => [
    `A bonus of ${signedMoney(amount, currency)}`,
    under(dotted(reason && said(reason, 200), when(createdAt))),
  ]);
  return [
    quiet('Hired ', when(hire.createdAt)),
    paid.length > 0 && list(paid, ''),
    folded(
      'Pay a bonus',
      form(`${path}/bonus`, bonus, 'Review the bonus', ''),
      isUsed(typed, 'bonus', 'reason'),
    ),
    form(
      `/hire/people/${isBlocked ? 'unblock' : 'block'}`,
      hidden({ worker: hire.workerId, next: path }),
      isBlocked ? 'Lift the block' : 'Block from my jobs',
      '',
    ),
  ];
}
