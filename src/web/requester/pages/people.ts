import { html, type HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Page } from '../../../infrastructure/http/page.js';
import type { BlockView } from '../../../tasks/blocks/blocks.dto.js';
import { describeHire } from '../../../wording/hire.js';
import type { Form } from '../../kit/form.js';
import { panel, paragraph } from '../../kit/parts/blocks.js';
import { checkbox, form, hidden, selectField } from '../../kit/parts/controls.js';
import { link, linkButton, tabs } from '../../kit/parts/links.js';
import { pagedTable } from '../../kit/parts/table.js';
import { badge, said, stateBadge, under, when } from '../../kit/parts/text.js';
import { KINDS } from '../forms/kinds.js';
import type { View } from '../site.js';
import { pathOfJob } from './parts.js';

export const PEOPLE = '/hire/people';
const BLOCKED = `${PEOPLE}/blocked`;

function frame(tab: 'Hired' | 'Blocked', content: HtmlValue, typed?: Form): View {
  return {
    area: 'People',
    title: 'People',
    form: typed,
    content: [tabs('Which people', { Hired: PEOPLE, Blocked: BLOCKED }, tab), panel(content)],
  };
}

/** Each row is a person's latest hire. */
export function peopleView(
  hires: Page<HireView>,
  blocked: Set<string>,
  cursor: string | undefined,
  typed: Form,
): View {
  const listed = pagedTable(
    hires,
    { path: PEOPLE, query: { cursor } },
    [
      [
        'Tick',
        ({ workerId, workerName }) =>
          !blocked.has(workerId) &&
          checkbox(typed, { name: `worker-${workerId}`, label: workerName, isUnlabelled: true }),
      ],
      [
        'Person',
        ({ id, workerId, workerName }) => [
          link(`/hire/submissions/${id}`, workerName),
          ' ',
          blocked.has(workerId) && badge('Blocked', 'bad'),
        ],
      ],
      [
        'Latest job',
        ({ taskId, title, createdAt }) => [link(pathOfJob({ id: taskId }), title), under(when(createdAt))],
      ],
      [
        'State',
        (hire) => [
          stateBadge(describeHire(hire, 'requester')),
          hire.rating !== null && under(`Rated ${hire.rating} of 5`),
        ],
      ],
      [
        'Block',
        ({ workerId }) =>
          html`<button
            formaction="${PEOPLE}/${blocked.has(workerId) ? 'unblock' : 'block'}"
            name="worker"
            value="${workerId}"
          >
            ${blocked.has(workerId) ? 'Lift the block' : 'Block'}
          </button>`,
        'action',
      ],
    ],
    cursor
      ? 'Everybody on this page is on an earlier one.'
      : 'Those whom you hire appear here, and you can invite them again.',
  );
  if (hires.data.length === 0)
    return frame(
      'Hired',
      [listed, !cursor && paragraph(linkButton('/hire/new', 'New job', 'primary'))],
      typed,
    );
  const kinds = Object.entries(KINDS).map(([kind, { name }]): [string, string] => [kind, name]);
  const kind = html`<div class="pair">
    ${selectField(typed, { name: 'kind', label: 'Invite the ticked to a new' }, kinds)}
    <div></div>
  </div>`;
  // Enter presses a form's first button, which must not be one that blocks.
  return frame(
    'Hired',
    form(
      `${PEOPLE}/invite`,
      [html`<button hidden></button>`, hidden({ from: cursor }), listed, kind],
      'Invite them',
    ),
    typed,
  );
}

export function blocksView(
  blocks: Page<BlockView>,
  names: Map<string, string>,
  cursor: string | undefined,
): View {
  const listed = pagedTable(
    blocks,
    { path: BLOCKED, query: { cursor } },
    [
      [
        'Person',
        ({ workerId }) =>
          names.has(workerId) ? said(names.get(workerId)!) : 'Somebody whom you have not hired',
      ],
      ['Since', ({ createdAt }) => when(createdAt)],
      [
        'Block',
        ({ workerId }) =>
          form(`${PEOPLE}/unblock`, hidden({ worker: workerId, next: BLOCKED }), 'Lift the block', ''),
        'action',
      ],
    ],
    'You have blocked nobody. Somebody whom you block under Hired can take none of your jobs.',
  );
  return frame('Blocked', listed);
}
