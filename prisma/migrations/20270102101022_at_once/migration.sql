-- First come
ALTER TABLE rounds
  ADD COLUMN first_come boolean NOT NULL DEFAULT false,
  ADD COLUMN taken jsonb NOT NULL DEFAULT '{}',
  ADD COLUMN offer_seconds integer;

-- Standing rates
CREATE TABLE rates (
  worker_id uuid NOT NULL REFERENCES workers ON DELETE RESTRICT ON UPDATE CASCADE,
  currency text NOT NULL,
  hourly bigint NOT NULL,
  max_minutes integer NOT NULL,
  at_once integer NOT NULL,
  paused boolean NOT NULL,
  PRIMARY KEY (worker_id, currency)
);

CREATE TABLE rate_tickets (
  worker_id uuid NOT NULL,
  currency text NOT NULL,
  skill text NOT NULL,
  spot double precision NOT NULL,
  PRIMARY KEY (worker_id, currency, skill),
  FOREIGN KEY (worker_id, currency) REFERENCES rates ON DELETE CASCADE ON UPDATE CASCADE
);

CREATE INDEX rate_tickets_currency_skill_spot_idx ON rate_tickets (currency, skill, spot);

CREATE TABLE mutes (
  worker_id uuid NOT NULL,
  requester_id uuid NOT NULL REFERENCES accounts ON DELETE RESTRICT ON UPDATE CASCADE,
  cause text,
  rest_ends_at timestamptz(3),
  PRIMARY KEY (worker_id, requester_id)
);

CREATE TYPE offer_status AS ENUM ('open', 'accepted', 'declined', 'missed', 'withdrawn');

CREATE TABLE offers (
  id uuid PRIMARY KEY,
  round_id uuid NOT NULL REFERENCES rounds ON DELETE RESTRICT ON UPDATE CASCADE,
  chain_id uuid NOT NULL,
  task_id uuid NOT NULL,
  requester_id uuid NOT NULL,
  worker_id uuid NOT NULL REFERENCES workers ON DELETE RESTRICT ON UPDATE CASCADE,
  skill text,
  value integer NOT NULL,
  payment bigint NOT NULL,
  fee bigint NOT NULL,
  currency text NOT NULL,
  pay_set_by text NOT NULL,
  status offer_status NOT NULL DEFAULT 'open',
  expires_at timestamptz(3) NOT NULL,
  due_at timestamptz(3),
  hire_id uuid,
  created_at timestamptz(3) NOT NULL DEFAULT clock_timestamp(),
  ended_at timestamptz(3),
  CONSTRAINT offers_end_while_open CHECK (status <> 'open' OR due_at IS NOT NULL)
);

CREATE UNIQUE INDEX offers_worker_id_chain_id_key ON offers (worker_id, chain_id);
CREATE INDEX offers_round_id_id_idx ON offers (round_id, id);
CREATE INDEX offers_worker_id_id_idx ON offers (worker_id, id);
CREATE INDEX offers_worker_id_ended_at_idx ON offers (worker_id, ended_at);
CREATE INDEX offers_due_at_idx ON offers (due_at);
CREATE INDEX offers_held_for_worker ON offers (worker_id) WHERE due_at IS NOT NULL;
CREATE INDEX offers_held_by_requester ON offers (requester_id) WHERE due_at IS NOT NULL;
CREATE INDEX offers_held_in_chain ON offers (chain_id) WHERE due_at IS NOT NULL;

ALTER TABLE outcomes ADD COLUMN offer_totals jsonb;

ALTER TYPE mail_kind ADD VALUE 'urgent';

-- A requester's own tool. A round under way did not say that it uses one, so a `{token}` in its link stays as it is.
ALTER TABLE briefs ADD COLUMN uses_tool boolean NOT NULL DEFAULT false;

ALTER TABLE hires
  ADD COLUMN token_secret text,
  ADD COLUMN token_used boolean NOT NULL DEFAULT false,
  ADD COLUMN submitted_by_token boolean NOT NULL DEFAULT false;

ALTER TABLE answers ADD COLUMN is_by_token boolean NOT NULL DEFAULT false;

CREATE TABLE replaced_answers (
  id bigserial PRIMARY KEY,
  hire_id uuid NOT NULL,
  position integer NOT NULL,
  result text NOT NULL,
  is_by_token boolean NOT NULL,
  replaced_at timestamptz(3) NOT NULL DEFAULT clock_timestamp()
);

CREATE INDEX replaced_answers_hire_id_id_idx ON replaced_answers (hire_id, id);
CREATE INDEX replaced_answers_hire_id_position_idx ON replaced_answers (hire_id, position);

ALTER TABLE tasks ADD COLUMN hidden_fields text[] DEFAULT '{}';
