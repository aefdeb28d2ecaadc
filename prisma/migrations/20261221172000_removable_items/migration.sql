ALTER TABLE tasks ADD COLUMN last_item_number integer NOT NULL DEFAULT 0;
UPDATE tasks SET last_item_number = item_count WHERE item_count > 0;
