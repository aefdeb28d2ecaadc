// Keeps what is typed into a form in the browser, until the server has it. The page's body says who is writing.
export {};

type Control = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement;

interface Draft {
  at: number;
  fields: Record<string, string>;
  /** For each field, a digest of what the server had put into it. */
  over: Record<string, number>;
}

const [MOST_DRAFTS, MOST_CHARACTERS, MOST_MS] = [50, 2_000_000, 30 * 86_400_000];
const MOST_FORM_BYTES = 1024 * 1024;

const { home, writer, taken, signedOut, brief } = document.body.dataset;
const [site, own] = [`crewbid ${home} `, `crewbid ${home} ${writer} `];

/** The operator cannot sign out, so their drafts end with the tab. Reaching either throws if storage is turned off. */
const store = (): Storage => (brief ? sessionStorage : localStorage);
const read = (key: string): Draft | null => JSON.parse(store().getItem(key) ?? 'null') as Draft | null;
const keysUnder = (start: string): string[] => Object.keys(store()).filter((key) => key.startsWith(start));
const keyOf = (form: HTMLFormElement): string => own + form.getAttribute('action');
const isTicked = (control: Control): control is HTMLInputElement & { type: 'checkbox' | 'radio' } =>
  /checkbox|radio/.test(control.type);
const controlsOf = (form: HTMLFormElement): Control[] => [
  ...form.querySelectorAll<Control>('textarea, select, input:not([type=hidden], [type=file], [name=key])'),
];

const named = (form: HTMLFormElement, name: string): Control[] =>
  controlsOf(form).filter((control) => control.name === name);
const element = (tag: string, properties: object): HTMLElement =>
  Object.assign(document.createElement(tag), properties);

/** Removes the drafts of other writers, those that are too old, and the oldest beyond the bounds. */
function prune(): void {
  const keys = keysUnder(site).sort((a, b) => read(b)!.at - read(a)!.at);
  let characters = 0;
  for (const [place, key] of keys.entries()) {
    characters += store().getItem(key)!.length;
    const isBeyond = place >= MOST_DRAFTS || (place > 0 && characters > MOST_CHARACTERS);
    const isForeign = signedOut || (writer && !key.startsWith(own));
    if (isBeyond || isForeign || Date.now() - read(key)!.at > MOST_MS) store().removeItem(key);
  }
}

/** A digest of what the page came with in these controls, which have one name. */
function digestOf(controls: Control[]): number {
  const served = controls.map((control) => {
    if (control instanceof HTMLSelectElement) return control.querySelector('[selected]')?.textContent;
    return isTicked(control) ? control.defaultChecked : control.defaultValue;
  });
  return [...served.join()].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) | 0, 0);
}

/** Only the fields that were touched are kept, so that a draft undoes no other change. */
function keep(form: HTMLFormElement, control: Control): void {
  const { name } = control;
  const { fields = {}, over = {} } = read(keyOf(form)) ?? {};
  fields[name] = isTicked(control) && !control.checked ? '' : control.value;
  over[name] = digestOf(named(form, name));
  store().setItem(keyOf(form), JSON.stringify({ at: Date.now(), fields, over }));
}

/** A field that the server has changed since it was typed into keeps the newer value, unless its writer says so. */
function restore(form: HTMLFormElement, draft: Draft, isAskedFor = false): void {
  const { fields, over } = draft;
  let [isRestored, isOutdated] = [false, false];
  for (const [name, value] of Object.entries(fields)) {
    const controls = named(form, name);
    const differs = (control: Control): boolean =>
      isTicked(control) ? control.checked !== (control.value === value) : control.value !== value;
    if (controls.length === 0 && form.querySelector('[data-paged]')) {
      // A form of several pages also sends what was typed on the others.
      form.append(element('input', { type: 'hidden', className: 'elsewhere', name, value }));
      isRestored = true;
    } else if (controls.some(differs) && !isAskedFor && over[name] !== digestOf(controls)) isOutdated = true;
    else
      for (const control of controls.filter(differs)) {
        if (isTicked(control)) control.checked = control.value === value;
        else control.value = value;
        control.closest('details')?.setAttribute('open', '');
        isRestored = true;
      }
  }
  const discard = (): void => {
    store().removeItem(keyOf(form));
    form.reset();
    form.querySelectorAll(':scope > .notice.draft, :scope > .elsewhere').forEach((added) => added.remove());
  };
  const button = (textContent: string, onclick: () => void): HTMLElement =>
    element('button', { type: 'button', textContent, onclick });
  if (isOutdated)
    say(
      form,
      'draft',
      'You typed something here that was not sent, and this has been changed since. ',
    ).append(
      button('Put what I typed back', () => restore(form, draft, true)),
      ' ',
      button('Discard it', discard),
    );
  else if (isRestored)
    say(form, 'draft', 'What you typed here before is back. It has not been sent. ').append(
      button('Discard it', discard),
    );
}

function say(form: HTMLFormElement, tone: 'draft' | 'bad', text: string): HTMLElement {
  const notice = element('p', { className: `notice ${tone}`, textContent: text });
  notice.setAttribute('role', tone === 'bad' ? 'alert' : 'status');
  form.querySelector(`:scope > .notice.${tone}`)?.remove();
  form.prepend(notice);
  return notice;
}

/** Shows the drafts of forms that the page no longer has, as when a deadline has passed. */
function showUnsent(card: HTMLElement): void {
  const drafts = card.dataset
    .unsent!.split(' ')
    .filter(Boolean)
    .flatMap((path) => keysUnder(own + path).map(read));
  for (const text of drafts.flatMap((draft) => Object.values(draft!.fields))) {
    if (card.textContent.includes(text.trim())) continue;
    if (card.hidden) card.append(element('h2', { textContent: 'What you wrote, which was not sent' }));
    card.append(element('p', { className: 'said', dir: 'auto', textContent: text }));
    card.hidden = false;
  }
}

function refuseTooLong(event: SubmitEvent): void {
  const form = event.target as HTMLFormElement;
  const typed = controlsOf(form).map(({ name, value }) => [name, value.replaceAll('\n', '\r\n')]);
  if (new URLSearchParams(typed).toString().length < MOST_FORM_BYTES - 1000) return;
  event.preventDefault();
  say(form, 'bad', 'This is too long to send. Shorten it, or send it as a file.').scrollIntoView();
}

addEventListener('submit', refuseTooLong);
// A page that Back takes from the browser's memory may be of a session that has ended.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());
if (taken) store().removeItem(own + taken);
prune();
if (writer) {
  for (const form of document.querySelectorAll<HTMLFormElement>('form[method=post]')) {
    const draft = read(keyOf(form));
    if (draft && controlsOf(form).length > 0) restore(form, draft);
    for (const control of controlsOf(form)) control.addEventListener('input', () => keep(form, control));
  }
  document.querySelectorAll<HTMLElement>('[data-unsent]').forEach(showUnsent);
}
