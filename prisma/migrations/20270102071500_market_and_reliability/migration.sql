ALTER TYPE valuation ADD VALUE 'reliability';

-- Rounds that have already cleared keep null here.
ALTER TABLE outcomes ADD COLUMN unfilled jsonb;

ALTER TABLE hires ADD COLUMN is_rating_removed boolean NOT NULL DEFAULT false;
ALTER TABLE workers ADD COLUMN unrated_hires integer NOT NULL DEFAULT 0;

-- A late approval took back a rating of 1, unless the hire had been released, or had declined changed instructions. Such
-- a decline, and a rating that a requester struck, are known only from their events, where those are still kept.
WITH removed AS (
  SELECT id FROM hires WHERE approved_late AND (release_reason IS NULL OR rejection_reason IS NOT NULL)
  EXCEPT
  SELECT h.id
  FROM events e
    JOIN hires h ON h.id = (e.data ->> 'hireId')::uuid
    JOIN rounds r ON r.id = h.round_id
    JOIN briefs given ON given.chain_id = r.chain_id AND given.version = h.brief_version
    JOIN briefs later ON later.chain_id = r.chain_id AND later.rewordings > given.rewordings
  WHERE e.type = 'hire.declined' AND h.approved_late AND later.created_at <= e.created_at
  UNION
  SELECT id FROM hires WHERE is_rating_struck
  UNION
  SELECT (data ->> 'hireId')::uuid FROM events WHERE type = 'hire.rated'
)
UPDATE hires h SET is_rating_removed = true FROM removed WHERE h.id = removed.id AND h.rating IS NULL;

UPDATE workers SET unrated_hires = unrated.hires
FROM (
  SELECT worker_id, count(*) AS hires
  FROM hires
  WHERE status = 'approved' AND payment > 0 AND NOT screened_out AND cut_short_by IS NULL
    AND rating IS NULL AND NOT is_rating_removed
  GROUP BY worker_id
) AS unrated
WHERE id = worker_id;
