import { html, type HtmlValue } from '../../../formats/html.js';
import { groupThousands } from '../../../formats/numbers.js';
import type { HireWithWork } from '../../../hires/hires.service.js';
import type { Task } from '../../../infrastructure/database/generated/client.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { LabelRow } from '../../../items/labels/labels-file.js';
import type { TaskReport } from '../../../records/report/task/report-data.js';
import { type Job, sumOf } from '../../../rounds/jobs/job.js';
import { describeHire } from '../../../wording/hire.js';
import { card, paragraph, quiet } from '../../kit/parts/blocks.js';
import { asText, itemInput } from '../../kit/parts/item.js';
import { link, linkButton, tabs } from '../../kit/parts/links.js';
import { pagedTable } from '../../kit/parts/table.js';
import { said, stateBadge, under } from '../../kit/parts/text.js';
import type { Asked } from '../../kit/routes.js';
import type { View } from '../site.js';
import { jobFrame, pathOfJob } from './parts.js';
import { signsOf } from './submissions.js';

export const DOUBTFUL = 0.8;
const LONGEST = 300;

/** A job with labels has those, unless it has too many answers for a consensus. Any other has its hires' work. */
interface Results {
  job: Job;
  task: Task;
  labels?: Page<LabelRow>;
  report?: TaskReport;
  work?: Page<HireWithWork>;
}

export function resultsView(results: Results, { cursor, show }: Asked): View {
  const { job, task, labels, work } = results;
  const path = pathOfJob(job);
  const place = { path: `${path}/results`, query: { cursor, show } };
  if (!job.hasHires)
    return jobFrame(
      job,
      'Results',
      card('No results yet', [
        paragraph('They appear here as people send their work.'),
        paragraph(linkButton(path, 'See how the job stands')),
      ]),
    );
  const download = (name: string, kind: 'primary' | '' = ''): HtmlValue =>
    linkButton(`${path}/${name}.csv`, `Download the ${name}`, kind);
  const files = card('Files for a spreadsheet', [
    html`<div class="row">
      ${labels && download('labels', 'primary')}${download('participants', job.kind === 'survey' ? 'primary' : '')}${job.kind !== 'survey' && download('answers')}
    </div>`,
    job.kind === 'survey' &&
      quiet(
        'Your survey tool has what people answered. Its “hire” is the hire_id in the file of participants.',
      ),
    task.sharedAttributes.length > 0 &&
      quiet(
        'The file of participants has each person’s answers about ',
        said(task.sharedAttributes.join(', ')),
        '.',
      ),
    !labels && !work && quiet('This job has too many answers for its labels to be worked out here.'),
  ]);
  const listed =
    work &&
    card(
      'What people sent',
      pagedTable(
        work,
        place,
        [
          [
            'Person',
            ({ id, workerName, skill }) => [
              link(`/hire/submissions/${id}`, workerName),
              skill && under(said(skill)),
            ],
          ],
          [
            'Work',
            (hire) => [
              hire.result !== null && paragraph(said(asText(hire.result), LONGEST)),
              hire.hasSentFile && under(link(`/hire/submissions/${hire.id}`, 'Their files')),
              signsOf(hire),
            ],
          ],
          ['State', (hire) => stateBadge(describeHire(hire, 'requester'))],
        ],
        'Nobody is on this page.',
      ),
    );
  return jobFrame(job, 'Results', [files, listed, labels && labelsCard(results, labels, place)], {
    showsItem: true,
  });
}

function labelsCard(
  { report }: Results,
  labels: Page<LabelRow>,
  place: { path: string; query: Asked },
): HtmlValue {
  const { total = 0, bins = [] } = report?.labels ?? {};
  const doubtful = sumOf(bins.slice(0, DOUBTFUL * bins.length), (count) => count);
  const [all, inDoubt] = [
    `All ${groupThousands(total)}`,
    `${groupThousands(doubtful)} below ${100 * DOUBTFUL}% sure`,
  ];
  return card(
    'Labels',
    [
      pagedTable(
        labels,
        place,
        [
          [
            'Item',
            ({ input, externalId }) => [
              itemInput(JSON.parse(input), LONGEST),
              externalId && under(said(externalId)),
            ],
          ],
          ['Label', ({ label }) => html`<strong>${said(label)}</strong>`],
          ['How sure', ({ confidence }) => `${Math.floor(100 * confidence)}%`, 'number'],
          ['Answers', ({ answerCount }) => answerCount, 'number'],
        ],
        total > 0 ? 'No label is in doubt.' : 'Labels appear here as people submit their sets.',
      ),
      total > 0 &&
        quiet(
          'Work counts once it is submitted, unless you reject it. Items whose label you gave are not listed.',
        ),
    ],
    total > 0 &&
      tabs(
        'Which labels',
        { [all]: place.path, [inDoubt]: `${place.path}?show=doubtful` },
        place.query.show ? inDoubt : all,
      ),
  );
}
