ALTER TYPE valuation ADD VALUE 'accuracy';

ALTER TABLE tasks
  ADD COLUMN labels text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN test_items integer,
  ADD COLUMN approve_at_accuracy integer,
  ADD COLUMN test_numbers integer[] DEFAULT ARRAY[]::integer[],
  ADD COLUMN item_changes integer NOT NULL DEFAULT 0;

ALTER TABLE rounds
  ADD COLUMN labels text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN test_items integer,
  ADD COLUMN approve_at_accuracy integer,
  ADD COLUMN checks_per_lot integer NOT NULL DEFAULT 0,
  ADD COLUMN overlap integer,
  ADD COLUMN max_overlap integer,
  ADD COLUMN confidence double precision;

ALTER TABLE hires
  ADD COLUMN checks_asked integer,
  ADD COLUMN checks_right integer;

ALTER TABLE items
  ADD COLUMN known text,
  ADD CONSTRAINT items_known_are_no_work CHECK (known IS NULL OR round_id IS NULL);
CREATE INDEX items_known ON items (task_id, number) WHERE known IS NOT NULL;

ALTER TABLE answers ADD COLUMN is_check boolean NOT NULL DEFAULT false;

CREATE TABLE worker_tests (
  task_id uuid NOT NULL,
  worker_id uuid NOT NULL,
  id uuid NOT NULL,
  item_numbers integer[],
  results text[] DEFAULT ARRAY[]::text[],
  right_count integer,
  PRIMARY KEY (task_id, worker_id)
);

CREATE TABLE met_checks (
  task_id uuid NOT NULL,
  worker_id uuid NOT NULL,
  item_numbers integer[],
  PRIMARY KEY (task_id, worker_id)
);

CREATE TABLE wanted_answers (
  round_id uuid PRIMARY KEY,
  item_numbers integer[],
  counts integer[]
);
