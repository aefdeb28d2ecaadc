-- A round's row held a copy of its brief, and a first round's also held the state of its chain. Both get a table.

CREATE TABLE chains (
  id uuid PRIMARY KEY,
  budget bigint NOT NULL,
  metadata jsonb NOT NULL DEFAULT '{}',
  refill jsonb,
  refills_left integer NOT NULL DEFAULT 0,
  refill_failure text,
  vacant_since timestamptz(3),
  items_read_at timestamptz(3),
  due_at timestamptz(3),
  failure_count integer NOT NULL DEFAULT 0,
  last_error text
);

-- Once a first round had cleared, its timer and its failures were those of its chain.
INSERT INTO chains
SELECT id, (terms ->> 'budget')::bigint + added_budget, metadata, refill, refills_left, refill_failure, vacant_since,
       items_read_at,
       CASE WHEN status = 'cleared' THEN due_at END,
       CASE WHEN status = 'cleared' THEN failure_count ELSE 0 END,
       CASE WHEN status = 'cleared' THEN last_error END
FROM rounds
WHERE refill_of IS NULL;

UPDATE rounds SET due_at = NULL, failure_count = 0, last_error = NULL
WHERE status = 'cleared' AND (due_at IS NOT NULL OR failure_count > 0);

CREATE INDEX chains_due_at_idx ON chains (due_at);

CREATE TABLE briefs (
  id uuid NOT NULL,
  chain_id uuid NOT NULL,
  version integer NOT NULL DEFAULT 1,
  rewordings integer NOT NULL DEFAULT 0,
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  task_id uuid NOT NULL,
  title text NOT NULL,
  description text NOT NULL,
  words text NOT NULL,
  currency text NOT NULL,
  valuation valuation NOT NULL,
  requirements jsonb NOT NULL,
  visibility visibility NOT NULL,
  work_seconds integer NOT NULL,
  review_seconds integer NOT NULL,
  appeal_seconds integer NOT NULL,
  estimated_minutes integer,
  min_hourly_pay bigint,
  partial_pay boolean NOT NULL,
  screen_out_payment bigint,
  test_items integer,
  approve_at_accuracy integer,
  instructions text,
  work_url text,
  completion_codes text[],
  screen_out_codes text[],
  approve_on_code boolean NOT NULL
);

-- Each set of instructions that was replaced becomes a version. The latest version takes the id of its chain. Earlier
-- links and codes were not stored, so every version has today's.
ALTER TABLE earlier_instructions ADD COLUMN brief_id uuid NOT NULL DEFAULT gen_random_uuid();

INSERT INTO briefs
SELECT brief_id, r.id, row_number() OVER in_order, row_number() OVER in_order - 1,
       lag(replaced_at, 1, r.created_at) OVER in_order,
       task_id, title, description, words, currency, valuation, requirements, visibility, work_seconds, review_seconds,
       appeal_seconds, estimated_minutes, min_hourly_pay, partial_pay, screen_out_payment, test_items,
       approve_at_accuracy, wording.text, work_url, completion_codes, screen_out_codes, approve_on_code
FROM rounds r JOIN (
  SELECT chain_id, id AS turn, brief_id, text, replaced_at FROM earlier_instructions
  UNION ALL
  SELECT id, NULL, id, instructions, NULL FROM rounds WHERE refill_of IS NULL
) AS wording ON wording.chain_id = r.id
WINDOW in_order AS (PARTITION BY r.id ORDER BY turn NULLS LAST);

ALTER TABLE briefs
  ADD PRIMARY KEY (id),
  ADD FOREIGN KEY (chain_id) REFERENCES chains (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD FOREIGN KEY (task_id) REFERENCES tasks (id) ON DELETE RESTRICT ON UPDATE CASCADE;
CREATE UNIQUE INDEX briefs_chain_id_version_key ON briefs (chain_id, version);

CREATE FUNCTION brief_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A brief never changes: add its next version instead of this %', TG_OP;
END $$;

CREATE TRIGGER never_changes BEFORE UPDATE OR DELETE OR TRUNCATE ON briefs
FOR EACH STATEMENT EXECUTE FUNCTION brief_refuse();

-- Rounds and hires name the version that was the latest when they were made. A constant default writes no row, so only
-- the hires of chains whose instructions were changed are touched.

ALTER TABLE hires ADD COLUMN brief_version integer NOT NULL DEFAULT 1;
ALTER TABLE hires ALTER COLUMN brief_version DROP DEFAULT;

UPDATE hires h
SET brief_version = 1 + (SELECT count(*) FROM unnest(mended.times) AS replaced_at WHERE replaced_at <= h.created_at)
FROM rounds r JOIN (
  SELECT chain_id, array_agg(replaced_at) AS times FROM earlier_instructions GROUP BY chain_id
) AS mended ON mended.chain_id = coalesce(r.refill_of, r.id)
WHERE h.round_id = r.id AND h.created_at >= ANY (mended.times);

-- Changing a column's type rewrites the rounds once, which also frees the room of the columns that are dropped. It takes
-- no subquery, so a function looks the version up.
CREATE FUNCTION brief_at(chain uuid, made_at timestamptz) RETURNS uuid LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN coalesce(
    (SELECT brief_id FROM earlier_instructions WHERE chain_id = chain AND replaced_at > made_at ORDER BY id LIMIT 1),
    chain);
END $$;

DROP TRIGGER add_rivalries ON rounds;
DROP INDEX rounds_one_uncleared_refill, rounds_refill_of_id_idx;

ALTER TABLE rounds
  DROP COLUMN title, DROP COLUMN description, DROP COLUMN words, DROP COLUMN valuation, DROP COLUMN requirements,
  DROP COLUMN visibility, DROP COLUMN work_seconds, DROP COLUMN review_seconds, DROP COLUMN appeal_seconds,
  DROP COLUMN estimated_minutes, DROP COLUMN min_hourly_pay, DROP COLUMN partial_pay, DROP COLUMN screen_out_payment,
  DROP COLUMN test_items, DROP COLUMN approve_at_accuracy, DROP COLUMN instructions, DROP COLUMN work_url,
  DROP COLUMN completion_codes, DROP COLUMN screen_out_codes, DROP COLUMN approve_on_code,
  DROP COLUMN instructions_changed_at,
  -- These were always the task's.
  DROP COLUMN labels,
  DROP COLUMN metadata, DROP COLUMN refill, DROP COLUMN refills_left, DROP COLUMN refill_failure,
  DROP COLUMN added_budget, DROP COLUMN vacant_since, DROP COLUMN items_read_at,
  ADD COLUMN brief_id uuid;
ALTER TABLE rounds RENAME COLUMN refill_of TO chain_id;
ALTER TABLE rounds
  ALTER COLUMN chain_id TYPE uuid USING coalesce(chain_id, id),
  ALTER COLUMN brief_id TYPE uuid USING brief_at(coalesce(chain_id, id), created_at),
  ALTER COLUMN chain_id SET NOT NULL,
  ALTER COLUMN brief_id SET NOT NULL;
ALTER TABLE rounds
  ADD FOREIGN KEY (chain_id) REFERENCES chains (id) ON DELETE RESTRICT ON UPDATE CASCADE,
  ADD FOREIGN KEY (brief_id) REFERENCES briefs (id) ON DELETE RESTRICT ON UPDATE CASCADE;

DROP FUNCTION brief_at;
DROP TABLE earlier_instructions;

CREATE INDEX rounds_chain_id_id_idx ON rounds (chain_id, id);
CREATE UNIQUE INDEX rounds_one_uncleared ON rounds (chain_id) WHERE status IN ('scheduled', 'open', 'closed');

CREATE TRIGGER add_rivalries AFTER INSERT ON rounds
FOR EACH ROW WHEN (NEW.chain_id <> NEW.id AND NEW.conflict_count > 0) EXECUTE FUNCTION add_rivalries();

CREATE OR REPLACE FUNCTION add_round_fragments() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  WITH texts AS MATERIALIZED (
    SELECT array_agg(id) AS ids, fragments_of(words) AS fragments
    FROM (SELECT id, (SELECT words FROM briefs WHERE id = brief_id) FROM added) AS worded
    GROUP BY words)
  INSERT INTO round_fragments (round_id, fragments) SELECT unnest(ids), fragments FROM texts;
  RETURN NULL;
END $$;

-- The new tables and columns would otherwise have no statistics until autovacuum came round.
ANALYZE chains, briefs, rounds;
