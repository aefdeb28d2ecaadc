CREATE TYPE batch_stage AS ENUM ('gathered', 'fetched', 'queued', 'in_doubt', 'stalled', 'followed', 'stuck');

ALTER TABLE payout_batches
  ADD COLUMN stage batch_stage NOT NULL DEFAULT 'gathered',
  ADD COLUMN notice text,
  ADD COLUMN failing_since timestamptz(3),
  ADD COLUMN provider_fees jsonb NOT NULL DEFAULT '[]';

UPDATE payout_batches
SET stage = CASE
  WHEN fetched_at IS NOT NULL THEN 'fetched'
  WHEN provider_batch_id IS NOT NULL AND alert IS NOT NULL THEN 'stuck'
  WHEN provider_batch_id IS NOT NULL THEN 'followed'
  WHEN due_at IS NULL THEN 'stalled'
  WHEN tries_in_doubt > 0 THEN 'in_doubt'
  ELSE 'queued'
END::batch_stage
WHERE fetched_at IS NOT NULL OR sent_at IS NOT NULL;

-- What is paid in a batch that PayPal has was paid by them, unless the operator corrected a failure.
ALTER TABLE batch_items ADD COLUMN reported text;

UPDATE batch_items i
SET reported = CASE WHEN corrected.subject_id IS NULL THEN 'paid' ELSE 'unpaid' END
FROM payout_batches b, batch_items same
  LEFT JOIN (SELECT DISTINCT subject_id FROM ledger_transfers WHERE reason = 'payout_paid' AND from_book = 'available') AS corrected
    ON corrected.subject_id = same.payout_id
WHERE b.id = i.batch_id AND b.provider_batch_id IS NOT NULL AND i.status = 'paid'
  AND (same.batch_id, same.payout_id) = (i.batch_id, i.payout_id);
