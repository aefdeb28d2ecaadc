ALTER TABLE rounds ADD COLUMN items_read_at timestamptz(3);

ALTER TABLE items ADD COLUMN is_short boolean NOT NULL DEFAULT false;

UPDATE items i SET is_short = true
FROM rounds r
WHERE r.id = i.round_id AND r.task_id = i.task_id AND r.status = 'cleared' AND r.overlap > 1
  AND (SELECT count(*) FROM answers WHERE task_id = i.task_id AND item_number = i.number AND is_held)
      BETWEEN 1 AND r.overlap - 1;

-- One index for each state of an item: see src/items/item-states.ts.
CREATE INDEX items_free ON items (task_id, number) WHERE round_id IS NULL AND known IS NULL;
CREATE INDEX items_of_round ON items (round_id, number) WHERE round_id IS NOT NULL;
CREATE INDEX items_short ON items (task_id, number) WHERE is_short;
CREATE INDEX answers_awaited ON answers (task_id, item_number) WHERE is_held AND result IS NULL;
CREATE INDEX answers_given ON answers (task_id, item_number) WHERE is_held AND result IS NOT NULL;

-- Where a worker goes on with their items.
CREATE INDEX answers_left_to_hire ON answers (hire_id, position) WHERE result IS NULL;
