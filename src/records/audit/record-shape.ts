import { isCurrency } from '../../formats/currency.js';
import { InputError, quote } from '../../formats/input-error.js';
import { isJsonObject, type JsonObject } from '../../formats/json-file.js';
import { type AuditBid, type AuditRecord, formatVersionOf, LATEST_FORMAT } from './record.js';

type Rule = [expectation: string, holds: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === 'string';
const RFC_3339 = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/;

const TEXT: Rule = ['text', isText];
const WHOLE: Rule = ['a whole number', Number.isSafeInteger];
const OBJECT: Rule = ['an object', isJsonObject];
const SHA_256: Rule = ['64 hexadecimal digits', (value) => isText(value) && /^[\da-f]{64}$/.test(value)];
const TIME: Rule = [
  'an RFC 3339 time',
  (value) => isText(value) && RFC_3339.test(value) && !Number.isNaN(Date.parse(value)),
];

const RECORD: Record<keyof AuditRecord, Rule> = {
  formatVersion: WHOLE,
  engineVersion: WHOLE,
  roundId: TEXT,
  currency: ['an ISO 4217 code', (value) => isText(value) && isCurrency(value)],
  closedAt: TIME,
  clearedAt: TIME,
  terms: OBJECT,
  bids: ['a list of objects', (value) => Array.isArray(value) && value.every(isJsonObject)],
  bidCount: WHOLE,
  digest: SHA_256,
  outcome: OBJECT,
};

const BID: Record<Exclude<keyof AuditBid, 'lots'>, Rule> = {
  worker: SHA_256,
  salt: ['hexadecimal digits', (value) => isText(value) && /^[\da-f]+$/i.test(value)],
  amount: WHOLE,
  value: WHOLE,
  skills: ['a list of text', (value) => Array.isArray(value) && value.every(isText)],
  attributes: ['an object of text', (value) => isJsonObject(value) && Object.values(value).every(isText)],
};

const BID_FOR_LOTS: Record<keyof AuditBid, Rule> = { ...BID, lots: WHOLE };

/** Checks the version and the fields. What is inside the terms and the outcome is left to the replay. */
export function asAuditRecord(json: JsonObject): AuditRecord {
  const { formatVersion } = json;
  if (typeof formatVersion !== 'number') {
    const isRefusal = isText(json.code) && isText(json.detail);
    const cause = isRefusal
      ? `it is the service's refusal, ${JSON.stringify(json.detail)}`
      : 'it has no number under formatVersion';
    throw new InputError(`this is not an audit record: ${cause}`);
  }
  if (formatVersion < 1 || formatVersion > LATEST_FORMAT) {
    throw new InputError(
      `the record has format version ${formatVersion}, and this release reads versions 1 to ${LATEST_FORMAT}`,
    );
  }
  checkFields(json, RECORD, '');
  const record = json as unknown as AuditRecord;
  if (formatVersion !== formatVersionOf(record.terms)) {
    throw new InputError(
      `the record has format version ${formatVersion}, and its terms belong to version ${formatVersionOf(record.terms)}`,
    );
  }
  const rules = record.terms.lots === undefined ? BID : BID_FOR_LOTS;
  (json.bids as JsonObject[]).forEach((bid, index) => checkFields(bid, rules, `/bids/${index}`));
  return record;
}

function checkFields(object: JsonObject, rules: Record<string, Rule>, pointer: string): void {
  for (const name in rules) {
    const [expectation, holds] = rules[name];
    if (!holds(object[name])) throw new InputError(`${pointer}/${name} must be ${expectation}`);
  }
  const unknown = Object.keys(object).find((name) => !Object.hasOwn(rules, name));
  if (unknown !== undefined) {
    throw new InputError(
      `${pointer || 'the record'} has a field that the format does not: ${quote(unknown)}`,
    );
  }
}
