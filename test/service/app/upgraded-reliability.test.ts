// Release 1.2.0 did not count the approved hires that never had a rating. A migration works them out.
import { readFileSync } from 'node:fs';
import { useService } from '../../support/service';

/** Each history is given to one stored hire, whose worker's other hires then count for nothing. */
const HISTORIES: [string, string, number][] = [
  ['approved', `status = 'approved'`, 86],
  ['released and paid late', `approved_late = true, release_reason = 'Made up'`, 86],
  ['expired and paid late', `approved_late = true`, 81],
  [
    'released, rejected and paid late',
    `approved_late = true, release_reason = 'a', rejection_reason = 'b'`,
    81,
  ],
  ['struck by the requester', `status = 'approved'`, 81],
  ['struck by the operator', `status = 'approved'`, 81],
  ['screened out', `screened_out = true`, 81],
  ['cut short', `cut_short_by = 'requester'`, 81],
  ['rated 4', `rating = 4`, 74],
];
const hireAt = (n) => `(SELECT id FROM chosen ORDER BY id OFFSET ${n} LIMIT 1)`;

const market = useService(
  {},
  {
    only: 'api',
    dump: `${readFileSync('test/fixtures/releases/1.2.0/database.sql', 'utf8')};
      SET search_path = public;
      CREATE TABLE chosen AS SELECT DISTINCT ON (worker_id) id, worker_id FROM hires WHERE payment > 0 ORDER BY worker_id, id;
      UPDATE hires SET rating = NULL, approved_late = false, release_reason = NULL, rejection_reason = NULL, cut_short_by = NULL,
        screened_out = id NOT IN (SELECT id FROM chosen);
      UPDATE hires SET status = 'approved', due_at = NULL WHERE id IN (SELECT id FROM chosen);
      ${HISTORIES.map(([, change], n) => `UPDATE hires SET ${change} WHERE id = ${hireAt(n)};`).join('\n')}
      UPDATE events SET type = 'hire.approved' WHERE type = 'hire.rated';
      INSERT INTO events (account_id, type, data)
      SELECT worker_id, 'hire.rated', jsonb_build_object('hireId', id) FROM hires WHERE id = ${hireAt(4)};
      INSERT INTO operator_log (action, subject_id, details) SELECT 'DELETE /v1/hires/{id}/rating', ${hireAt(5)}, '{}';
      UPDATE workers w SET (rating_sum, rating_count) = (SELECT coalesce(sum(rating), 0), count(rating) FROM hires WHERE worker_id = w.id)`,
  },
);

test.each(HISTORIES.map(([name, , reliability], n) => [name, reliability, n]))(
  'a worker whose one hire was %s has a reliability of %d',
  async (_, reliability, n) => {
    const [{ worker_id: id }] = await market.sql(`SELECT worker_id FROM hires WHERE id = ${hireAt(n)}`);
    expect((await market.operator.get(`/v1/workers/${id}`)).reliability).toBe(reliability);
  },
);
