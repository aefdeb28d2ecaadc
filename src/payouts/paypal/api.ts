import { plainNote } from '../../formats/tables/csv-writer.js';
import { describeError } from '../../infrastructure/errors.js';
import type { PayPalAccount } from '../../infrastructure/settings.js';
import type { BatchTransfer } from '../batches/transfers.js';
import { paypalAmount } from './rules.js';

export const ANSWER_MS = 12_000;

const PAGE_SIZE = 1000;
/** Far more than a batch holds, so that a report without an end is given up. */
const MOST_ITEMS = 20_000;
const MOST_BYTES = 16 * 1024 * 1024;
const TOKEN_MARGIN_MS = 60_000;
const PAYOUTS = '/v1/payments/payouts';

/** Nothing in an answer is taken on trust, so all of it is optional. */
interface PayPalError {
  name?: string;
  debug_id?: string;
  details?: { field?: string; issue?: string; link?: { href?: string }[] }[];
}

export interface PayPalMoney {
  value?: string;
  currency?: string;
}

export interface PayPalItem {
  transaction_status?: string;
  payout_item?: { sender_item_id?: string; amount?: PayPalMoney };
  payout_item_fee?: PayPalMoney;
  errors?: PayPalError;
}

export interface PayPalReport {
  status?: string;
  /** An estimate for the whole batch. */
  fees?: PayPalMoney;
  items: PayPalItem[];
}

/** A failure that will not pass until the operator does something. */
export class NeedsOperator extends Error {}

interface Answer {
  status: number;
  body: PayPalError & {
    access_token?: string;
    expires_in?: number;
    batch_header?: { payout_batch_id?: string; batch_status?: string; fees?: PayPalMoney };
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

  /**
   * Gets a token unless the last one is still good. Once this succeeds, a failure of `send` leaves its fate unknown.
   */
  async signIn(): Promise<string> {
    if (this.hasToken()) return this.token!.value;
    const { clientId, clientSecret } = this.account;
    const headers = {
      authorization: `Basic ${btoa(`${clientId}:${clientSecret}`)}`,
      'content-type': 'application/x-www-form-urlencoded',
    };
    const answer = await this.fetch('/v1/oauth2/token', {
      method: 'POST',
      headers,
      body: 'grant_type=client_credentials',
    });
    const { status, body } = answer;
    if (status === 429 || status >= 500) throw new Error(this.describe(answer));
    if (status !== 200 || typeof body.access_token !== 'string' || !/^[!-~]+$/.test(body.access_token)) {
      throw new NeedsOperator(
        `PayPal gave no token (${status}). Check PAYPAL_CLIENT_ID and PAYPAL_CLIENT_SECRET.`,
      );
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

  /** A batch's status, with all of its items. `beforeEachWait` runs before every call to PayPal. */
  async read(batchId: string, beforeEachWait?: () => Promise<void>): Promise<PayPalReport> {
    const get = async (path: string): Promise<Answer> => {
      if (!this.hasToken()) await beforeEachWait?.();
      const token = await this.signIn();
      await beforeEachWait?.();
      return this.call(token, path);
    };
    const items: PayPalItem[] = [];
    for (let page = 1; items.length < MOST_ITEMS; page++) {
      const path = `${PAYOUTS}/${batchId}?page=${page}&page_size=${PAGE_SIZE}&total_required=true`;
      let answer = await get(path);
      if (answer.status === 401) answer = await get(path);
      if ([401, 403, 404].includes(answer.status)) throw new NeedsOperator(this.describe(answer));
      if (answer.status !== 200) throw new Error(this.describe(answer));
      const { items: own = [], total_pages: pages, batch_header: header } = answer.body;
      items.push(...own);
      const isLast = own.length === 0 || (pages === undefined ? own.length < PAGE_SIZE : page >= pages);
      if (isLast) return { status: header?.batch_status, fees: header?.fees, items };
    }
    throw new NeedsOperator('PayPal lists far more items than were sent.');
  }

  private hasToken(): boolean {
    return this.token !== undefined && this.token.endsAt > Date.now();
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
    const place = fields.length > 0 ? ` for ${fields.slice(0, 5).join(', ')}` : '';
    const debugId = body.debug_id === this.account.clientSecret ? '' : debugIdOf(body);
    return `PayPal answered ${[status, codeOf(body.name)].filter(Boolean).join(' ')}${place}${debugId}.`;
  }
}

/** One of PayPal's own names, such as RECEIVER_UNREGISTERED, and no other text. */
export function codeOf(name: unknown): string | undefined {
  return typeof name === 'string' && /^[A-Z_]{1,60}$/.test(name) ? name : undefined;
}

/** What PayPal's support asks for, to follow a message. It is shorter than any token. */
export function debugIdOf({ debug_id: id }: PayPalError = {}): string {
  return typeof id === 'string' && /^[\w-]{1,32}$/.test(id) ? ` (debug_id ${id})` : '';
}
