import type { AccountView } from '../../../accounts/accounts.dto.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { BalanceView, LedgerEntryView } from '../../../ledger/ledger.dto.js';
import { answerTo } from '../../../workers/questions/answers.js';
import type { QuestionView } from '../../../workers/questions/questions.dto.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import { type Form, typedOver } from '../../kit/form.js';
import { card, columns, facts, quiet } from '../../kit/parts/blocks.js';
import { hidden, postButton, postForm, textArea } from '../../kit/parts/controls.js';
import { link, linkButton, tabs } from '../../kit/parts/links.js';
import { answerName, questionField } from '../../kit/parts/questions.js';
import { pagedTable, type Place, table } from '../../kit/parts/table.js';
import { capitalized, money, said, time, under } from '../../kit/parts/text.js';
import type { AccountQuery } from '../query.js';
import type { View } from '../site.js';
import { ledgerTable } from '../view/ledger-table.js';
import { standing } from './accounts.js';
import { hireColumns } from './round.js';

export interface AccountFile {
  account: AccountView;
  worker?: WorkerView;
  questions: QuestionView[];
  rates: { currency: string; paused: boolean }[];
  balances: BalanceView[];
  /** Each only on its own tab. */
  hires?: Page<HireView>;
  entries?: Page<LedgerEntryView>;
}

export function accountPage(file: AccountFile, query: AccountQuery, form: Form): View {
  const { account, worker, hires, entries } = file;
  const path = `/admin/accounts/${account.id}`;
  const isLive = !account.erasedAt;
  const choices = { Summary: path, Hires: `${path}?tab=hires`, Ledger: `${path}?tab=ledger` };
  return {
    area: 'Accounts',
    title: account.name,
    lead: [`${capitalized(account.role)} `, standing(worker ?? account)],
    actions: isLive && [
      !worker && [
        linkButton(`${path}/deposits`, 'Record a deposit', 'primary'),
        linkButton(`${path}/withdrawals`, 'Record a withdrawal'),
      ],
      linkButton(`${path}/rotate-key`, 'Replace their key'),
    ],
    form,
    content: [
      tabs('This account', choices, capitalized(query.tab ?? 'summary')),
      !query.tab &&
        columns(
          [balancesCard(file), profileCard(file)],
          isLive && [
            restrictionsCard(file, path),
            worker && [skillsCard(worker, path, form), answersCard(worker, file.questions, path, form)],
          ],
        ),
      hires && hiresCard(hires, { path, query }, worker !== undefined),
      entries && card('Ledger', ledgerTable(entries, { path, query })),
    ],
  };
}

function hiresCard(hires: Page<HireView>, place: Place, isWorker: boolean): Html {
  const listed = hireColumns(({ id, title, workerName }) => [
    link(`/admin/hires/${id}`, title),
    !isWorker && under(said(workerName)),
  ]);
  const cause = isWorker ? 'this worker wins a place in a round' : 'one of this requester’s rounds clears';
  return card('Hires', pagedTable(hires, place, listed, `Hires appear here when ${cause}.`));
}

function balancesCard({ balances, worker }: AccountFile): Html {
  return card(
    'Balances',
    table(
      balances,
      [
        ['Currency', ({ currency }) => currency],
        [worker ? 'Owed' : 'Available', ({ available, currency }) => money(available, currency), 'number'],
        [worker ? 'In a batch' : 'Held', ({ held, currency }) => money(held, currency), 'number'],
      ],
      `A balance appears here with their first ${worker ? 'approved pay' : 'deposit'}.`,
    ),
  );
}

function profileCard({ account, worker, rates }: AccountFile): Html {
  return card(
    'Profile',
    facts({
      Id: html`<code>${account.id}</code>`,
      'External id': account.externalId && said(account.externalId),
      Joined: time(account.createdAt),
      Erased: account.erasedAt && time(account.erasedAt),
      Email: account.email && [
        said(account.email),
        account.emailRefused && [
          under('The mail server refused it'),
          postButton(`/admin/accounts/${account.id}/clear-refusal`, 'Clear the mark'),
        ],
      ],
      ...(worker && {
        'Payout address': said(worker.payoutEmail ?? 'None, so their pay waits'),
        Reputation: `${worker.reputation}, from ${counted(worker.ratingCount, 'rating')}`,
        Reliability: worker.reliability,
        'Approved hires': worker.approvedHires,
        'Standing rates': rates
          .map(({ currency, paused }) => `${currency}${paused ? ' (paused)' : ''}`)
          .join(', '),
        'Skills they claim': said(worker.skills.join(', ') || 'None', 6000),
      }),
    }),
  );
}

function restrictionsCard({ account, worker }: AccountFile, path: string): Html {
  return card('Restrictions', [
    quiet(
      'A suspended account can only read. Its open offers end, and its bids are left out of rounds that close.',
    ),
    account.suspended
      ? postButton(`${path}/reinstate`, 'Reinstate')
      : postButton(`${path}/suspend`, 'Suspend'),
    worker && [
      quiet(
        worker.holdReason === 'failed_transfer'
          ? 'Their pay is on hold because a transfer failed. It stays out of batches until they give another address, or you lift the hold.'
          : 'Pay that you hold stays out of batches until you lift the hold.',
      ),
      worker.payoutHold && postButton(`${path}/lift-hold`, 'Lift the hold'),
      worker.holdReason !== 'operator' &&
        postButton(`${path}/hold`, worker.payoutHold ? 'Hold it whatever their address' : 'Hold pay'),
    ],
  ]);
}

function skillsCard(worker: WorkerView, path: string, typed: Form): Html {
  const form = typedOver(typed, { verifiedSkills: worker.verifiedSkills.join('\n') });
  const field = textArea(form, {
    name: 'verifiedSkills',
    label: 'Skills that you have checked',
    hint: 'One on each line.',
  });
  return card('Verified skills', postForm(`${path}/verified-skills`, field, 'Save skills'));
}

/** `was-` tells which answers were changed, so that a page left open undoes none that the worker has given since. */
function answersCard(worker: WorkerView, questions: QuestionView[], path: string, typed: Form): HtmlValue {
  const saved = Object.fromEntries(
    questions.map((question) => [answerName(question), answerTo(question, worker.attributes)]),
  );
  const fields = questions.map((question) =>
    worker.withdrawnAnswers.includes(question.key)
      ? quiet(said(question.question), ' They have withdrawn their answer.')
      : [
          hidden({ [`was-${answerName(question)}`]: saved[answerName(question)] }),
          questionField(typedOver(typed, saved), question, 'No answer'),
        ],
  );
  return questions.length > 0 && card('Answers', postForm(`${path}/answers`, fields, 'Save answers'));
}
