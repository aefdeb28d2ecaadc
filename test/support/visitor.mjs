import { randomBytes } from 'node:crypto';

const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };

/** What a reader sees of a page. */
export const textOf = (markup) =>
  markup
    .replace(/<(style|script)>[^]*?<\/\1>/g, '')
    .replace(/<\/?(bdi|strong|time|a|span)\b[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name])
    .replace(/\s+/g, ' ');

/** The names and values of a page's hidden fields. */
export const hiddenFieldsOf = (markup) =>
  [...markup.matchAll(/type="hidden" name="(.*?)" value="(.*?)"/g)].map(([, name, value]) => [name, value]);

/** A browser without a screen: it keeps its cookie, and follows no redirect unless told to. */
export class Visitor {
  cookie = '';

  constructor(server) {
    this.server = server;
  }

  static async signedIn(server, { key }) {
    const visitor = new Visitor(server);
    await visitor.post('/crew/sign-in/key', { key });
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
    const answer = await this.post(path, fields);
    return answer.location ? this.read(answer.location) : answer.text;
  }

  async read(path) {
    const answer = await this.get(path);
    return answer.location ? this.read(answer.location) : answer.text;
  }

  async send(method, path, body, headers = {}) {
    const url = new URL(path, this.server.url);
    const response = await fetch(this.server.url + url.pathname + url.search, {
      method,
      body,
      redirect: 'manual',
      headers: { cookie: this.cookie, ...headers },
    });
    const markup = await response.text();
    const setCookie = response.headers.get('set-cookie');
    if (setCookie) this.cookie = setCookie.split(';')[0].replace(/^\w+=$/, '');
    const { status, headers: all } = response;
    return {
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
