CREATE TABLE "rivalries" (
    "round_id" UUID NOT NULL,
    "worker_id" UUID NOT NULL,
    "rival_id" UUID NOT NULL,

    CONSTRAINT "rivalries_pkey" PRIMARY KEY ("round_id","worker_id","rival_id")
);

CREATE INDEX "deliveries_event_id_idx" ON "deliveries"("event_id");

CREATE INDEX "ledger_entries_transfer_id_idx" ON "ledger_entries"("transfer_id");

CREATE INDEX "ledger_transfers_from_owner_created_at_idx" ON "ledger_transfers"("from_owner", "created_at");

CREATE INDEX "ledger_transfers_to_owner_created_at_idx" ON "ledger_transfers"("to_owner", "created_at");

CREATE FUNCTION add_rivalries() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  INSERT INTO rivalries (round_id, worker_id, rival_id)
  SELECT DISTINCT NEW.id, (pair ->> side)::uuid, (pair ->> 1 - side)::uuid
  FROM jsonb_array_elements(NEW.conflicts) AS pair, generate_series(0, 1) AS side;
  RETURN NULL;
END $$;

CREATE TRIGGER add_rivalries AFTER INSERT ON rounds
FOR EACH ROW WHEN (NEW.refill_of IS NOT NULL AND NEW.conflict_count > 0) EXECUTE FUNCTION add_rivalries();

INSERT INTO rivalries (round_id, worker_id, rival_id)
SELECT DISTINCT id, (pair ->> side)::uuid, (pair ->> 1 - side)::uuid
FROM rounds, jsonb_array_elements(conflicts) AS pair, generate_series(0, 1) AS side
WHERE refill_of IS NOT NULL AND conflict_count > 0;

-- The accounts, among other things, that a stored answer is about. An erasure finds the answers to scrub by them.
CREATE FUNCTION ids_in(response text) RETURNS uuid[] LANGUAGE sql IMMUTABLE AS $$
  SELECT ARRAY(
    SELECT DISTINCT found[1]::uuid
    FROM regexp_matches(response, '"(?:id|workerId|requesterId)": ?"([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"', 'g') AS found)
$$;

CREATE INDEX idempotency_records_by_ids ON idempotency_records USING GIN (ids_in(response)) WITH (gin_pending_list_limit = 256);
