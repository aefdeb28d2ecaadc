import { newToken } from '../../../accounts/keys.js';
import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import type { Form } from '../form.js';
import { under } from './text.js';

const INPUT_KINDS = {
  text: html`type="text"`,
  email: html`type="email" autocomplete="email"`,
  amount: html`type="text" inputmode="decimal" autocomplete="off"`,
  count: html`type="text" inputmode="numeric" autocomplete="off"`,
  url: html`type="text" inputmode="url" autocapitalize="none" spellcheck="false"`,
  time: html`type="datetime-local"`,
  code: html`type="text" autocomplete="off" autocapitalize="none" spellcheck="false"`,
};

interface Control {
  name: string;
  /** Only where a page has several fields of one name. */
  id?: string;
  label: string;
  hint?: string;
  /** Only for one that is unlabelled. */
  placeholder?: string;
  /** In a table, whose heading says the same. */
  isUnlabelled?: boolean;
  /** Chooses a phone's keyboard, and what a browser offers to fill in. */
  holds?: keyof typeof INPUT_KINDS;
}

/**
 * A form that acts once, however often it is sent. Only the page's next step has a primary button. `others` are
 * buttons that leave it.
 */
export function form(
  action: string,
  fields: HtmlValue,
  button: string,
  kind: 'primary' | '' = 'primary',
  others: HtmlValue = false,
): Html {
  return html`<form class="fields" method="post" action="${action}">
    ${hidden({ once: newToken() })}${fields}
    <div class="row"><button class="${kind}">${button}</button>${others}</div>
  </form>`;
}

/** Leads from a form to a page of the same site. What was typed is kept as a draft, so the route needs `draft`. */
export function leaveButton(page: string, text: string): Html {
  return html`<button name="leave" value="${page}" formnovalidate>${text}</button>`;
}

/** A form into which the browser offers no earlier entries, as they would be the amounts and references of others. */
export function postForm(action: string, fields: HtmlValue, button: string): Html {
  return html`<form class="fields" method="post" action="${action}" autocomplete="off">
    ${fields}
    <div><button class="primary">${button}</button></div>
  </form>`;
}

export function postButton(action: string, text: string): Html {
  return html`<form method="post" action="${action}"><button>${text}</button></form>`;
}

export function hidden(values: Form['values']): Html[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : html`<input type="hidden" name="${name}" value="${value}" />`,
  );
}

export function searchForm(action: string, label: string, { q, ...kept }: Form['values']): Html {
  return html`<form class="row search" role="search" action="${action}">
    <input type="search" name="q" value="${q}" maxlength="254" aria-label="${label}" placeholder="${label}" />
    ${hidden(kept)}<button>Search</button>
  </form>`;
}

export function textField(form: Form, control: Control): Html {
  return labelled(
    form,
    control,
    html`<input
      ${INPUT_KINDS[control.holds ?? 'text']}
      ${attributes(form, control)}
      value="${form.values[control.name]}"
    />`,
  );
}

export function textArea(form: Form, control: Control, rows = 3): Html {
  // A browser drops the first line break of the text, so one is added for it.
  // prettier-ignore
  return labelled(form, control, html`<textarea rows="${rows}" dir="auto" ${attributes(form, control)}>\n${form.values[control.name]}</textarea>`);
}

/** A form that sends one file, in the field `file`. */
export function fileForm(
  action: string,
  typed: Form,
  words: Omit<Control, 'name'>,
  button: string,
  kind: 'primary' | '' = 'primary',
): Html {
  const control = { ...words, name: 'file' };
  return html`<form class="fields" method="post" action="${action}" enctype="multipart/form-data">
    ${hidden({ once: newToken() })}${labelled(typed, control, html`<input type="file" required ${attributes(typed, control)} />`)}
    <div><button class="${kind}">${button}</button></div>
  </form>`;
}

/** Give the choices as a list if some values are numbers, which an object would put first. */
export function selectField(
  form: Form,
  control: Control,
  choices: Record<string, string> | [value: string, text: string][],
): Html {
  const options = (Array.isArray(choices) ? choices : Object.entries(choices)).map(
    ([value, text]) =>
      html`<option value="${value}" ${value === form.values[control.name] && 'selected'}>${text}</option>`,
  );
  return labelled(
    form,
    control,
    html`<select ${attributes(form, control)}>
      ${options}
    </select>`,
  );
}

export function checkbox(form: Form, control: Control): Html {
  const { name, label, hint } = control;
  return html`<div>
    <label class="choice">
      <input type="checkbox" ${attributes(form, control)} ${form.values[name] && 'checked'} />
      <span class="${control.isUnlabelled && 'unseen'}">${label}${hint && under(hint)}</span>
    </label>
    ${cause(form, name)}
  </div>`;
}

export function radios(form: Form, { name, label }: Control, choices: Record<string, HtmlValue>): Html {
  const buttons = Object.entries(choices).map(
    ([value, text]) =>
      html`<label class="choice">
        <input
          type="radio"
          name="${name}"
          value="${value}"
          ${value === form.values[name] && 'checked'}
        /><span>${text}</span>
      </label>`,
  );
  return html`<fieldset ${form.errors[name] && html`aria-describedby="${name}-cause"`}>
    <legend>${label}</legend>
    ${buttons}${cause(form, name)}
  </fieldset>`;
}

function labelled(form: Form, { name, id = name, label, hint, isUnlabelled }: Control, input: Html): Html {
  return html`<div>
    <label for="${id}" class="${isUnlabelled && 'unseen'}">${label}</label
    >${hint && under(hint)}${input}${cause(form, name)}
  </div>`;
}

function attributes({ errors }: Form, { name, id = name, placeholder }: Control): Html {
  return html`id="${id}" name="${name}"${placeholder && html` placeholder="${placeholder}"`}
  ${errors[name] && html`aria-invalid="true" aria-describedby="${name}-cause" autofocus`}`;
}

export function cause({ errors }: Form, name: string): HtmlValue {
  return errors[name] && html`<p class="cause" id="${name}-cause">${errors[name]}</p>`;
}
