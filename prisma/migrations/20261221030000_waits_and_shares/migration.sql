-- The events that are there keep the cursors that their readers hold.
ALTER TABLE events ADD COLUMN is_opaque boolean NOT NULL DEFAULT false;
ALTER TABLE events ALTER COLUMN is_opaque SET DEFAULT true;
CREATE INDEX events_by_cursor ON events (public_id) WHERE is_opaque;

ALTER TABLE webhooks
  ADD COLUMN old_secret text,
  ADD COLUMN old_secret_ends_at timestamptz(3),
  ADD COLUMN disabled_at timestamptz(3),
  ADD COLUMN paused_until timestamptz(3);
CREATE INDEX deliveries_waiting ON deliveries (webhook_id, due_at) WHERE due_at IS NOT NULL;

CREATE TABLE heartbeats (
  id uuid PRIMARY KEY,
  stalled text[],
  beat_at timestamptz(3) NOT NULL
);
