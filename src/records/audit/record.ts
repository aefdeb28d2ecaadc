import type { Hire, Outcome, Terms } from '../../auction/index.js';
import { RoundDigest } from './digest.js';

export const LATEST_FORMAT = 3;

/** Version 2 adds `frugal` and lots, and 3 `market`. Any other round keeps version 1, which every release can verify. */
export function formatVersionOf({ mechanism, lots }: Terms): number {
  if (mechanism === 'market') return 3;
  return mechanism === 'frugal' || lots !== undefined ? 2 : 1;
}

export interface AuditBid {
  /** The bid's receipt, which stands for its worker throughout the record. */
  worker: string;
  salt: string;
  amount: number;
  value: number;
  skills: string[];
  attributes: Record<string, string>;
  /** In a round with lots, how many it offered. */
  lots?: number;
}

export interface AuditHead {
  engineVersion: number;
  roundId: string;
  currency: string;
  /** RFC 3339. */
  closedAt: string;
  clearedAt: string;
  terms: Terms;
  outcome: Omit<Outcome, 'hires'>;
}

/** All that it takes to clear a round again and compare. */
export interface AuditRecord extends AuditHead {
  formatVersion: number;
  bids: AuditBid[];
  bidCount: number;
  digest: string;
  outcome: Outcome;
}

/**
 * Streams a record as JSON, holding one batch of bids or hires at a time. Each bid gets a line of its own, which lets
 * `readAuditFile` open a record that is too long for one string.
 */
export async function* writeAuditRecord(
  head: AuditHead,
  bids: AsyncIterable<AuditBid[]>,
  hires: AsyncIterable<Hire[]> | Iterable<Hire[]>,
): AsyncIterable<string> {
  const opening = openingOf(head);
  yield `{${members(opening)},"bids":[`;

  const digest = new RoundDigest(opening);
  let bidCount = 0;
  for await (const batch of bids) {
    let lines = '';
    for (const { worker, salt, amount, value, skills, attributes, lots } of batch) {
      // Only the named fields are copied, so that a wider row can never put a worker's id in the record.
      const bid = { worker, salt, amount, value, skills, attributes, lots };
      digest.add(bid);
      lines += `${bidCount++ === 0 ? '' : ','}\n${JSON.stringify(bid)}`;
    }
    if (lines !== '') yield lines;
  }
  yield `\n],${members({ bidCount, digest: digest.finish() })},"outcome":{${members(head.outcome)},"hires":[`;

  let separator = '';
  for await (const batch of hires) {
    if (batch.length === 0) continue;
    yield separator + members(batch);
    separator = ',';
  }
  yield ']}}\n';
}

/** What stands before the bids. No replay would show a changed currency or time, so the digest covers it all. */
export function openingOf(head: AuditHead): object {
  const { engineVersion, roundId, currency, terms } = head;
  // Some JSON tools respell times, so the instant counts and not its spelling.
  const [closedAt, clearedAt] = [head.closedAt, head.clearedAt].map((time) => new Date(time).toISOString());
  return {
    formatVersion: formatVersionOf(terms),
    engineVersion,
    roundId,
    currency,
    closedAt,
    clearedAt,
    terms,
  };
}

function members(object: object): string {
  return JSON.stringify(object).slice(1, -1);
}
