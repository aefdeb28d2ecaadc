import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted } from '../../../formats/prose.js';
import type { FileView } from '../../../hires/files/files.dto.js';
import type { HireDetailView } from '../../../hires/hires.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import type { SubmissionView } from '../../../hires/submissions/submissions.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { HireItemView } from '../../../items/items.dto.js';
import type { RoundView } from '../../../rounds/views.dto.js';
import { answeredOf, describeHire, type HireWording } from '../../../wording/hire.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import type { Form } from '../../kit/form.js';
import { card, columns, facts, list, paragraph } from '../../kit/parts/blocks.js';
import { postForm, radios, textArea, textField } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { type Column, pager, type Place, table } from '../../kit/parts/table.js';
import { capitalized, money, said, stateBadge, time, under } from '../../kit/parts/text.js';
import { answersTable, LONGEST_ITEM, LONGEST_WORK, reasonsGiven, written } from '../../kit/parts/work.js';
import type { HireQuery } from '../query.js';
import type { View } from '../site.js';

export interface HireRecord {
  hire: HireDetailView;
  canRule: boolean;
  round: RoundView;
  worker: WorkerView;
  messages: Page<MessageView>;
  items: Page<HireItemView>;
  files: FileView[];
  submissions: SubmissionView[];
}

export function hirePage(file: HireRecord, query: HireQuery, form: Form): View {
  const { hire, round, canRule } = file;
  const path = `/admin/hires/${hire.id}`;
  const wording = describeHire(hire, 'other');
  return {
    area: canRule ? 'Appeals' : 'Accounts',
    title: hire.title,
    lead: [stateBadge(wording), wording.figure],
    form,
    showsItem: true,
    content: columns(
      [
        standingCard(wording),
        toolCard(hire, path),
        workCard(file, { path, query, key: 'second' }, query.submission),
        earlierWorkCard(file, path),
        filesCard(file),
        messagesCard(file.messages, { path, query }),
        briefCard(file),
      ],
      [
        card(
          'The hire',
          facts({
            'Hired for': money(hire.payment, hire.currency),
            Items: answeredOf(hire),
            Checks: hire.checks && `${hire.checks.right} of ${hire.checks.asked} right`,
            Worker: link(`/admin/accounts/${hire.workerId}`, hire.workerName),
            Requester: link(`/admin/accounts/${round.requesterId}`, round.requesterName),
            Hired: time(hire.createdAt),
            Round: [
              link(`/admin/rounds/${round.id}`, 'Its page'),
              round.outcome && [', ', link(`/v1/rounds/${round.id}/report`, 'its report')],
            ],
            Id: html`<code>${hire.id}</code>`,
          }),
        ),
        recordsCard(file),
        canRule && rulingCard(hire, path, form),
      ],
    ),
  };
}

function standingCard(wording: HireWording): Html {
  const { heading, sentences, deadline } = wording;
  return card(heading, [
    paragraph(sentences.join(' '), deadline && [` ${deadline.name}: `, time(deadline.at), '.']),
    reasonsGiven(wording),
  ]);
}

function toolCard({ tokenUsed, submittedByToken, itemCount }: HireDetailView, path: string): HtmlValue {
  return (
    tokenUsed &&
    card('The token for the requester’s tool was used', [
      paragraph(
        'The tool and the worker both have this hire’s token, which writes work in the worker’s name.',
        submittedByToken && ' The latest submission came with the token.',
      ),
      itemCount !== null && paragraph(link(`${path}/replaced-answers`, 'The answers that it replaced')),
    ])
  );
}

function recordsCard({ worker, round: { requesterRecord } }: HireRecord): Html {
  const { approved, rejected, screenedOut, released } = requesterRecord;
  return card(
    'Their records',
    facts({
      Worker: `${counted(worker.approvedHires, 'hire')} approved. Reliability ${worker.reliability}. Reputation ${worker.reputation}, from ${counted(worker.ratingCount, 'rating')}`,
      Requester: `${counted(approved, 'hire')} approved, ${groupThousands(rejected)} rejected, ${groupThousands(screenedOut)} screened out, ${groupThousands(released)} released`,
    }),
  );
}

/** The code itself is there only during an appeal. */
function codeOf({ code, codeMatches }: SubmissionView): HtmlValue {
  if (!code && codeMatches === null) return false;
  const verdict = codeMatches ? 'matches' : 'does not match';
  return facts({ 'Completion code': code ? [said(code), `, which ${verdict}`] : `It ${verdict}` });
}

function workCard({ hire, items, submissions, files }: HireRecord, place: Place, submission?: number): Html {
  const whenEmpty = files.some(({ sender }) => sender === 'worker')
    ? 'The worker’s files are below.'
    : 'What the worker submits appears here.';
  const hasResult = hire.result !== null && hire.result !== undefined;
  const code = submissions.length > 0 && codeOf(submissions.at(-1)!);
  return card(submission ? `The work, with the answers of submission ${submission}` : 'The work', [
    hasResult && written(hire.result, LONGEST_WORK),
    code,
    hire.itemCount
      ? answersTable(items, place, 'This hire answered no item.')
      : !hasResult && !code && html`<p class="empty">${whenEmpty}</p>`,
  ]);
}

function earlierWorkCard({ hire, submissions }: HireRecord, path: string): HtmlValue {
  const parts = submissions.slice(0, -1).map((submission) => {
    const { number, result, submittedAt } = submission;
    return [
      under([`Submission ${number}`, submittedAt && [', ', time(submittedAt)]]),
      result !== null && written(result, LONGEST_ITEM),
      codeOf(submission),
      hire.itemCount !== null && html`<p>${link(`${path}?submission=${number}`, 'Show its answers')}</p>`,
    ];
  });
  return parts.length > 0 && card('Earlier submissions', parts);
}

function filesCard({ hire, files }: HireRecord): HtmlValue {
  const fileColumns: Column<FileView>[] = [
    ['File', ({ id, name }) => link(`/v1/hires/${hire.id}/files/${id}`, name)],
    ['From', ({ sender }) => capitalized(sender), 'word'],
    ['Size', ({ size }) => `${groupThousands(Math.ceil(size / 1000))} kB`, 'number'],
    ['Sent', ({ createdAt }) => time(createdAt)],
  ];
  return files.length > 0 && card('Files', table(files, fileColumns, ''));
}

function messagesCard(messages: Page<MessageView>, place: Place): Html {
  const thread = messages.data.map(({ sender, createdAt, text }) => [
    under([`${capitalized(sender)}, `, time(createdAt)]),
    said(text, 10_000),
  ]);
  return card('Messages', [
    list(thread, 'What the two sides write to each other appears here.'),
    pager(messages, place),
  ]);
}

function briefCard({ hire, round }: HireRecord): HtmlValue {
  const parts = [round.description, hire.instructions].flatMap((text) =>
    text ? paragraph(said(text, LONGEST_WORK)) : [],
  );
  const earlier = hire.earlierInstructions.map(({ text, replacedAt }) => [
    under(['The instructions until ', time(replacedAt)]),
    paragraph(text ? said(text, LONGEST_WORK) : 'There were none.'),
  ]);
  return parts.length + earlier.length > 0 && card('What was asked for', [parts, earlier]);
}

function rulingCard({ currency }: HireDetailView, path: string, form: Form): Html {
  const fields = [
    radios(
      form,
      { name: 'decision', label: 'Decision' },
      { approve: 'Pay the worker', reject: 'Refund the requester, or split the pay' },
    ),
    textField(form, {
      name: 'amount',
      label: `The worker’s part, in ${currency}`,
      hint: 'Only to split the pay. At least what the requester offered.',
    }),
    textArea(form, { name: 'reason', label: 'Reason', hint: 'Optional. Both sides see it.' }),
  ];
  return card('Your ruling', postForm(`${path}/ruling`, fields, 'Review the ruling'));
}
