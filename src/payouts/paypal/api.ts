import { plainNote } from '../../formats/tables/csv-writer.js';
import { describeError } from '../../infrastructure/errors.js';
import type { PayPalAccount } from '../../infrastructure/settings.js';
import type { BatchTransfer } from '../batches/transfers.js';
import { paypalAmount } from './rules.js';

export const ANSWER_MS = 12_000;

const PAGE_SIZE = 1000;
const MOST_PAGES = 20;
const MOST_BYTES = 16 * 1024 * 1024;
const TOKEN_MARGIN_MS = 60_000;
const PAYOUTS = '/v1/payments/payouts';

/** Nothing in an answer is taken on trust, so all of it is optional. */
interface PayPalError {
  name?: string;
  message?: string;
  details?: { field?: string; issue?: string; link?: { href?: string }[] }[];
}

export interface PayPalItem {
  transaction_status?: string;
  payout_item?: { sender_item_id?: string; amount?: { value?: string; currency?: string } };
  errors?: PayPalError;
}

interface Answer {
  status: number;
  body: PayPalError & {
    access_token?: string;
    expires_in?: number;
    batch_header?: { payout_batch_id?: string; batch_status?: string };
    total_pages?: number;
    items?: PayPalItem[];
  };
}

export type Handover =
  | { kind: 'taken'; batchId: string }
  /** PayPal did not act on this request, and may on the next. */
  | { kind: 'put off'; cause: string }
  /** `badAddresses` are places in the list of transfers. */
  | { kind: 'refused'; cause: string; badAddresses: number[] };

/** PayPal's Payouts API. It calls no address but the operator's, and no secret gets into what it returns or throws. */
export class PayPalApi {
  private token?: { value: string; endsAt: number };

  constructor(private readonly account: PayPalAccount) {}

  /** Gets a token unless the last one is still good. Once this succeeds, a failure of `send` leaves its fate unknown. */
  async signIn(): Promise<string> {
    if (this.token && this.token.endsAt > Date.now()) return this.token.value;
    const { clientId, clientSecret } = this.account;
    const headers = {
      authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}`,
      'content-type': 'application/x-www-form-urlencoded',
    };
    const { status, body } = await this.fetch('/v1/oauth2/token', {
      method: 'POST',
      headers,
      body: 'grant_type=client_credentials',
    });
    if (status !== 200 || typeof body.access_token !== 'string' || !/^[!-~]+$/.test(body.access_token)) {
      throw new Error(`PayPal gave no token (${status}). Check PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET.`);
    }
    const lifeMs = 1000 * (Number(body.expires_in) || 0);
    this.token = {
      value: body.access_token,
      endsAt: Date.now() + Math.max(lifeMs / 2, lifeMs - TOKEN_MARGIN_MS),
    };
    return this.token.value;
  }

  /** PayPal pays one `senderBatchId` once in 30 days. @throws if it may or may not have taken the batch. */
  async send(
    token: string,
    senderBatchId: string,
    currency: string,
    transfers: BatchTransfer[],
  ): Promise<Handover> {
    const items = transfers.map(({ reference, recipient, amount, note }) => ({
      recipient_type: 'EMAIL',
      receiver: recipient,
      amount: { value: paypalAmount(amount, currency), currency },
      note: plainNote(note),
      sender_item_id: reference,
    }));
    const answer = await this.call(token, PAYOUTS, {
      sender_batch_header: { sender_batch_id: senderBatchId },
      items,
    });
    const { status, body } = answer;
    const details = Array.isArray(body.details) ? body.details : [];
    const repeat = details.find(({ field }) => /sender_batch_id/i.test(field ?? ''));
    // Only the id is taken from the link to the first batch. Its host is never called.
    const batchId =
      status < 300
        ? body.batch_header?.payout_batch_id
        : /\/payouts\/([^/?#]+)/.exec(repeat?.link?.[0]?.href ?? '')?.[1];
    if (batchId && /^[\w-]{1,100}$/.test(batchId)) return { kind: 'taken', batchId };
    if (status === 401 || status === 429) return { kind: 'put off', cause: this.describe(answer) };
    if (repeat || ![400, 403, 422].includes(status) || !body.name) throw new Error(this.describe(answer));
    const badAddresses = details
      .flatMap(({ field }) => /^items\[(\d+)\]\.receiver$/.exec(field ?? '')?.[1] ?? [])
      .map(Number);
    return { kind: 'refused', cause: this.describe(answer), badAddresses };
  }

  /** A batch's status, with all of its items. */
  async read(batchId: string): Promise<{ status?: string; items: PayPalItem[] }> {
    const items: PayPalItem[] = [];
    for (let page = 1; ; page++) {
      const path = `${PAYOUTS}/${batchId}?page=${page}&page_size=${PAGE_SIZE}&total_required=true`;
      let answer = await this.call(await this.signIn(), path);
      if (answer.status === 401) answer = await this.call(await this.signIn(), path);
      if (answer.status !== 200) throw new Error(this.describe(answer));
      const { items: own = [], total_pages: pages, batch_header: header } = answer.body;
      items.push(...own);
      const isLast = pages === undefined ? own.length < PAGE_SIZE : page >= pages;
      if (isLast || page === MOST_PAGES) return { status: header?.batch_status, items };
    }
  }

  private async call(token: string, path: string, body?: object): Promise<Answer> {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const answer = await this.fetch(path, {
      method: body ? 'POST' : 'GET',
      headers,
      body: JSON.stringify(body),
    });
    if (answer.status === 401) this.token = undefined;
    return answer;
  }

  private async fetch(path: string, init: RequestInit): Promise<Answer> {
    const pieces: Uint8Array[] = [];
    let status: number;
    try {
      const response = await fetch(this.account.url + path, {
        ...init,
        redirect: 'error',
        signal: AbortSignal.timeout(ANSWER_MS),
      });
      let size = 0;
      for await (const piece of (response.body ?? []) as AsyncIterable<Uint8Array>) {
        if ((size += piece.length) > MOST_BYTES) throw new Error('the answer is too long');
        pieces.push(piece);
      }
      ({ status } = response);
    } catch (error) {
      throw new Error(`PayPal did not answer: ${describeError((error as Error).cause ?? error)}.`, {
        cause: error,
      });
    }
    try {
      return { status, body: (JSON.parse(Buffer.concat(pieces).toString()) as Answer['body'] | null) ?? {} };
    } catch {
      return { status, body: {} };
    }
  }

  /** Only PayPal's codes are repeated. Its free text can quote an address, or a token. */
  private describe({ status, body }: Answer): string {
    const fields = (Array.isArray(body.details) ? body.details : [])
      .map(({ field }) => field)
      .filter((field) => /^[\w.[\]]{1,40}$/.test(field ?? ''));
    return `PayPal answered ${[status, codeOf(body.name)].filter(Boolean).join(' ')}${fields.length > 0 ? ` for ${fields.slice(0, 5).join(', ')}` : ''}.`;
  }
}

/** One of PayPal's own names, such as RECEIVER_UNREGISTERED, and no other text. */
export function codeOf(name: unknown): string | undefined {
  return typeof name === 'string' && /^[A-Z_]{1,60}$/.test(name) ? name : undefined;
}
