CREATE TYPE "link_purpose" AS ENUM ('signIn', 'invitation', 'newEmail');

CREATE TYPE "mail_kind" AS ENUM ('notices', 'link', 'emailChanged', 'payoutEmailChanged');

ALTER TABLE "workers" ADD COLUMN     "email" TEXT,
ADD COLUMN     "email_refused" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "has_signed_in" BOOLEAN NOT NULL DEFAULT false,
ADD COLUMN     "mail_token" TEXT,
ADD COLUMN     "muted_mail" TEXT[] DEFAULT ARRAY[]::TEXT[];

CREATE TABLE "sessions" (
    "token_hash" TEXT NOT NULL,
    "worker_id" UUID NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "sessions_pkey" PRIMARY KEY ("token_hash")
);

CREATE TABLE "login_links" (
    "id" UUID NOT NULL,
    "purpose" "link_purpose" NOT NULL,
    "worker_id" UUID,
    "email" TEXT,
    "network" TEXT,
    "next" TEXT,
    "token_hash" TEXT,
    "expires_at" TIMESTAMPTZ(3),
    "is_spent" BOOLEAN NOT NULL DEFAULT false,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "login_links_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "mail" (
    "id" UUID NOT NULL,
    "kind" "mail_kind" NOT NULL,
    "worker_id" UUID,
    "link_id" UUID,
    "recipient" TEXT,
    "due_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),
    "failure_count" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT clock_timestamp(),

    CONSTRAINT "mail_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "notices" (
    "id" BIGSERIAL NOT NULL,
    "mail_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "round_id" UUID NOT NULL,
    "hire_id" UUID,
    "amount" BIGINT,

    CONSTRAINT "notices_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "reminders" (
    "hire_id" UUID NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "reminders_pkey" PRIMARY KEY ("hire_id")
);

CREATE TABLE "mail_cursor" (
    "id" BOOLEAN NOT NULL DEFAULT true,
    "position" BIGINT NOT NULL,

    CONSTRAINT "mail_cursor_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "paid_totals" (
    "worker_id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" BIGINT NOT NULL,

    CONSTRAINT "paid_totals_pkey" PRIMARY KEY ("worker_id","currency")
);

CREATE TABLE "round_fragments" (
    "round_id" UUID NOT NULL,
    "fragments" TEXT[],

    CONSTRAINT "round_fragments_pkey" PRIMARY KEY ("round_id")
);

CREATE INDEX "sessions_worker_id_idx" ON "sessions"("worker_id");

CREATE INDEX "sessions_created_at_idx" ON "sessions"("created_at");

CREATE UNIQUE INDEX "login_links_token_hash_key" ON "login_links"("token_hash");

CREATE INDEX "login_links_worker_id_idx" ON "login_links"("worker_id");

CREATE INDEX "login_links_email_idx" ON "login_links"("email");

CREATE INDEX "login_links_network_created_at_idx" ON "login_links"("network", "created_at");

CREATE INDEX "login_links_created_at_idx" ON "login_links"("created_at");

CREATE INDEX "mail_due_at_idx" ON "mail"("due_at");

CREATE INDEX "mail_worker_id_idx" ON "mail"("worker_id");

CREATE INDEX "mail_link_id_idx" ON "mail"("link_id");

CREATE INDEX "notices_mail_id_id_idx" ON "notices"("mail_id", "id");

CREATE INDEX "reminders_due_at_idx" ON "reminders"("due_at");

CREATE INDEX "batch_items_reference_idx" ON "batch_items"("reference");

CREATE UNIQUE INDEX "workers_email_key" ON "workers"("email");

CREATE UNIQUE INDEX "workers_mail_token_key" ON "workers"("mail_token");

ALTER TABLE "mail" ADD CONSTRAINT "mail_link_id_fkey" FOREIGN KEY ("link_id") REFERENCES "login_links"("id") ON DELETE CASCADE ON UPDATE CASCADE;

ALTER TABLE "notices" ADD CONSTRAINT "notices_mail_id_fkey" FOREIGN KEY ("mail_id") REFERENCES "mail"("id") ON DELETE CASCADE ON UPDATE CASCADE;

CREATE UNIQUE INDEX mail_one_of_notices ON mail (worker_id) WHERE kind = 'notices';
CREATE INDEX hires_waiting_for_worker ON hires (worker_id, due_at) WHERE status IN ('hired', 'rejected') AND due_at IS NOT NULL;
CREATE INDEX hires_rated ON hires (worker_id, id) WHERE rating IS NOT NULL;

INSERT INTO paid_totals (worker_id, currency, amount)
SELECT worker_id, currency, sum(amount) FROM payouts WHERE status = 'paid' GROUP BY 1, 2;

CREATE FUNCTION fragments_of(words text) RETURNS text[] LANGUAGE sql IMMUTABLE AS $$
  SELECT ARRAY(
    SELECT DISTINCT fragment COLLATE "C"
    FROM (SELECT letter, lead(letter) OVER onward AS second, lead(letter, 2) OVER onward AS third
          FROM unnest(string_to_array(words, NULL)) WITH ORDINALITY AS letters (letter, place)
          WINDOW onward AS (ORDER BY place)) AS runs,
         unnest(ARRAY[letter, letter || second, letter || second || third]) AS fragment
    WHERE strpos(fragment, ' ') = 0)
$$;

CREATE FUNCTION add_round_fragments() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  WITH texts AS MATERIALIZED (SELECT array_agg(id) AS ids, fragments_of(words) AS fragments FROM added GROUP BY words)
  INSERT INTO round_fragments (round_id, fragments) SELECT unnest(ids), fragments FROM texts;
  RETURN NULL;
END $$;

CREATE TRIGGER rounds_add_fragments AFTER INSERT ON rounds REFERENCING NEW TABLE AS added
FOR EACH STATEMENT EXECUTE FUNCTION add_round_fragments();

WITH texts AS MATERIALIZED (SELECT array_agg(id) AS ids, fragments_of(words) AS fragments FROM rounds GROUP BY words)
INSERT INTO round_fragments (round_id, fragments) SELECT unnest(ids), fragments FROM texts;

-- Built last, which is quicker. Every search reads the whole of a pending list, so it is kept short.
CREATE INDEX round_fragments_fragments_idx ON round_fragments USING GIN (fragments) WITH (gin_pending_list_limit = 256);
