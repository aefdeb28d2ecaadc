import { type Html, html, type HtmlValue } from '../../../formats/html.js';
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
import type { Form } from '../../kit/form.js';
import { card, columns, facts, folded, list, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, textArea, textField } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { pager } from '../../kit/parts/table.js';
import { dotted, said, stateBadge, under, when } from '../../kit/parts/text.js';
import { unsentCard } from '../../kit/parts/unsent.js';
import { answersTable, LONGEST_WORK, reasonsGiven, written } from '../../kit/parts/work.js';
import type { Asked } from '../../kit/routes.js';
import type { View } from '../site.js';
import { decisions, isUsed, key } from './decisions.js';
import { pathOfJob } from './parts.js';
import { signsOf } from './submissions.js';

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
            decisions(hire, can, place.path, typed),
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
