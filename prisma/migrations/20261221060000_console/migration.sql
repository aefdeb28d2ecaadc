CREATE TABLE ledger_checks (
  id boolean PRIMARY KEY DEFAULT true,
  claimed_at timestamptz(3) NOT NULL,
  checked_at timestamptz(3),
  faults text[] DEFAULT ARRAY[]::text[]
);

CREATE INDEX accounts_by_word ON accounts USING gin (to_tsvector('simple', name));
CREATE INDEX accounts_by_start ON accounts (lower(name) text_pattern_ops);
CREATE INDEX workers_by_address ON workers (lower(payout_email));
CREATE INDEX rounds_running ON rounds (coalesce(closed_at, closes_at)) WHERE status IN ('scheduled', 'open', 'closed');
CREATE INDEX rounds_failing ON rounds (id) WHERE status = 'closed' AND failure_count > 0;
CREATE INDEX payout_batches_waiting ON payout_batches (id)
  WHERE paid_count + failed_count + returned_count < payout_count OR alert IS NOT NULL;
CREATE INDEX deliveries_failing ON deliveries (webhook_id, id) WHERE status <> 'delivered' AND failure_count > 0;

-- Running totals. A change adds a row and edits none, so no transaction waits for another here.
CREATE TABLE tallies (
  id bigserial PRIMARY KEY,
  subject text NOT NULL,
  kind text NOT NULL,
  currency text NOT NULL DEFAULT '',
  day date NOT NULL DEFAULT '1970-01-01'::date,
  count bigint NOT NULL,
  amount numeric(40, 0) NOT NULL DEFAULT 0
);

CREATE FUNCTION tally_round() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  INSERT INTO tallies (subject, kind, count)
  SELECT 'rounds', status, count FROM (VALUES (OLD.status, -1), (NEW.status, 1)) AS side (status, count)
  WHERE status IS NOT NULL;
  RETURN NULL;
END $$;

CREATE TRIGGER tally AFTER INSERT OR DELETE OR UPDATE OF status ON rounds FOR EACH ROW EXECUTE FUNCTION tally_round();

CREATE FUNCTION tally_payouts() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
DECLARE
  sign integer := TG_ARGV[0];
BEGIN
  INSERT INTO tallies (subject, kind, currency, count, amount)
  SELECT 'payouts', status, currency, sign * count(*), sign * sum(amount) FROM changed
  WHERE status IN ('pending', 'approved', 'batched') AND amount > 0 GROUP BY status, currency;
  RETURN NULL;
END $$;

CREATE TRIGGER tally_inserted AFTER INSERT ON payouts
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION tally_payouts('1');
CREATE TRIGGER tally_after_update AFTER UPDATE ON payouts
  REFERENCING NEW TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION tally_payouts('1');
CREATE TRIGGER tally_before_update AFTER UPDATE ON payouts
  REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION tally_payouts('-1');
CREATE TRIGGER tally_deleted AFTER DELETE ON payouts
  REFERENCING OLD TABLE AS changed FOR EACH STATEMENT EXECUTE FUNCTION tally_payouts('-1');

CREATE FUNCTION tally_transfers() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  INSERT INTO tallies (subject, kind, currency, day, count, amount)
  SELECT 'transfers', reason, currency, (created_at AT TIME ZONE 'UTC')::date, count(*), sum(amount) FROM posted
  WHERE reason IN ('deposit', 'payout_paid', 'fee') GROUP BY 2, 3, 4;
  RETURN NULL;
END $$;

CREATE TRIGGER tally AFTER INSERT ON ledger_transfers
  REFERENCING NEW TABLE AS posted FOR EACH STATEMENT EXECUTE FUNCTION tally_transfers();

INSERT INTO tallies (subject, kind, count) SELECT 'rounds', status, count(*) FROM rounds GROUP BY status;
INSERT INTO tallies (subject, kind, currency, count, amount)
SELECT 'payouts', status, currency, count(*), sum(amount) FROM payouts
WHERE status IN ('pending', 'approved', 'batched') AND amount > 0 GROUP BY status, currency;
INSERT INTO tallies (subject, kind, currency, day, count, amount)
SELECT 'transfers', reason, currency, (created_at AT TIME ZONE 'UTC')::date, count(*), sum(amount) FROM ledger_transfers
WHERE reason IN ('deposit', 'payout_paid', 'fee') AND created_at > now() - interval '31 days' GROUP BY 2, 3, 4;
