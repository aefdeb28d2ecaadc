import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Job, Need } from '../../../rounds/jobs/job.js';
import type { JobLists } from '../../../rounds/jobs/jobs.service.js';
import { describeJob, describeNeed, progressOf } from '../../../wording/job.js';
import { card } from '../../kit/parts/blocks.js';
import { progressBar } from '../../kit/parts/labels.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { type Column, pagedTable, table } from '../../kit/parts/table.js';
import { capitalized, said, stateBadge, under } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import type { View } from '../site.js';
import { kindCards } from './new-job.js';
import { amountsOf, pathOfJob } from './parts.js';

export interface Desk extends JobLists {
  unread: HireView[];
  drafts: { path: string; title?: string; name: string }[];
  /** Notices about the account. */
  notices: HtmlValue;
}

const COLUMNS: Column<Job>[] = [
  ['Job', (job) => [link(pathOfJob(job), job.title), under(capitalized(job.kind))]],
  ['State', (job) => stateBadge(describeJob(job))],
  ['Progress', progress],
  [
    'Spent',
    (job) => [
      amountsOf(job, 'spent'),
      job.money.some(({ held }) => held > 0) && under(`${amountsOf(job, 'held')} held`),
    ],
    'number',
  ],
];

interface Todo {
  title: string;
  path: string;
  what: HtmlValue;
  button: string;
  buttonPath: string;
}

export function jobsView(
  { needing, running, done, unread, drafts, notices }: Desk,
  { cursor, second }: Asked,
): View {
  const place = { path: '/hire', query: { cursor, second } };
  const todos = [
    ...needing.flatMap((job) => job.needs.map((need) => todoOf(job, need))),
    ...unread.map(({ id, taskId, title, workerName }) => ({
      title,
      path: pathOfJob({ id: taskId }),
      what: ['A message about ', said(workerName, 60), '’s work'],
      button: 'Read it',
      buttonPath: `/hire/submissions/${id}`,
    })),
  ];
  const hasRunning = running.data.length > 0 || Boolean(running.nextCursor ?? second);
  const hasDone = done.data.length > 0 || Boolean(done.nextCursor ?? cursor);
  const isEmpty = todos.length === 0 && !hasRunning && !hasDone;
  return {
    area: 'Jobs',
    title: 'Jobs',
    lead: isEmpty && 'You have none yet. Start with one of these.',
    actions: !isEmpty && linkButton('/hire/new', 'New job', 'primary'),
    content: [
      notices,
      todos.length > 0 &&
        card(
          'Needs you',
          table(
            todos,
            [
              ['Job', ({ path, title }) => link(path, title)],
              ['What', ({ what }) => what],
              ['Next step', ({ buttonPath, button }) => linkButton(buttonPath, button), 'action'],
            ],
            '',
          ),
        ),
      drafts.length > 0 &&
        card(
          'Drafts',
          table(
            drafts,
            [
              ['Draft', ({ path, title }) => link(path, title ?? 'No title yet')],
              ['Kind', ({ name }) => name],
              ['Next step', ({ path }) => linkButton(path, 'Go on'), 'action'],
            ],
            '',
          ),
        ),
      hasRunning &&
        card(
          'Running',
          pagedTable(running, { ...place, key: 'second' }, COLUMNS, 'The jobs on this page need you.'),
        ),
      hasDone && card('Done', pagedTable(done, place, COLUMNS, 'The jobs on this page need you.')),
      isEmpty && kindCards(),
    ],
  };
}

function todoOf(job: Job, need: Need): Todo {
  const path = pathOfJob(job);
  const [button, buttonPath] = need === 'review' ? ['Review', `${path}/next`] : ['See why', path];
  const what = [describeNeed(job, need), under(`${progressOf(job).text} · ${amountsOf(job, 'spent')} spent`)];
  return { title: job.title, path, what, button, buttonPath };
}

function progress(job: Job): Html {
  const { done, size, text } = progressOf(job);
  return html`${text}${!!size && progressBar(done, size, 'Done so far')}`;
}
