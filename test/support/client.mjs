/** Calls the API with one key. `send` answers with any response; the verbs answer with the body of a 2xx, or throw. */
export class Client {
  /** `server` has a `url`, and may have a `check` that sees every response. */
  constructor(server, key, id) {
    Object.assign(this, { server, key, id });
  }

  as({ apiKey, id }) {
    return new Client(this.server, apiKey, id);
  }

  /** A platform's key, acting as an account. */
  actingAs(account) {
    return Object.assign(new Client(this.server, this.key, account), { account });
  }

  /** The same key, at another process. */
  at(url) {
    return new Client({ url, check: this.server.check }, this.key, this.id);
  }

  /** A string or a buffer is sent as it is, and anything else as JSON. */
  async send(method, path, body, headers = {}) {
    const response = await fetch(this.server.url + path, {
      method,
      redirect: 'manual',
      headers: {
        ...(body !== undefined && { 'content-type': 'application/json' }),
        ...(this.key && { authorization: `Bearer ${this.key}` }),
        ...(this.account && { 'crewbid-account': this.account }),
        ...headers,
      },
      body: typeof body === 'string' || Buffer.isBuffer(body) ? body : JSON.stringify(body),
    });
    // Unlike `response.text()`, this keeps a byte-order mark.
    const text = Buffer.from(await response.arrayBuffer()).toString();
    const isJson = /[/+]json/.test(response.headers.get('content-type')) && text !== '';
    const answer = {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    };
    this.server.check?.(method, path, answer);
    return answer;
  }

  get = (path) => this.#succeed('GET', path);
  post = (path, body) => this.#succeed('POST', path, body);
  put = (path, body) => this.#succeed('PUT', path, body);
  patch = (path, body) => this.#succeed('PATCH', path, body);
  delete = (path) => this.#succeed('DELETE', path);

  /** The status and code of an answer, such as `409 wrong_state`. */
  async verdict(method, path, body, headers) {
    const answer = await this.send(method, path, body, headers);
    return [answer.status, answer.body.code].filter(Boolean).join(' ');
  }

  /** Every item of a list. */
  async list(path, limit = 1000) {
    const items = [];
    const first = `${path}${path.includes('?') ? '&' : '?'}limit=${limit}`;
    for (let next = first; next;) {
      const { data, nextCursor } = await this.get(next);
      items.push(...data);
      next = nextCursor && `${first}&cursor=${nextCursor}`;
    }
    return items;
  }

  async #succeed(method, path, body) {
    const answer = await this.send(method, path, body);
    if (answer.status < 300) return answer.body;
    throw new Error(`${method} ${path} answered ${answer.status}: ${answer.body.detail}`);
  }
}
