-- A rating that the operator has struck, which their log tells for the past.

ALTER TABLE hires
  ADD COLUMN is_rating_struck boolean NOT NULL DEFAULT false,
  ADD COLUMN appealed_at timestamptz(3),
  ADD COLUMN part_pay bigint;

UPDATE hires SET is_rating_struck = true
WHERE rating IS NULL AND id IN (SELECT subject_id FROM operator_log WHERE action = 'DELETE /v1/hires/{id}/rating');

-- An appeal whose event is no longer kept counts from today.
UPDATE hires h
SET appealed_at = coalesce(
  (SELECT max(created_at) FROM events
   WHERE account_id = h.worker_id AND type = 'hire.appealed' AND data ->> 'hireId' = h.id::text),
  now())
WHERE status = 'appealed';

-- Releases, in a requester's record.

ALTER TABLE requester_records ADD COLUMN released integer NOT NULL DEFAULT 0;

INSERT INTO requester_records (requester_id, approved, rejected, screened_out, released)
SELECT requester_id, 0, 0, 0, count(*) FROM hires WHERE release_reason IS NOT NULL AND payment > 0 GROUP BY 1
ON CONFLICT (requester_id) DO UPDATE SET released = excluded.released;

-- Why a worker's pay is on hold. It is for a failed transfer if one failed at the address that they have, unless the
-- operator's last word was to hold it. Every other hold is the operator's.

ALTER TABLE workers
  ADD COLUMN is_held_by_operator boolean NOT NULL DEFAULT false,
  ADD COLUMN failed_address text;

UPDATE workers w SET failed_address = payout_email
WHERE payout_hold AND EXISTS (
  SELECT FROM payouts p JOIN batch_items i ON i.payout_id = p.id
  WHERE p.worker_id = w.id AND i.status::text IN ('failed', 'returned') AND i.recipient = w.payout_email);

UPDATE workers SET is_held_by_operator = true
WHERE payout_hold AND (failed_address IS NULL OR id IN (
  SELECT account_id FROM operator_log WHERE details -> 'payoutHold' IS NOT NULL
  GROUP BY 1 HAVING (array_agg(details ->> 'payoutHold' ORDER BY id DESC))[1] = 'true'));

ALTER TABLE payout_batches ADD COLUMN left_out_count integer NOT NULL DEFAULT 0;
ALTER TABLE batch_items ADD COLUMN is_left_out boolean NOT NULL DEFAULT false;

-- Pay that has come back for an erased worker.

ALTER TYPE payout_status ADD VALUE 'written_off';
ALTER TYPE book ADD VALUE 'written_off';
CREATE INDEX batch_items_returned_to_erased ON batch_items (payout_id)
  WHERE status = 'returned' AND recipient = 'erased';

ALTER TYPE mail_kind ADD VALUE 'keyChanged';
