-- What the database enforces by itself, whatever the service does. Prisma's schema cannot express these.

ALTER TABLE bids ADD CONSTRAINT bids_in_range CHECK (amount >= 0 AND value >= 1);
ALTER TABLE payouts ADD CONSTRAINT payouts_not_negative CHECK (amount >= 0 AND fee >= 0);

CREATE UNIQUE INDEX payouts_one_per_hire ON payouts (hire_id) WHERE kind = 'hire';
CREATE UNIQUE INDEX batch_items_one_live ON batch_items (payout_id) WHERE status <> 'failed';
CREATE UNIQUE INDEX exclusions_one_suspension ON exclusions (account_id) WHERE ended_at IS NULL AND task_id IS NULL;
CREATE UNIQUE INDEX exclusions_one_block ON exclusions (task_id, account_id) WHERE ended_at IS NULL AND task_id IS NOT NULL;

CREATE INDEX events_unpublished ON events (id) WHERE position IS NULL;

-- The busy round is always newer than the planner's statistics, which therefore take it to have one row,
-- and would scan all its bids to find one worker's. Without statistics, the planner assumes many.
ALTER TABLE bids ALTER COLUMN round_id SET STATISTICS 0;
ALTER TABLE hires ALTER COLUMN round_id SET STATISTICS 0;
ALTER TABLE payouts ALTER COLUMN round_id SET STATISTICS 0;
ALTER TABLE exclusions ALTER COLUMN task_id SET STATISTICS 0;

-- A bidder's result is one byte of this column, which can be sliced only if it is not compressed.
ALTER TABLE outcomes ALTER COLUMN reasons SET STORAGE EXTERNAL;

-- The ledger. A transfer names one amount and two books, and a trigger writes its two opposite
-- entries, so it sums to zero by construction. Nothing else may write entries or balances.

ALTER TABLE ledger_transfers ADD CONSTRAINT ledger_transfers_positive CHECK (amount > 0);

ALTER TABLE ledger_entries
  ADD CONSTRAINT ledger_no_overdraft CHECK (balance_after >= 0 OR book = 'deposits'),
  -- Only `deposits` is negative and all books sum to zero, so this keeps every balance exact in JSON.
  ADD CONSTRAINT ledger_exact_in_json CHECK (balance_after >= -9007199254740991);

CREATE FUNCTION ledger_post() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  -- Open or lock every book involved, in one order, so that transfers cannot deadlock on each other.
  INSERT INTO ledger_balances AS existing (owner_id, currency, book, balance)
  SELECT DISTINCT side.owner_id, posted.currency, side.book, 0
  FROM posted, LATERAL (VALUES (from_owner, from_book), (to_owner, to_book)) AS side (owner_id, book)
  ORDER BY 1, 2, 3
  ON CONFLICT (owner_id, currency, book) DO UPDATE SET balance = existing.balance;

  WITH entries AS (
    INSERT INTO ledger_entries (transfer_id, owner_id, book, currency, amount, balance_after)
    SELECT posted.id, side.owner_id, side.book, posted.currency, side.amount,
           (SELECT balance FROM ledger_balances
            WHERE (owner_id, currency, book) = (side.owner_id, posted.currency, side.book))
           + sum(side.amount) OVER (PARTITION BY side.owner_id, posted.currency, side.book ORDER BY posted.id)
    FROM posted,
         LATERAL (VALUES (from_owner, from_book, -posted.amount), (to_owner, to_book, posted.amount))
           AS side (owner_id, book, amount)
    ORDER BY posted.id, side.amount
    RETURNING owner_id, currency, book, amount
  )
  INSERT INTO ledger_balances AS existing (owner_id, currency, book, balance)
  SELECT owner_id, currency, book, sum(amount) FROM entries GROUP BY 1, 2, 3
  ON CONFLICT (owner_id, currency, book) DO UPDATE SET balance = existing.balance + excluded.balance;

  RETURN NULL;
END $$;

CREATE TRIGGER post AFTER INSERT ON ledger_transfers
  REFERENCING NEW TABLE AS posted FOR EACH STATEMENT EXECUTE FUNCTION ledger_post();

CREATE FUNCTION ledger_refuse() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'The ledger is append-only: add a row to ledger_transfers instead of this % on %', TG_OP, TG_TABLE_NAME;
END $$;

CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON ledger_transfers
  FOR EACH STATEMENT EXECUTE FUNCTION ledger_refuse();
CREATE TRIGGER derived_only BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON ledger_entries
  FOR EACH STATEMENT WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION ledger_refuse();
CREATE TRIGGER derived_only BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON ledger_balances
  FOR EACH STATEMENT WHEN (pg_trigger_depth() = 0) EXECUTE FUNCTION ledger_refuse();
