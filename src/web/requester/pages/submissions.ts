import { html, type HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { Job } from '../../../rounds/jobs/job.js';
import { answeredOf, describeHire } from '../../../wording/hire.js';
import type { Form } from '../../kit/form.js';
import { folded, panel, paragraph } from '../../kit/parts/blocks.js';
import { checkbox, hidden, selectField, textArea } from '../../kit/parts/controls.js';
import { addressOf, link, linkButton, tabs } from '../../kit/parts/links.js';
import { type Column, pagedTable } from '../../kit/parts/table.js';
import { dotted, stateBadge } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { jobFrame, pathOfJob } from './parts.js';

export const SHOWN = { review: 'To review', working: 'At work', all: 'Everybody' };
export type Shown = keyof typeof SHOWN;

export const RATINGS = [5, 4, 3, 2, 1].map((rating): [string, string] => [String(rating), `${rating} of 5`]);

export function signsOf(hire: HireView): HtmlValue {
  const { checks, codeMatches } = hire;
  return dotted(
    answeredOf(hire),
    !!checks?.asked && `${checks.right} of ${checks.asked} checks right`,
    codeMatches !== null && (codeMatches ? 'Right code' : 'Wrong code, or none'),
  );
}

export function submissionsView(
  job: Job,
  hires: Page<HireView>,
  show: Shown,
  cursor: string | undefined,
  typed: Form,
): View {
  const path = `${pathOfJob(job)}/submissions`;
  const isTicking = show === 'review' && hires.data.length > 0;
  const tick: Column<HireView> = [
    'Tick',
    ({ id, workerName }) => checkbox(typed, { name: `hire-${id}`, label: workerName, isUnlabelled: true }),
  ];
  const listed = pagedTable(
    hires,
    { path, query: { cursor, show } },
    [
      ...(isTicking ? [tick] : []),
      ['Person', ({ id, workerName }) => link(`/hire/submissions/${id}`, workerName)],
      ['State', (hire) => stateBadge(describeHire(hire, 'requester'))],
      ['Work', (hire) => [hire.skill && `${hire.skill} `, signsOf(hire)]],
      ['Pay', (hire) => describeHire(hire, 'requester').figure, 'number'],
    ],
    {
      review: 'Nothing waits for your review.',
      working: 'Nobody is at work just now.',
      all: 'People appear here once they are hired.',
    }[show],
  );
  const step = (name: string, text: string, kind = ''): HtmlValue =>
    html`<button class="${kind}" name="step" value="${name}">${text}</button>`;
  const ticking = html`<form class="fields" method="post" action="${path}">
    ${listed}${hidden({ from: cursor, shown: hires.data.map(({ id }) => id).join(' ') })}
    <div class="pair">
      ${selectField(typed, { name: 'rating', label: 'Rating for those you approve' }, [['', 'None'], ...RATINGS])}
      <div></div>
    </div>
    <div class="row">
      ${step('approve', 'Approve the ticked')}${step('approveAll', 'Approve all on this page')}
    </div>
    ${folded(
      'Send back or reject the ticked',
      html`<div class="fields">
        ${textArea(typed, { name: 'reason', label: 'Reason', hint: 'Each of them sees it.' })}
        <div class="row">${step('revise', 'Send back')}${step('reject', 'Reject')}</div>
      </div>`,
      'reason' in typed.values || 'reason' in typed.errors,
    )}
  </form>`;
  const choices = Object.fromEntries(
    Object.entries(SHOWN).map(([name, text]) => [text, addressOf(path, { show: name })]),
  );
  const onward =
    job.isDone && job.counts.approved > 0
      ? linkButton(`${pathOfJob(job)}/results`, 'See the results')
      : linkButton(pathOfJob(job), 'See how the job stands');
  return jobFrame(
    job,
    'Submissions',
    panel(
      tabs('Which people', choices, SHOWN[show]),
      isTicking ? ticking : listed,
      hires.data.length === 0 && paragraph(onward),
    ),
    {
      form: typed,
      actions:
        job.counts.inReview > 0 && linkButton(`${pathOfJob(job)}/next`, 'Review one by one', 'primary'),
    },
  );
}
