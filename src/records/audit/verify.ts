import { checkTerms, clear, ENGINE_VERSION, InvalidRoundError, type Outcome } from '../../auction/index.js';
import { InputError, quote } from '../../formats/input-error.js';
import { isJsonObject, type JsonObject } from '../../formats/json-file.js';
import { RoundDigest } from './digest.js';
import { receiptOf } from './receipt.js';
import { type AuditBid, type AuditRecord, openingOf } from './record.js';
import { asAuditRecord } from './record-shape.js';

/**
 * Checks that a record agrees with itself, and that its outcome is what its terms and bids give. The record
 * is not signed, so only the receipts that bidders kept tie it to what really happened.
 *
 * @param receipt One that must be among the bids.
 * @returns The record, and the bid under `receipt`.
 * @throws InputError with the first thing that does not match.
 */
export function verifyAuditRecord(
  json: JsonObject,
  receipt?: string,
): { record: AuditRecord; bid?: AuditBid } {
  const record = asAuditRecord(json);
  const [issue] = checkTerms(record.terms);
  if (issue) throw new InputError(`/terms${issue.pointer} ${issue.detail}`);
  checkReceipts(record);
  checkCountAndDigest(record);
  checkOutcome(record);
  return receipt === undefined ? { record } : { record, bid: findBid(record, receipt) };
}

function checkReceipts({ roundId, bids }: AuditRecord): void {
  const index = bids.findIndex(
    ({ worker, amount, value, lots, salt }) => worker !== receiptOf({ roundId, amount, value, lots, salt }),
  );
  if (index >= 0) {
    throw new InputError(
      `the bid at /bids/${index} does not match its receipt: its amount, value, lots or salt, or the round's id, was changed`,
    );
  }
}

function checkCountAndDigest(record: AuditRecord): void {
  const { bids, bidCount, digest } = record;
  if (bids.length !== bidCount) {
    const change = bids.length < bidCount ? 'dropped' : 'added';
    throw new InputError(
      `bidCount is ${bidCount} but the record lists ${bids.length}: a receipt was ${change}`,
    );
  }
  const actual = new RoundDigest(openingOf(record));
  for (const bid of bids) actual.add(bid);
  if (actual.finish() !== digest) {
    throw new InputError(
      'the digest does not match: the terms, currency, times or engine version were changed, or a bid was changed, moved or replaced',
    );
  }
}

function checkOutcome(record: AuditRecord): void {
  const difference = firstDifference(record.outcome, replay(record), '/outcome');
  if (difference === undefined) return;
  const versions =
    record.engineVersion === ENGINE_VERSION
      ? ''
      : ` (engine ${record.engineVersion} cleared the round, and this release has engine ${ENGINE_VERSION})`;
  throw new InputError(`the outcome does not follow from the bids: ${difference}${versions}`);
}

function replay({ terms, bids }: AuditRecord): Outcome {
  try {
    return clear({
      ...terms,
      bids: bids.map(({ worker, amount, value, skills, attributes, lots }) => ({
        worker,
        amount,
        value,
        skills,
        attributes,
        lots,
      })),
    });
  } catch (error) {
    if (!(error instanceof InvalidRoundError)) throw error;
    throw new InputError(
      `the round cannot be replayed: ${error.issues[0].pointer} ${error.issues[0].detail}`,
    );
  }
}

/** Compares by content, as the order of keys does not survive a database. */
function firstDifference(recorded: unknown, replayed: unknown, pointer: string): string | undefined {
  if (recorded === replayed) return undefined;
  const bothLists = Array.isArray(recorded) && Array.isArray(replayed);
  if (!bothLists && !(isJsonObject(recorded) && isJsonObject(replayed))) {
    return `at ${pointer} the record has ${summarize(recorded)}, and the replay gives ${summarize(replayed)}`;
  }
  const [recordedParts, replayedParts] = [recorded, replayed].map(
    (whole) => new Map(Object.entries(whole as object)),
  );
  for (const key of new Set([...replayedParts.keys(), ...recordedParts.keys()])) {
    const difference = firstDifference(recordedParts.get(key), replayedParts.get(key), `${pointer}/${key}`);
    if (difference !== undefined) return difference;
  }
  return undefined;
}

function summarize(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return 'a list';
  return isJsonObject(value) ? 'an entry' : JSON.stringify(value);
}

function findBid({ bids }: AuditRecord, receipt: string): AuditBid {
  const wanted = receipt.trim().toLowerCase();
  if (!/^[\da-f]{64}$/.test(wanted)) {
    throw new InputError(`${quote(receipt)} is not a receipt, which has 64 hexadecimal digits`);
  }
  const bid = bids.find(({ worker }) => worker === wanted);
  if (!bid) {
    throw new InputError(
      `the receipt ${wanted} is not in the record: that bid was replaced, withdrawn or not counted`,
    );
  }
  return bid;
}
