ALTER TYPE valuation ADD VALUE 'reliability';

-- Rounds that have already cleared keep null here.
ALTER TABLE outcomes ADD COLUMN unfilled jsonb;

ALTER TABLE hires ADD COLUMN is_rating_removed boolean NOT NULL DEFAULT false;
ALTER TABLE workers ADD COLUMN unrated_hires integer NOT NULL DEFAULT 0;

-- A late approval took back a rating of 1, unless the hire had been released. A rating that a requester struck is known
-- only from its event, so where that is no longer kept, the hire counts as never rated.
UPDATE hires SET is_rating_removed = true
WHERE rating IS NULL AND (
  is_rating_struck
  OR (approved_late AND (release_reason IS NULL OR rejection_reason IS NOT NULL))
  OR id IN (SELECT (data ->> 'hireId')::uuid FROM events WHERE type = 'hire.rated'));

UPDATE workers SET unrated_hires = unrated.hires
FROM (
  SELECT worker_id, count(*) AS hires
  FROM hires
  WHERE status = 'approved' AND payment > 0 AND NOT screened_out AND cut_short_by IS NULL
    AND rating IS NULL AND NOT is_rating_removed
  GROUP BY worker_id
) AS unrated
WHERE id = worker_id;
