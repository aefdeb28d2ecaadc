import { createHash } from 'node:crypto';
import { type Bid, clear, ENGINE_VERSION, type Terms } from '../../src/auction/index.js';
import { receiptOf } from '../../src/records/audit/receipt.js';
import { type AuditBid, writeAuditRecord } from '../../src/records/audit/record.js';

const SKILLS = ['french', 'german', 'spanish'];

export const ROUND_ID = '00000000-0000-4000-8000-000000000001';

export const TERMS: Terms = {
  mechanism: 'competitive',
  budget: 30_000,
  hiringCap: 8,
  skillSlots: { french: 3, german: 3, spanish: 4 },
  minPayment: 500,
};

/** The same scattered bids every time. */
export function madeUpBids(count: number): Required<Bid>[] {
  let state = 7;
  const below = (limit: number) => (state = (state * 48_271) % 2_147_483_647) % limit;
  return Array.from({ length: count }, (_, index) => {
    const value = 15 + below(85);
    return {
      worker: `worker-${index + 1}`,
      amount: 600 + value * 30 + below(5000),
      value,
      skills: [SKILLS[below(SKILLS.length)]],
      attributes: { shift: ['day', 'night'][below(2)], country: 'Perú' },
    };
  });
}

export function sealed(bid: Required<Bid>): AuditBid {
  const salt = createHash('md5').update(bid.worker).digest('hex');
  return { ...bid, salt, worker: receiptOf({ ...bid, roundId: ROUND_ID, salt }) };
}

/** The text of a true audit record of these batches of bids. */
export async function auditText(
  batches: AuditBid[][],
  terms = TERMS,
  engineVersion = ENGINE_VERSION,
): Promise<string> {
  const bids = batches
    .flat()
    .map(({ worker, amount, value, skills, attributes }) => ({ worker, amount, value, skills, attributes }));
  const { hires, ...outcome } = clear({ ...terms, bids });
  const head = {
    roundId: ROUND_ID,
    currency: 'USD',
    engineVersion,
    closedAt: '2026-01-05T12:00:00.000Z',
    clearedAt: '2026-01-05T12:00:00.250Z',
    terms,
    outcome,
  };
  async function* stream() {
    yield* batches;
  }
  let text = '';
  for await (const piece of writeAuditRecord(head, stream(), [hires.slice(0, 3), [], hires.slice(3)]))
    text += piece;
  return text;
}
