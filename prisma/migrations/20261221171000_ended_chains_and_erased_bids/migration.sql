-- Cancelling a follow-up ends the automatic ones for good.
UPDATE rounds SET refills_left = 0
WHERE refills_left > 0 AND id IN (SELECT refill_of FROM rounds WHERE status = 'cancelled');

-- An erased worker's profile stays only in the bids that an audit record counts.
UPDATE bids b SET skills = '[]', attributes = '{}'
WHERE worker_id IN (SELECT id FROM accounts WHERE erased_at IS NOT NULL)
  AND NOT EXISTS (
    SELECT FROM outcomes
    WHERE round_id = b.round_id AND substring(reasons FROM b.place + 1 FOR 1) <> '\x00');
