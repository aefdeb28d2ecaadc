import { randomBytes } from 'node:crypto';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

const [ENTITY, characterOf] = [/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]];

/** What a reader sees of a page. */
export const textOf = (markup) =>
  markup
    .replace(/<(style|script)[ >][^]*?<\/\1>/g, '')
    .replace(/<\/?(bdi|strong|time|a|span)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(ENTITY, characterOf)
    .replace(/\s+/g, ' ');

/** The names and values of a page's hidden fields. */
export const hiddenFieldsOf = (markup) =>
  [...markup.matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g)].map(([, name, value]) => [name, value]);

/**
 * The forms that a page posts, each with its fields as they stand, the other choices of its lists, and by the text of each
 * button the field that it adds.
 */
export function formsOf(markup) {
  const attribute = (tag, name) =>
    new RegExp(`\\s${name}="([^"]*)"`).exec(tag)?.[1].replace(ENTITY, characterOf);
  return [...markup.matchAll(/(<form[^>]*method="post"[^>]*>)([^]*?)<\/form>/g)].map(([, opening, inner]) => {
    const form = { action: attribute(opening, 'action'), fields: {}, choices: {}, buttons: {} };
    for (const [tag] of inner.matchAll(/<input[^>]*>/g)) {
      const isUnticked = /checkbox|radio/.test(attribute(tag, 'type')) && !/\schecked/.test(tag);
      if (!isUnticked) form.fields[attribute(tag, 'name')] = attribute(tag, 'value') ?? 'on';
    }
    for (const [, kind, tag, content] of inner.matchAll(/<(textarea|select|button)([^>]*)>([^]*?)<\/\1>/g)) {
      const name = attribute(tag, 'name');
      if (kind === 'textarea') form.fields[name] = content.replace(/^\n/, '').replace(ENTITY, characterOf);
      else if (kind === 'button')
        form.buttons[textOf(content).trim()] = name ? { [name]: attribute(tag, 'value') } : {};
      else {
        const [first, ...others] = [...content.matchAll(/value="([^"]*)"/g)].map(([, value]) => value);
        form.fields[name] = /value="([^"]*)" selected/.exec(content)?.[1] ?? first;
        form.choices[name] = others;
      }
    }
    delete form.buttons[''];
    return form;
  });
}

/** A browser without a screen: it keeps its cookies, and follows no redirect unless told to. */
export class Visitor {
  /** That of the session, and the one that carries a notice. */
  cookie = '';
  flash = '';

  /** `headers` go with every request. */
  constructor(server, headers = {}) {
    Object.assign(this, { server, headers });
  }

  static operator(server) {
    return new Visitor(server, { authorization: `Bearer ${server.operator.key}`, accept: 'text/html' });
  }

  static async signedIn(server, { key }, home = '/crew') {
    const visitor = new Visitor(server);
    await visitor.post(`${home}/sign-in/key`, { key });
    if (!visitor.cookie) throw new Error('The key did not sign in');
    return visitor;
  }

  get(path, headers) {
    return this.send('GET', path, undefined, headers);
  }

  /** Each call is another copy of the form, unless it is given `once`. */
  post(path, fields = {}, headers = {}) {
    const body = new URLSearchParams({ once: randomBytes(24).toString('base64url'), ...fields });
    return this.send('POST', path, body, headers);
  }

  upload(path, name, content, once = randomBytes(24).toString('base64url')) {
    const body = new FormData();
    body.set('once', once);
    body.set('file', new Blob([content]), name);
    return this.send('POST', path, body);
  }

  /** The text of the page to which a form leads. */
  async submit(path, fields) {
    return (await this.follow(await this.post(path, fields))).text;
  }

  async read(path) {
    return (await this.open(path)).text;
  }

  async open(path) {
    return this.follow(await this.get(path));
  }

  follow(answer) {
    return answer.location ? this.open(answer.location) : answer;
  }

  /** Presses a button of a page, with some fields filled in and the others as they stand, and returns the next page. */
  async press(page, button, typed = {}) {
    const form = formsOf(page.markup).find(({ buttons }) => button in buttons);
    if (!form) throw new Error(`There is no button “${button}” on: ${page.text}`);
    const body = new URLSearchParams({ ...form.fields, ...form.buttons[button], ...typed });
    const send = (path) => this.send('POST', path, body, { referer: page.url });
    const answer = await send(form.action);
    return this.follow(answer.status === 307 ? await send(answer.location) : answer);
  }

  async send(method, path, body, headers = {}) {
    const url = new URL(path, this.server.url);
    const response = await fetch(this.server.url + url.pathname + url.search, {
      method,
      body,
      redirect: 'manual',
      headers: { cookie: [this.cookie, this.flash].filter(Boolean).join('; '), ...this.headers, ...headers },
    });
    const markup = await response.text();
    for (const line of response.headers.getSetCookie())
      this[line.startsWith('crewbid_flash') ? 'flash' : 'cookie'] = line.split(';')[0].replace(/^\w+=$/, '');
    const { status, headers: all } = response;
    return {
      url: response.url,
      status,
      headers: all,
      location: all.get('location'),
      markup,
      get text() {
        return textOf(markup);
      },
    };
  }
}
