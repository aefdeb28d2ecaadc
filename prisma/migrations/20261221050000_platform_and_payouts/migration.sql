ALTER TABLE accounts
  ADD COLUMN external_id text,
  ADD COLUMN metadata jsonb NOT NULL DEFAULT '{}',
  ADD COLUMN erased_at timestamptz(3);
CREATE UNIQUE INDEX accounts_external_id_role_key ON accounts (external_id, role);
ALTER TABLE workers ADD COLUMN payout_hold boolean NOT NULL DEFAULT false;
ALTER TABLE tasks ADD COLUMN metadata jsonb NOT NULL DEFAULT '{}';
ALTER TABLE rounds ADD COLUMN metadata jsonb NOT NULL DEFAULT '{}';
ALTER TABLE webhooks DROP CONSTRAINT webhooks_account_id_fkey;

CREATE INDEX fundings_requester_id_id_idx ON fundings (requester_id, id);
CREATE INDEX fundings_by_bare_reference ON fundings (lower(regexp_replace(reference, '\s', '', 'g')));

ALTER TYPE batch_item_status ADD VALUE 'returned';
ALTER TABLE batch_items ADD COLUMN rounding bigint NOT NULL DEFAULT 0, ADD COLUMN reason text;
DROP INDEX batch_items_reference_key, batch_items_one_live;
CREATE UNIQUE INDEX batch_items_one_live ON batch_items (payout_id) WHERE status IN ('batched', 'paid');
CREATE INDEX batch_items_payout_id_batch_id_idx ON batch_items (payout_id, batch_id);

ALTER TABLE payout_batches
  ADD COLUMN returned_count integer NOT NULL DEFAULT 0,
  ADD COLUMN provider text,
  ADD COLUMN merged boolean NOT NULL DEFAULT false,
  ADD COLUMN rounding bigint NOT NULL DEFAULT 0,
  ADD COLUMN fetched_at timestamptz(3),
  ADD COLUMN sent_at timestamptz(3),
  ADD COLUMN tries_in_doubt integer NOT NULL DEFAULT 0,
  ADD COLUMN provider_batch_id text,
  ADD COLUMN due_at timestamptz(3),
  ADD COLUMN last_error text,
  ADD COLUMN alert text,
  ADD CONSTRAINT payout_batches_sent_or_fetched CHECK (sent_at IS NULL OR fetched_at IS NULL);
CREATE INDEX payout_batches_due_at_idx ON payout_batches (due_at);

-- What the operator adds from their own pocket is the other side of money paid out, and so negative.
-- Every entry that is there has passed the stricter check.
ALTER TYPE book ADD VALUE 'rounding';
ALTER TABLE ledger_entries DROP CONSTRAINT ledger_no_overdraft,
  ADD CONSTRAINT ledger_no_overdraft CHECK (balance_after >= 0 OR book::text IN ('deposits', 'rounding')) NOT VALID;

CREATE TABLE operator_log (
  id bigserial PRIMARY KEY,
  action text NOT NULL,
  subject_id uuid,
  account_id uuid,
  details jsonb NOT NULL,
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp()
);

CREATE FUNCTION operator_log_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The operator log is append-only';
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON operator_log
  FOR EACH STATEMENT EXECUTE FUNCTION operator_log_refuse();
