ALTER TYPE payout_kind ADD VALUE 'topUp';

ALTER TABLE tasks
  ADD COLUMN partial_pay boolean NOT NULL DEFAULT false,
  ADD COLUMN screen_out_payment bigint,
  ADD COLUMN screen_out_codes text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN min_hourly_pay bigint;

ALTER TABLE rounds
  ADD COLUMN partial_pay boolean NOT NULL DEFAULT false,
  ADD COLUMN screen_out_payment bigint,
  ADD COLUMN screen_out_codes text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN min_hourly_pay bigint,
  ADD COLUMN price bigint,
  ADD COLUMN added_budget bigint NOT NULL DEFAULT 0,
  ADD COLUMN vacant_since timestamptz(3),
  ADD COLUMN item_count integer NOT NULL DEFAULT 0,
  ADD COLUMN instructions_changed_at timestamptz(3);

-- Hires. Changing a column's type rewrites the table once, and leaves no dead rows as an UPDATE would.

ALTER TABLE hires
  ADD COLUMN earned bigint NOT NULL DEFAULT 0,
  ADD COLUMN offered_amount bigint,
  ADD COLUMN late_amount bigint NOT NULL DEFAULT 0,
  ADD COLUMN answered_count integer NOT NULL DEFAULT 0,
  ADD COLUMN held_count integer NOT NULL DEFAULT 0,
  ADD COLUMN has_sent_file boolean NOT NULL DEFAULT false,
  ADD COLUMN screened_out boolean NOT NULL DEFAULT false,
  ADD COLUMN cut_short_by text,
  ADD COLUMN decline_reason text,
  ADD COLUMN submitted_at timestamptz(3),
  ADD COLUMN submitted_revision integer NOT NULL DEFAULT 0;

ALTER TABLE hires
  ALTER COLUMN earned TYPE bigint USING
    CASE WHEN status::text IN ('declined', 'expired', 'released') OR (status = 'rejected' AND due_at IS NULL) THEN 0 ELSE payment END,
  ALTER COLUMN late_amount TYPE bigint USING CASE WHEN approved_late THEN payment ELSE 0 END,
  ALTER COLUMN submitted_revision TYPE integer USING greatest(revision_count - (status = 'hired')::int, 0),
  ADD CONSTRAINT hires_earn_at_most_their_payment CHECK (earned BETWEEN 0 AND payment);

CREATE TABLE earlier_submissions (
  hire_id uuid NOT NULL REFERENCES hires (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  number integer NOT NULL,
  revision integer NOT NULL,
  result text NOT NULL,
  code text,
  code_matches boolean,
  submitted_at timestamptz(3),
  PRIMARY KEY (hire_id, number)
);

CREATE TABLE earlier_instructions (
  id bigserial PRIMARY KEY,
  chain_id uuid NOT NULL,
  text text,
  replaced_at timestamptz(3) NOT NULL
);
CREATE INDEX earlier_instructions_chain_id_idx ON earlier_instructions (chain_id);

CREATE TABLE requester_records (
  requester_id uuid PRIMARY KEY REFERENCES accounts (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  approved integer NOT NULL,
  rejected integer NOT NULL,
  screened_out integer NOT NULL
);
INSERT INTO requester_records
SELECT requester_id, count(*) FILTER (WHERE status = 'approved'), count(*) FILTER (WHERE status = 'rejected'), 0
FROM hires
WHERE payment > 0 AND status IN ('approved', 'rejected') AND due_at IS NULL
GROUP BY requester_id;

-- Answers leave the items' rows. A position is the item's number, so the ids that workers hold stay the same.

CREATE TABLE answers (
  hire_id uuid NOT NULL,
  position integer NOT NULL,
  task_id uuid NOT NULL,
  item_number integer NOT NULL,
  is_held boolean NOT NULL DEFAULT true,
  result text,
  before_revision jsonb,
  former_item jsonb
);

INSERT INTO answers (hire_id, position, task_id, item_number, result, before_revision)
SELECT hire_id, number, task_id, number, result,
       CASE WHEN earlier_result IS NOT NULL
         THEN jsonb_build_object((SELECT revision_count::text FROM hires WHERE id = hire_id), earlier_result) END
FROM items
WHERE hire_id IS NOT NULL;

ALTER TABLE answers ADD PRIMARY KEY (hire_id, position);
CREATE INDEX answers_task_id_item_number_idx ON answers (task_id, item_number);

UPDATE hires SET answered_count = answered, held_count = held
FROM (SELECT hire_id, count(result) AS answered, count(*) AS held FROM answers GROUP BY hire_id) AS counted
WHERE id = hire_id;

-- A chain's items: all of its lots or places, less what a short last lot lacks.
UPDATE rounds r
SET item_count = CASE
  WHEN r.status IN ('scheduled', 'open', 'closed') THEN (SELECT count(*) FROM items WHERE task_id = r.task_id AND round_id = r.id)
  ELSE r.items_per_lot * coalesce(
         (terms ->> 'lots')::bigint,
         least((terms ->> 'hiringCap')::bigint, (SELECT sum(value::bigint) FROM jsonb_each_text(terms -> 'skillSlots'))))
       - (SELECT coalesce(sum(coalesce(h.lots, 1) * r.items_per_lot - h.held_count), 0)
          FROM rounds link JOIN hires h ON h.round_id = link.id
          WHERE (link.id = r.id OR link.refill_of = r.id) AND h.held_count > 0)
END
WHERE r.items_per_lot IS NOT NULL;

ALTER TABLE items DROP COLUMN hire_id, DROP COLUMN result, DROP COLUMN earlier_result;

CREATE FUNCTION answers_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'An answer is never deleted';
END $$;

CREATE TRIGGER keep BEFORE DELETE ON answers
  FOR EACH ROW WHEN (OLD.result IS NOT NULL) EXECUTE FUNCTION answers_refuse();

-- Files.

CREATE TABLE hire_files (
  id uuid PRIMARY KEY,
  hire_id uuid REFERENCES hires (id) ON DELETE SET NULL ON UPDATE CASCADE,
  sender text NOT NULL,
  name text NOT NULL,
  size integer NOT NULL,
  sha256 text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX hire_files_hire_id_id_idx ON hire_files (hire_id, id);

CREATE TABLE file_parts (
  file_id uuid NOT NULL REFERENCES hire_files (id) ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (file_id, number)
);
-- Most large files are compressed already.
ALTER TABLE file_parts ALTER COLUMN bytes SET STORAGE EXTERNAL;
