import type { LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import http from 'node:http';
import https from 'node:https';
import { isIP, type LookupFunction } from 'node:net';
import ipaddr from 'ipaddr.js';
import { Webhook } from 'standardwebhooks';
import { within } from '../../infrastructure/time.js';

export type Resolver = (hostname: string) => Promise<LookupAddress[]>;

export interface Message {
  url: string;
  /** Each signs it. There are two while a rotation overlaps. */
  secrets: string[];
  id: string;
  body: string;
}

export interface Reply {
  status: number;
  /** The `Retry-After` header, as it came. */
  retryAfter?: string;
}

const RESOLVE_MS = 5000;
const ANSWER_MS = 15_000;

/** Only global unicast counts, so loopback, private, link-local and every tunnelled or reserved range do not. */
export function isPublicAddress(address: string): boolean {
  const parsed = ipaddr.process(address);
  const assigned = parsed.kind() === 'ipv4' || parsed.match(ipaddr.parseCIDR('2000::/3'));
  return assigned && parsed.range() === 'unicast';
}

export class WebhookSender {
  constructor(
    private readonly allowPrivate: boolean,
    private readonly resolve: Resolver = (hostname) => lookup(hostname, { all: true }),
  ) {}

  /** A redirect is a status like any other, and is not followed. */
  async send({ url, secrets, id, body }: Message): Promise<Reply> {
    const target = new URL(url);
    const addresses = await this.allowedAddresses(target.hostname.replace(/^\[|\]$/g, ''));
    // The socket goes to the addresses that were checked. A second lookup could give others.
    const pinned: LookupFunction = (_host, { all }, answer) =>
      process.nextTick(() =>
        all ? answer(null, addresses) : answer(null, addresses[0].address, addresses[0].family),
      );

    const sentAt = new Date();
    const options = {
      method: 'POST',
      agent: false,
      lookup: pinned,
      signal: AbortSignal.timeout(ANSWER_MS),
      headers: {
        'content-type': 'application/json',
        'user-agent': 'Crewbid',
        'webhook-id': id,
        'webhook-timestamp': Math.floor(sentAt.getTime() / 1000),
        'webhook-signature': secrets.map((secret) => new Webhook(secret).sign(id, sentAt, body)).join(' '),
      },
    };
    return new Promise((resolve, reject) => {
      const request = (target.protocol === 'https:' ? https : http).request(target, options, (response) => {
        resolve({ status: response.statusCode!, retryAfter: response.headers['retry-after'] });
        response.destroy();
      });
      request.on('error', (error) =>
        reject(options.signal.aborted ? new Error(`No answer within ${ANSWER_MS} ms`) : error),
      );
      request.on('close', () => reject(new Error('The receiver closed the connection without an answer')));
      request.end(body);
    });
  }

  private async allowedAddresses(host: string): Promise<LookupAddress[]> {
    const family = isIP(host);
    const addresses = family ? [{ address: host, family }] : await within(RESOLVE_MS, this.resolve(host));
    if (!this.allowPrivate && !addresses.every(({ address }) => isPublicAddress(address))) {
      throw new Error(
        `Refused: ${host} is a private, loopback or link-local address, which takes WEBHOOK_ALLOW_PRIVATE`,
      );
    }
    return addresses;
  }
}
