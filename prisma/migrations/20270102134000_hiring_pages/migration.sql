-- An email address belongs to an account of either role.
ALTER TABLE accounts
  ADD COLUMN email text,
  ADD COLUMN email_refused boolean NOT NULL DEFAULT false,
  ADD COLUMN muted_mail text[] DEFAULT ARRAY[]::text[],
  ADD COLUMN mail_token text,
  ADD COLUMN is_invited boolean NOT NULL DEFAULT false;

UPDATE accounts a
SET email = w.email, email_refused = w.email_refused, muted_mail = w.muted_mail, mail_token = w.mail_token
FROM workers w
WHERE w.id = a.id AND (w.email IS NOT NULL OR w.muted_mail <> '{}');

-- They are partial so that changing these columns does not wait for every row that names the account.
CREATE UNIQUE INDEX accounts_by_email ON accounts (email, role) WHERE email IS NOT NULL;
CREATE UNIQUE INDEX accounts_by_mail_token ON accounts (mail_token) WHERE mail_token IS NOT NULL;
CREATE INDEX accounts_with_refused_email ON accounts (id) WHERE email_refused AND email IS NOT NULL;

ALTER TABLE workers
  DROP COLUMN email,
  DROP COLUMN email_refused,
  DROP COLUMN muted_mail,
  DROP COLUMN mail_token,
  ADD COLUMN withdrawn_answers text[] DEFAULT ARRAY[]::text[];

ALTER TABLE login_links RENAME COLUMN worker_id TO account_id;
ALTER INDEX login_links_worker_id_idx RENAME TO login_links_account_id_idx;
ALTER TABLE login_links
  ADD COLUMN role account_role NOT NULL DEFAULT 'worker',
  ADD COLUMN minutes integer NOT NULL DEFAULT 15;
ALTER TABLE login_links ALTER role DROP DEFAULT, ALTER minutes DROP DEFAULT;

ALTER TABLE mail RENAME COLUMN worker_id TO account_id;
ALTER INDEX mail_worker_id_idx RENAME TO mail_account_id_idx;
ALTER TABLE notices ALTER round_id DROP NOT NULL, ADD COLUMN currency text;

CREATE TABLE job_watches (
  task_id uuid PRIMARY KEY,
  due_at timestamptz(3),
  told text[] DEFAULT ARRAY[]::text[]
);

CREATE INDEX job_watches_due_at_idx ON job_watches (due_at);

-- Profile questions
CREATE TABLE profile_questions (
  key text PRIMARY KEY,
  question text NOT NULL,
  choices text[],
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  is_removed boolean NOT NULL DEFAULT false
);

ALTER TABLE tasks ADD COLUMN shared_attributes text[] DEFAULT ARRAY[]::text[];
ALTER TABLE briefs ADD COLUMN shared_attributes text[] DEFAULT ARRAY[]::text[];

-- Files that belong to a draft
CREATE TABLE draft_files (
  id uuid PRIMARY KEY,
  writer_id uuid NOT NULL,
  form text,
  name text NOT NULL,
  size integer NOT NULL,
  preview text,
  expires_at timestamptz(3) NOT NULL
);

CREATE UNIQUE INDEX draft_files_writer_id_form_key ON draft_files (writer_id, form);
CREATE INDEX draft_files_expires_at_idx ON draft_files (expires_at);

CREATE TABLE draft_file_parts (
  file_id uuid NOT NULL REFERENCES draft_files ON DELETE CASCADE ON UPDATE CASCADE,
  number integer NOT NULL,
  bytes bytea NOT NULL,
  PRIMARY KEY (file_id, number)
);

-- What a requester's pages look up
CREATE INDEX hires_at_work ON hires (round_id, id) WHERE status = 'hired';
CREATE INDEX hires_in_review ON hires (round_id, id) WHERE status = 'submitted';
CREATE INDEX hires_review_ends ON hires (round_id, due_at) WHERE status = 'submitted';
CREATE INDEX payouts_bonuses ON payouts (hire_id) WHERE kind = 'bonus';
CREATE INDEX rounds_uncleared_of_requester ON rounds (requester_id) WHERE status IN ('scheduled', 'open', 'closed');
CREATE INDEX offers_holding_money ON offers (requester_id, round_id) WHERE due_at IS NOT NULL;

-- Running totals of each round's hires and payouts. Triggers only add changes, so that no transaction waits for another.
CREATE TABLE round_totals (
  round_id uuid NOT NULL,
  requester_id uuid NOT NULL,
  kind text NOT NULL,
  skill text NOT NULL,
  fills boolean NOT NULL,
  count bigint NOT NULL,
  lots bigint NOT NULL,
  items bigint NOT NULL,
  amount bigint NOT NULL,
  fee bigint NOT NULL,
  changes bigint NOT NULL,
  PRIMARY KEY (round_id, kind, skill, fills)
);

CREATE INDEX round_totals_unfinished ON round_totals (requester_id, kind)
  WHERE kind IN ('working', 'inReview', 'appealable', 'appealed') AND count <> 0;

CREATE TABLE round_total_changes (LIKE round_totals, id bigserial PRIMARY KEY);

CREATE INDEX round_total_changes_round_id_idx ON round_total_changes (round_id);
CREATE INDEX round_total_changes_requester_id_idx ON round_total_changes (requester_id);

CREATE FUNCTION hire_kind(status hire_status, due_at timestamptz, screened_out boolean) RETURNS text
LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE
    WHEN status = 'hired' THEN 'working'
    WHEN status = 'submitted' THEN 'inReview'
    WHEN status = 'appealed' THEN 'appealed'
    WHEN status = 'approved' THEN CASE WHEN screened_out THEN 'screenedOut' ELSE 'approved' END
    WHEN due_at IS NULL THEN 'fallen'
    ELSE 'appealable'
  END $$;

CREATE FUNCTION payout_class(status payout_status, kind payout_kind) RETURNS text LANGUAGE sql IMMUTABLE AS $$
  SELECT CASE
    WHEN status = 'pending' THEN 'pending'
    WHEN status = 'voided' THEN 'voided'
    WHEN kind = 'bonus' THEN 'bonus'
    ELSE 'pay'
  END $$;

-- The triggers and the first count need the same query over different rows, so it is written once, here.
DO $do$
DECLARE
  of_hires text := $$
    SELECT round_id, requester_id, kind, coalesce(skill, ''),
           kind <> 'fallen' AND NOT screened_out AND cut_short_by IS NULL AND NOT (approved_late AND item_count IS NOT NULL),
           sum(sign), sum(sign * coalesce(lots, 0)), sum(sign * held_count), sum(sign * (earned - late_amount)), 0, 1
    FROM (SELECT *, hire_kind(status, due_at, screened_out) AS kind FROM (%s) AS signed) AS h
    GROUP BY 1, 2, 3, 4, 5 $$;
  of_payouts text := $$
    SELECT round_id, requester_id, payout_class(status, kind), '', false,
           sum(sign), 0, 0, sum(sign * amount), sum(sign * fee), 0
    FROM (%s) AS signed
    GROUP BY 1, 2, 3 $$;
  body text := $$
    CREATE FUNCTION %I() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $body$
    BEGIN
      INSERT INTO round_total_changes %s;
      RETURN NULL;
    END $body$ $$;
  added text := 'SELECT 1 AS sign, * FROM added';
  changed text := 'SELECT 1 AS sign, (NEW).* UNION ALL SELECT -1, (OLD).*';
BEGIN
  EXECUTE format(body, 'total_added_hires', format(of_hires, added));
  EXECUTE format(body, 'total_changed_hire', format(of_hires, changed));
  EXECUTE format(body, 'total_added_payouts', format(of_payouts, added));
  EXECUTE format(body, 'total_changed_payout', format(of_payouts, changed));
  EXECUTE 'INSERT INTO round_totals ' || format(of_hires, 'SELECT 1 AS sign, * FROM hires');
  EXECUTE 'INSERT INTO round_totals ' || format(of_payouts, 'SELECT 1 AS sign, * FROM payouts');
END $do$;

CREATE TRIGGER total_added AFTER INSERT ON hires
  REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION total_added_hires();
CREATE TRIGGER total_changed AFTER UPDATE ON hires FOR EACH ROW
  WHEN ((OLD.status, OLD.due_at IS NULL, OLD.screened_out, OLD.cut_short_by, OLD.approved_late, OLD.held_count, OLD.earned, OLD.late_amount)
    IS DISTINCT FROM (NEW.status, NEW.due_at IS NULL, NEW.screened_out, NEW.cut_short_by, NEW.approved_late, NEW.held_count, NEW.earned, NEW.late_amount))
  EXECUTE FUNCTION total_changed_hire();
CREATE TRIGGER total_added AFTER INSERT ON payouts
  REFERENCING NEW TABLE AS added FOR EACH STATEMENT EXECUTE FUNCTION total_added_payouts();
CREATE TRIGGER total_changed AFTER UPDATE ON payouts FOR EACH ROW
  WHEN ((payout_class(OLD.status, OLD.kind), OLD.amount, OLD.fee) IS DISTINCT FROM (payout_class(NEW.status, NEW.kind), NEW.amount, NEW.fee))
  EXECUTE FUNCTION total_changed_payout();

-- What has come to each requester and left them, by month. A row changes only under the lock of its book.
CREATE TABLE ledger_months (
  owner_id uuid NOT NULL,
  currency text NOT NULL,
  month date NOT NULL,
  book book NOT NULL,
  reason text NOT NULL,
  amount bigint NOT NULL,
  PRIMARY KEY (owner_id, currency, month, book, reason)
);

DO $do$
DECLARE
  adding text := $$
    INSERT INTO ledger_months AS sums
    SELECT CASE WHEN reason = 'deposit' THEN to_owner ELSE from_owner END, currency,
           date_trunc('month', created_at AT TIME ZONE 'UTC'),
           CASE WHEN reason = 'deposit' THEN to_book ELSE from_book END, reason,
           sum(CASE WHEN reason = 'deposit' THEN amount ELSE -amount END)
    FROM %I WHERE reason IN ('deposit', 'withdrawal', 'payout_approved', 'fee')
    GROUP BY 1, 2, 3, 4, 5
    ON CONFLICT (owner_id, currency, month, book, reason) DO UPDATE SET amount = sums.amount + excluded.amount $$;
BEGIN
  EXECUTE format($$
    CREATE FUNCTION total_months() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $body$
    BEGIN
      %s;
      RETURN NULL;
    END $body$ $$, format(adding, 'posted'));
  EXECUTE format(adding, 'ledger_transfers');
END $do$;

-- Triggers fire in the order of their names, so this one follows `post`, which locks the books.
CREATE TRIGGER total AFTER INSERT ON ledger_transfers
  REFERENCING NEW TABLE AS posted FOR EACH STATEMENT EXECUTE FUNCTION total_months();
