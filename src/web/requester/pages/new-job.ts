import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Form } from '../../kit/form.js';
import { card, folded, panel, paragraph } from '../../kit/parts/blocks.js';
import { form, hidden, leaveButton, selectField, textArea, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { aboutMatching, audienceFields } from '../forms/audience.js';
import { itemsUploadForm } from '../forms/columns.js';
import type { Context, JobForm } from '../forms/job-form.js';
import { KINDS } from '../forms/kinds.js';
import type { View } from '../site.js';

export function kindCards(): Html {
  const cards = Object.entries(KINDS).map(([kind, { name, about }]) =>
    card(name, [paragraph(about), paragraph(linkButton(`/hire/new/${kind}`, titleOf(name), 'primary'))]),
  );
  return html`<div class="cards">${cards}</div>`;
}

export function kindsView(): View {
  return {
    area: 'New job',
    title: 'New job',
    lead: 'You see what it costs before anything starts.',
    content: kindCards(),
  };
}

function titleOf(name: string): string {
  return `New ${name === 'Labelling' ? 'labelling job' : name.toLowerCase()}`;
}

function frame({ name }: JobForm, { source }: Context, typed: Form): Omit<View, 'content'> {
  return {
    area: 'New job',
    title: source ? 'Run it again' : titleOf(name),
    lead: source && link(`/hire/jobs/${source.task.id}`, source.task.title),
    form: typed,
    isNarrow: true,
  };
}

export function uploadView(kind: JobForm, context: Context, typed: Form): View {
  const { path, file } = context;
  return {
    ...frame(kind, context, typed),
    content: panel(itemsUploadForm(path, typed), file && paragraph(link(path, `Keep ${file.name}`))),
  };
}

/** `isCounted` says that the requester has just asked how many people match. */
export function newJobView(
  kind: JobForm,
  context: Context,
  typed: Form,
  matching: number,
  isCounted = false,
): View {
  const { path, currencies, questions } = context;
  const { before, work, pay, more } = kind.parts(typed, context);
  const fields = (...parts: HtmlValue[]): Html => html`<div class="fields">${parts}</div>`;
  const count = html`<div class="row spread">
    <p role="status">${aboutMatching(matching)} ${questions.length > 0 ? 'match' : 'are on this site'}.</p>
    ${questions.length > 0 && html`<button name="leave" value="${path}?counted=yes" formnovalidate ${isCounted && 'autofocus'}>Count again</button>`}
  </div>`;
  const moreMarkup = html`${more}`.toString();
  const isMoreOpen = [...Object.keys(typed.values), ...Object.keys(typed.errors)].some((name) =>
    moreMarkup.includes(`name="${name}"`),
  );
  const cards = [
    // Enter presses a form's first button.
    html`<button hidden></button>`,
    hidden({ seed: typed.values.seed }),
    before,
    card(
      'The work',
      fields(
        textField(typed, { name: 'title', label: 'Title' }),
        textArea(typed, {
          name: 'description',
          label: 'Description',
          hint: 'People read it before they take the job.',
        }),
        work,
      ),
    ),
    card(
      'Pay and hiring',
      fields(
        currencies.length > 1 &&
          selectField(
            typed,
            { name: 'currency', label: 'Currency' },
            currencies.map((code): [string, string] => [code, code]),
          ),
        pay,
      ),
    ),
    card('Who may take it', [audienceFields(typed, context, kind.takesQuotas), count]),
    more && panel(folded(kind.moreTitle, fields(more), isMoreOpen)),
  ];
  return {
    ...frame(kind, context, typed),
    content: form(path, cards, 'Review the job', 'primary', leaveButton('/hire', 'Save as a draft')),
  };
}
