-- No statement here rewrites a table.
ALTER TABLE hires ADD COLUMN cut_short_cause text;
ALTER TABLE batch_items ADD COLUMN reported_as text;
ALTER TABLE accounts ADD COLUMN lacks_key boolean NOT NULL DEFAULT false;
ALTER TABLE login_links ADD COLUMN is_used boolean NOT NULL DEFAULT false;
ALTER TABLE notices ADD COLUMN payout_id uuid;

-- Downloads were not recorded before, so every file that is there counts as fetched.
ALTER TABLE hire_files ADD COLUMN is_fetched boolean NOT NULL DEFAULT true;
ALTER TABLE hire_files ALTER COLUMN is_fetched SET DEFAULT false;

CREATE TABLE drafts (
  writer_id uuid NOT NULL,
  form text NOT NULL,
  fields text NOT NULL,
  saved_at timestamptz(3) NOT NULL,
  PRIMARY KEY (writer_id, form)
);
CREATE INDEX drafts_saved_at_idx ON drafts (saved_at);

CREATE TABLE readings (
  reader_id uuid NOT NULL,
  hire_id uuid NOT NULL,
  unread_message_id uuid,
  seen_rewordings integer NOT NULL DEFAULT 0,
  PRIMARY KEY (reader_id, hire_id)
);
CREATE INDEX readings_unread_idx ON readings (reader_id) WHERE unread_message_id IS NOT NULL;

-- These two find the approved pay that no batch takes.
CREATE INDEX workers_unpayable_idx ON workers (id) WHERE payout_hold OR payout_email IS NULL;
CREATE INDEX batch_items_waiting_idx ON batch_items (payout_id) WHERE reported = 'waiting' AND status <> 'batched';
