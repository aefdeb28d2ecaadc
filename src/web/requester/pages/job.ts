import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import { counted, signedMoney } from '../../../formats/prose.js';
import type { Site } from '../../../infrastructure/site.js';
import { paymentsChart } from '../../../records/report/payments-chart.js';
import type { TaskReport } from '../../../records/report/task/report-data.js';
import { labelCharts, shares } from '../../../records/report/task/task-report.js';
import { type Hiring, type Job, sumOf } from '../../../rounds/jobs/job.js';
import { MOST_HIRINGS } from '../../../rounds/jobs/reading.js';
import type { HireKind } from '../../../rounds/jobs/totals.js';
import type { TaskView } from '../../../tasks/tasks.dto.js';
import { progressOf, whyEmpty } from '../../../wording/job.js';
import type { Form } from '../../kit/form.js';
import { card, columns, facts, folded, list, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form } from '../../kit/parts/controls.js';
import { progressBar } from '../../kit/parts/labels.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { said, under, when } from '../../kit/parts/text.js';
import { describeAudience } from '../forms/audience.js';
import { laterDeadlineField } from '../forms/closing.js';
import type { View } from '../site.js';
import { amountsOf, copyable, figure, jobFrame, pathOfJob, returnCard } from './parts.js';

const HIRE_NAMES: Record<HireKind, string> = {
  approved: 'Approved',
  inReview: 'Waiting for review',
  working: 'At work',
  screenedOut: 'Screened out',
  appealable: 'Rejected, and can appeal',
  appealed: 'On appeal',
  fallen: 'Rejected, released or gone',
};

export interface JobFile {
  job: Job;
  task: TaskView;
  site: Site;
  /** Of the latest hires, if they are not all paid the same. */
  payments: number[];
  /** For a job with labels. It is `late` while they are being worked out. */
  report?: TaskReport | 'late';
}

export function jobView(file: JobFile, typed: Form): View {
  const { job, task, site } = file;
  const { counts, hirings } = job;
  const path = pathOfJob(job);
  const { done, size } = progressOf(job);
  const figures = [
    figure(
      `${hirings[0].unit === 'set' ? 'Sets' : 'Places'} done`,
      [groupThousands(done), size !== undefined && html` <small>of ${groupThousands(size)}</small>`],
      !!size && progressBar(done, size, 'Done so far'),
    ),
    figure('At work', groupThousands(counts.working)),
    figure(
      'To review',
      groupThousands(counts.inReview),
      job.reviewEndsAt && under(['Approved by itself ', when(job.reviewEndsAt)]),
    ),
    figure(
      'Spent',
      amountsOf(job, 'spent'),
      job.money.some(({ held }) => held > 0) && under(`${amountsOf(job, 'held')} more is held`),
    ),
  ];
  const content = [
    html`<div class="figures">${figures}</div>`,
    columns(
      [
        hirings.map(
          (hiring, place) =>
            (place === 0 || hiring.isUnderWay || isOpen(hiring)) && hiringCard(job, hiring, typed),
        ),
        hirings.length === MOST_HIRINGS &&
          quiet(`Places are counted for the latest ${MOST_HIRINGS} times that you hired.`),
        chartsOf(file),
      ],
      [shareCard(hirings, task, site), !job.isDone && returnCard(task, site), aboutCard(file)],
    ),
  ];
  const actions = [
    counts.inReview > 0 &&
      linkButton(`${path}/next`, `Review ${counted(counts.inReview, 'submission')}`, 'primary'),
    counts.inReview === 0 &&
      job.isDone &&
      counts.approved > 0 &&
      linkButton(`${path}/results`, 'See the results', 'primary'),
    linkButton(`${path}/again`, 'Run again'),
  ];
  return jobFrame(job, 'Overview', content, { actions, form: typed });
}

function isOpen({ status }: Hiring): boolean {
  return status === 'open' || status === 'scheduled';
}

function hiringCard(job: Job, hiring: Hiring, typed: Form): Html {
  const { size, vacant, unit, empty, way, latestId, isUnderWay, hireCount, refillsLeft } = hiring;
  const path = `/hire/rounds/${latestId}`;
  const button = (step: string, text: string): Html => form(`${path}/${step}`, false, text, '');
  const isMendable = hiring === job.hirings[0] && !job.isArchived;
  const reasons = empty.map((places) => [
    html`<strong
      >${counted(places.places, `empty ${unit}`)}${places.skill && [' for ', said(places.skill)]}.</strong
    > `,
    whyEmpty(hiring, places),
  ]);
  const isRefillable = way !== 'firstCome' && hiring.hasCleared;
  const buttons = [
    isMendable &&
      (empty.length > 0 || (vacant > 0 && !isUnderWay && isRefillable)) &&
      linkButton(
        isRefillable ? `${path}/refill` : `${pathOfJob(job)}/more`,
        `Fill the empty ${unit}${vacant === 1 ? '' : 's'}`,
        empty.length > 0 && !hiring.isCalledOff ? 'primary' : '',
      ),
    isOpen(hiring) &&
      (way === 'bids'
        ? button('close', 'End the bidding and hire now')
        : hireCount > 0 && button('close', 'Close it')),
    isOpen(hiring) && (way === 'bids' || hireCount === 0) && button('cancel', 'Cancel'),
    way === 'offers' &&
      (isUnderWay || (refillsLeft > 0 && vacant > 0)) &&
      button('cancel', 'Stop making offers'),
  ];
  const extension = laterDeadlineField(typed, { id: `by-${latestId}`, label: 'Put the deadline off by' });
  return card(
    size === undefined ? 'Hiring' : `${groupThousands(size - vacant)} of ${counted(size, unit)} filled`,
    [
      paragraph(standingOf(hiring), isUnderWay && [' ', link(pathOfJob(job), 'Look again')]),
      reasons.length > 0 && list(reasons.slice(0, 30), ''),
      buttons.some(Boolean) && html`<div class="row">${buttons}</div>`,
      isOpen(hiring) &&
        isUnderWay &&
        folded('Give it more time', form(`${path}/extend`, extension, 'Put the deadline off', '')),
      job.needs.some((need) => need !== 'review') &&
        isMendable &&
        !isOpen(hiring) &&
        folded(
          'Do without them',
          form(
            `${pathOfJob(job)}/finish`,
            quiet('The job then hires nobody more, for good. Those who are hired go on.'),
            'Stop hiring',
            '',
          ),
        ),
    ],
  );
}

function standingOf(hiring: Hiring): HtmlValue {
  const { way, status, opensAt, closesAt, isFollowUp, isUnderWay, openOffers, vacant, empty } = hiring;
  if (status === 'scheduled') return ['It opens ', when(opensAt), '.'];
  if (status === 'open' && way === 'firstCome')
    return isUnderWay
      ? ['People can take a place until it closes ', when(closesAt), '.']
      : [
          'Every place is taken. One that comes free can be taken again, until it closes ',
          when(closesAt),
          '.',
        ];
  if (status === 'open')
    return [
      isFollowUp
        ? 'A follow-up is taking bids for what is left. '
        : 'People are bidding, and their bids are sealed. ',
      'The best are hired ',
      when(closesAt),
      '.',
    ];
  if (status === 'closed') return way === 'offers' ? 'Offers are being made.' : 'People are being hired.';
  if (openOffers > 0)
    return `${counted(openOffers, 'offer')} ${openOffers === 1 ? 'is' : 'are'} waiting for an answer. One that is turned down goes to somebody else.`;
  if (isUnderWay)
    return way === 'offers' && vacant > 0
      ? 'No offer could be made for the empty places. Either nobody who is free has the skill, or their rates are above the budget. It tries again by itself.'
      : 'It is looking at whether more people are needed.';
  return vacant > 0 && empty.length === 0
    ? 'A follow-up takes bids for what is left, once those who are at work have finished.'
    : 'The hiring has ended.';
}

function shareCard(hirings: Hiring[], { visibility }: TaskView, site: Site): HtmlValue {
  const open = hirings.find((hiring) => isOpen(hiring) && hiring.isUnderWay);
  if (!open || !site.hasPagesFor('worker')) return false;
  return card('Share it', [
    copyable(`${site.url}/crew/rounds/${open.latestId}`),
    quiet(
      visibility === 'public'
        ? 'Workers also find it under Find work.'
        : 'Only those who may take it can open this, or find it under Find work.',
    ),
  ]);
}

function aboutCard({ job, task }: JobFile): Html {
  const path = pathOfJob(job);
  const [{ price, currency, unit, terms }] = job.hirings;
  const roles = Object.entries(terms.skillSlots ?? {}).map(([skill, places]) => `${places} ${skill}`);
  return card('The job', [
    task.description && paragraph(said(task.description, 400)),
    facts({
      Pay: price !== null && `${signedMoney(price, currency)} a ${unit}`,
      Budget: price === null && signedMoney(terms.budget, currency),
      Roles: roles.length > 0 && said(roles.join(', '), 600),
      Items: !!task.itemCount && groupThousands(task.itemCount),
      Who: describeAudience(task, {}).map((line) => html`<div>${said(line, 300)}</div>`),
      Link: task.workUrl && said(task.workUrl, 300),
    }),
    job.isArchived && notice('warn', 'This job hires nobody more.'),
    html`<div class="row">
      ${!job.isArchived && [linkButton(`${path}/more`, 'Hire more'), job.kind === 'labelling' && linkButton(`${path}/items`, 'Add items')]}
      ${(!job.isArchived || !job.isDone) && linkButton(`${path}/brief`, 'Mend the brief')}
      ${job.hasHires && linkButton(`${path}/receipt`, 'Receipt')}
    </div>`,
  ]);
}

function chartsOf({ job, payments, report }: JobFile): HtmlValue {
  const parts = Object.entries(HIRE_NAMES).flatMap(([kind, label]) => {
    const count = job.counts[kind as HireKind];
    return count > 0 ? { label, count } : [];
  });
  const charts = [
    parts.length > 0 &&
      shares(
        'People hired',
        parts,
        sumOf(parts, ({ count }) => count),
      ),
    report === 'late'
      ? quiet('The labels are being worked out. ', link(pathOfJob(job), 'Look again'))
      : report && labelCharts(report),
    new Set(payments).size > 1 && paymentsChart(Float64Array.from(payments), job.currency),
  ];
  return charts.flat().some(Boolean) && html`<div class="column charts">${charts}</div>`;
}
