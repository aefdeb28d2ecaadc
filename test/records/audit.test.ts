import { createHash } from 'node:crypto';
import { ENGINE_VERSION } from '../../src/auction/index.js';
import { readAuditFile } from '../../src/records/audit/audit-file.js';
import { receiptOf } from '../../src/records/audit/receipt.js';
import { verifyAuditRecord } from '../../src/records/audit/verify.js';
import { auditText, madeUpBids, ROUND_ID, sealed, TERMS } from './made-up-round.js';

const BIDS = madeUpBids(30).map(sealed);
const sha256 = (text: string) => createHash('sha256').update(text).digest('hex');
const trueRecord = async () => JSON.parse(await auditText([BIDS]));

describe('the format', () => {
  test('a receipt is the documented hash', () => {
    const receipt = receiptOf({ roundId: 'r', amount: 1500, value: 10, salt: 'ab' });
    expect(receipt).toBe(sha256('crewbid-receipt-1:r:1500:10:ab'));
    expect(receiptOf({ roundId: 'r', amount: 1500, value: 10, lots: 3, salt: 'ab' })).toBe(
      sha256('crewbid-receipt-2:r:1500:10:3:ab'),
    );
  });

  test('the digest is the documented hash', async () => {
    const bid = sealed({
      worker: 'worker-1',
      amount: 5,
      value: 2,
      skills: ['b', 'a'],
      attributes: { z: '1', é: '2', a: '3' },
    });
    const { digest } = JSON.parse(await auditText([[bid]], { hiringCap: 1, budget: 9, maxRate: undefined }));
    const line = `{"amount":5,"attributes":{"a":"3","z":"1","é":"2"},"salt":"${bid.salt}","skills":["b","a"],"value":2,"worker":"${bid.worker}"}`;
    const opening = `{"clearedAt":"2026-01-05T12:00:00.250Z","closedAt":"2026-01-05T12:00:00.000Z","currency":"USD","engineVersion":${ENGINE_VERSION},"formatVersion":1,"roundId":"${ROUND_ID}","terms":{"budget":9,"hiringCap":1}}`;
    expect(digest).toBe(sha256(`${opening}\n${line}\n`));
  });

  test('batches, empty ones too, leave no trace', async () => {
    expect(await auditText([[], BIDS.slice(0, 7), [], BIDS.slice(7)])).toBe(await auditText([BIDS]));
  });

  test('a field beyond the format is never written', async () => {
    const wider = { ...BIDS[0], workerId: 'worker-1' };
    expect(await auditText([[wider]])).not.toContain('worker-1');
  });

  test.each([0, 1, 30])('a record of %d bids reads the same line by line', async (count) => {
    const text = await auditText([BIDS.slice(0, count)]);
    const record = readAuditFile(Buffer.from(text), 0);
    expect(record).toEqual(JSON.parse(text));
    expect(verifyAuditRecord(record).record.bidCount).toBe(count);
  });

  test('a long record that is cut short or damaged is refused', async () => {
    const text = await auditText([BIDS]);
    expect(() => readAuditFile(Buffer.from(text.slice(0, 2000)), 0)).toThrow('must be whole');
    expect(() => readAuditFile(Buffer.from(text.replace('"salt"', 'salt')), 0)).toThrow('on line 2');
  });
});

describe('verification', () => {
  test('accepts a true record whatever the order of its keys', async () => {
    const reversed = JSON.parse(await auditText([BIDS]), (_, value) =>
      value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
    );
    expect(Object.keys(reversed)[0]).toBe('outcome');
    expect(verifyAuditRecord(reversed).record.outcome.hires).toHaveLength(8);
  });

  test('accepts the same instants in another spelling', async () => {
    const respelled = { closedAt: '2026-01-05T17:30:00+05:30', clearedAt: '2026-01-05 12:00:00.25Z' };
    expect(verifyAuditRecord({ ...(await trueRecord()), ...respelled }).record.bidCount).toBe(30);
  });

  test('accepts conflicts between receipts', async () => {
    const text = await auditText([BIDS], {
      ...TERMS,
      mechanism: 'classic',
      conflicts: [[BIDS[0].worker, BIDS[1].worker]],
    });
    expect(verifyAuditRecord(JSON.parse(text)).record.terms.conflicts).toHaveLength(1);
  });

  test.each<[string, (record: any) => unknown, string]>([
    ['a changed amount', (r) => r.bids[3].amount++, '/bids/3 does not match its receipt'],
    ['a changed value', (r) => r.bids[4].value++, '/bids/4 does not match its receipt'],
    ['another round', (r) => (r.roundId = ROUND_ID.replace(/1$/, '2')), 'does not match its receipt'],
    ['a changed skill', (r) => r.bids[0].skills.push('x'), 'the digest does not match'],
    ['a changed order', (r) => r.bids.reverse(), 'the digest does not match'],
    ['changed terms', (r) => r.terms.budget++, 'the digest does not match'],
    ['a changed currency', (r) => (r.currency = 'JPY'), 'the digest does not match'],
    ['a changed time', (r) => (r.closedAt = r.clearedAt), 'the digest does not match'],
    ['a dropped receipt', (r) => r.bids.pop(), 'a receipt was dropped'],
    [
      'a dropped receipt and a mended count',
      (r) => (r.bidCount = --r.bids.length),
      'the digest does not match',
    ],
    ['an added bid', (r) => r.bids.push(r.bids[0]), 'a receipt was added'],
    ['a changed payment', (r) => r.outcome.hires[1].payment--, 'at /outcome/hires/1/payment the record has'],
    ['a dropped hire', (r) => r.outcome.hires.pop(), 'at /outcome/hires/7 the record has nothing'],
    ['an added hire', (r) => r.outcome.hires.push({}), 'at /outcome/hires/8 the record has an entry'],
    ['a changed total', (r) => r.outcome.totalPayment++, '/outcome/totalPayment'],
    ['an impossible time', (r) => (r.closedAt = '2026-13-01T00:00:00Z'), '/closedAt must be an RFC 3339'],
    ['a later format', (r) => (r.formatVersion = 3), 'format version 3'],
    ['the format of other terms', (r) => (r.formatVersion = 2), 'belong to version 1'],
    ['lots in a round without them', (r) => (r.bids[0].lots = 1), 'has a field that the format does not'],
    ['no format', (r) => delete r.formatVersion, 'not an audit record'],
    ['an amount as text', (r) => (r.bids[0].amount += ''), '/bids/0/amount must be a whole number'],
    ['a bid that is null', (r) => (r.bids[0] = null), '/bids must be a list of objects'],
    ['an unknown field', (r) => (r.bids[0].note = ''), '/bids/0 has a field that the format does not'],
    ['invalid terms', (r) => (r.terms.budget = null), '/terms/budget must be'],
  ])('rejects %s', async (_, change, cause) => {
    const record = await trueRecord();
    change(record);
    expect(() => verifyAuditRecord(record)).toThrow(cause);
  });

  test('accepts the record of another engine, and names that engine if the replay differs', async () => {
    const record = JSON.parse(await auditText([BIDS], TERMS, 9));
    expect(verifyAuditRecord(record).record.engineVersion).toBe(9);
    record.outcome.guarantee++;
    expect(() => verifyAuditRecord(record)).toThrow('engine 9 cleared');
  });

  test('a record rewritten without a bid passes, until its bidder brings the receipt', async () => {
    const rewritten = JSON.parse(await auditText([BIDS.slice(1)]));
    expect(verifyAuditRecord(rewritten, BIDS[1].worker.toUpperCase()).bid).toEqual(BIDS[1]);
    expect(() => verifyAuditRecord(rewritten, BIDS[0].worker)).toThrow('is not in the record');
    expect(() => verifyAuditRecord(rewritten, '')).toThrow('is not a receipt');
  });
});
