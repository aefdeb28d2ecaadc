import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import { TRIAL_ID } from '../../../formats/lists/bonuses-file.js';
import type { Site } from '../../../infrastructure/site.js';
import type { Job, JobMoney } from '../../../rounds/jobs/job.js';
import { fillWorkUrl } from '../../../tasks/briefs/work-url.js';
import type { TaskView } from '../../../tasks/tasks.dto.js';
import { describeJob } from '../../../wording/job.js';
import type { Form } from '../../kit/form.js';
import { card, paragraph, quiet } from '../../kit/parts/blocks.js';
import { addressOf, link, outwardLink, tabs } from '../../kit/parts/links.js';
import { stateBadge, under, when } from '../../kit/parts/text.js';
import type { View } from '../site.js';

export const RETURN = '/hire/return';

export function pathOfJob({ id }: { id: string }): string {
  return `/hire/jobs/${id}`;
}

export function amountsOf({ money }: Job, part: keyof Omit<JobMoney, 'currency'>): string {
  const some = money.filter((each, place) => place === 0 || each[part] > 0);
  return some.map((each) => signedMoney(each[part], each.currency)).join(' and ');
}

export function figure(name: string, value: HtmlValue, detail?: HtmlValue): Html {
  return html`<section>
    <h2>${name}</h2>
    <p class="figure">${value}</p>
    ${detail}
  </section>`;
}

/** One of a job's three tabs. */
export function jobFrame(
  job: Job,
  tab: 'Overview' | 'Submissions' | 'Results',
  content: HtmlValue,
  more: Partial<View> = {},
): View {
  const path = pathOfJob(job);
  const choices = { Overview: path, Submissions: `${path}/submissions`, Results: `${path}/results` };
  return {
    area: 'Jobs',
    title: job.title,
    lead: [stateBadge(describeJob(job)), 'Started ', when(job.hirings.at(-1)!.createdAt)],
    ...more,
    content: [tabs('This job', choices, tab), content],
  };
}

/** A page with one form about a job. */
export function jobFormView(job: Job, title: string, typed: Form, content: HtmlValue): View {
  return { area: 'Jobs', title, lead: link(pathOfJob(job), job.title), form: typed, isNarrow: true, content };
}

export function copyable(text: string): Html {
  return html`<code class="key">${text}</code>`;
}

/** How a survey sends people back. */
export function returnCard({ workUrl, completionCodes = [], screenOut }: TaskView, site: Site): HtmlValue {
  if (!workUrl || completionCodes.length === 0) return false;
  const hasPages = site.hasPagesFor('worker');
  const ending = (code: string): Html => copyable(hasPages ? site.url + addressOf(RETURN, { code }) : code);
  const trial = fillWorkUrl(workUrl, {
    hireId: TRIAL_ID,
    workerId: TRIAL_ID,
    roundId: TRIAL_ID,
    token: TRIAL_ID,
  });
  return card('The end of your survey', [
    paragraph(
      hasPages
        ? 'Make your survey send people to this address when they finish. It pays them.'
        : 'Make your survey show this code when people finish. It pays them.',
    ),
    ending(completionCodes[0]),
    screenOut?.codes && [
      paragraph(`For those whom it turns away, use this ${hasPages ? 'address' : 'code'}.`),
      ending(screenOut.codes[0]),
    ],
    hasPages &&
      under([
        'In Qualtrics: End of Survey, then Redirect to URL. If your tool cannot redirect, show the code ',
        html`<code>${completionCodes[0]}</code>`,
        ' on its last page.',
      ]),
    quiet('To match answers with people, or to pay bonuses, have it record “hire” from the link.'),
    paragraph(outwardLink(trial, 'Try the survey', 'button')),
  ]);
}
