-- A session belongs to an account of any role. A worker's id is their account's, so every session stays valid.
ALTER TABLE sessions RENAME COLUMN worker_id TO account_id;
ALTER INDEX sessions_worker_id_idx RENAME TO sessions_account_id_idx;

ALTER TABLE accounts ADD COLUMN has_signed_in boolean NOT NULL DEFAULT false;
UPDATE accounts SET has_signed_in = true WHERE id IN (SELECT id FROM workers WHERE has_signed_in);
ALTER TABLE workers DROP COLUMN has_signed_in;
