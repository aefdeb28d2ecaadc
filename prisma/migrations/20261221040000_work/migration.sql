CREATE TYPE visibility AS ENUM ('public', 'eligible');
ALTER TYPE valuation ADD VALUE 'ownRatings';
ALTER TYPE hire_status ADD VALUE 'released';

ALTER TABLE tasks
  ADD COLUMN estimated_minutes integer,
  ADD COLUMN visibility visibility NOT NULL DEFAULT 'public',
  ADD COLUMN instructions text,
  ADD COLUMN work_url text,
  ADD COLUMN completion_codes text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN approve_on_code boolean NOT NULL DEFAULT false,
  ADD COLUMN item_count integer NOT NULL DEFAULT 0;

ALTER TABLE rounds
  ADD COLUMN estimated_minutes integer,
  ADD COLUMN visibility visibility NOT NULL DEFAULT 'public',
  ADD COLUMN instructions text,
  ADD COLUMN work_url text,
  ADD COLUMN completion_codes text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN approve_on_code boolean NOT NULL DEFAULT false,
  ADD COLUMN words text NOT NULL DEFAULT '',
  ADD COLUMN items_per_lot integer,
  ADD COLUMN refill jsonb,
  ADD COLUMN refills_left integer NOT NULL DEFAULT 0,
  ADD COLUMN refill_failure text,
  ADD COLUMN refill_of uuid;
UPDATE rounds SET words = lower(title || ' ' || description);
CREATE INDEX rounds_refill_of_id_idx ON rounds (refill_of, id);
CREATE INDEX rounds_closes_at_id_idx ON rounds (closes_at, id);
CREATE UNIQUE INDEX rounds_one_uncleared_refill ON rounds (refill_of)
  WHERE refill_of IS NOT NULL AND status IN ('scheduled', 'open', 'closed');

ALTER TABLE bids ADD COLUMN carry_over boolean NOT NULL DEFAULT false;

ALTER TABLE hires
  ADD COLUMN pay_set_by text,
  ADD COLUMN item_count integer,
  ADD COLUMN code text,
  ADD COLUMN code_matches boolean,
  ADD COLUMN submission_count integer NOT NULL DEFAULT 0,
  ADD COLUMN revision_count integer NOT NULL DEFAULT 0,
  ADD COLUMN revision_reason text,
  ADD COLUMN release_reason text,
  ADD COLUMN approved_late boolean NOT NULL DEFAULT false;

CREATE TABLE blocks (
  id bigserial PRIMARY KEY,
  requester_id uuid NOT NULL,
  worker_id uuid NOT NULL,
  started_at timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  ended_at timestamptz(3)
);
CREATE INDEX blocks_requester_id_worker_id_idx ON blocks (requester_id, worker_id);
CREATE UNIQUE INDEX blocks_one_running ON blocks (worker_id, requester_id) WHERE ended_at IS NULL;

-- An item has one hire_id, and so can never be with two hires.
CREATE TABLE items (
  task_id uuid NOT NULL,
  number integer NOT NULL,
  external_id text,
  input text NOT NULL,
  round_id uuid,
  hire_id uuid,
  result text,
  earlier_result text,
  PRIMARY KEY (task_id, number),
  CONSTRAINT items_answered_by_a_hire CHECK ((hire_id IS NULL OR round_id IS NOT NULL) AND (result IS NULL OR hire_id IS NOT NULL))
);
CREATE UNIQUE INDEX items_one_external_id ON items (external_id, task_id) WHERE external_id IS NOT NULL;
CREATE INDEX items_of_hire ON items (hire_id, number) WHERE hire_id IS NOT NULL;

CREATE TABLE messages (
  id uuid PRIMARY KEY,
  hire_id uuid NOT NULL REFERENCES hires (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  sender text NOT NULL,
  text text NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp()
);
CREATE INDEX messages_hire_id_id_idx ON messages (hire_id, id);

CREATE TABLE uptime (
  id boolean PRIMARY KEY DEFAULT true CHECK (id),
  served_at timestamptz(3) NOT NULL,
  outage_seconds integer NOT NULL
);

-- NOT VALID spares a pass over the rows that are there, which were each written with their hire's round.
ALTER TABLE payouts ADD CONSTRAINT payouts_round_id_fkey FOREIGN KEY (round_id) REFERENCES rounds (id)
  ON DELETE RESTRICT ON UPDATE CASCADE NOT VALID;
