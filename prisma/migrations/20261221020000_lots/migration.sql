-- NOT VALID spares a pass over the rows that are there, none of which has lots.
ALTER TABLE bids ADD COLUMN lots integer, ADD CONSTRAINT bids_lots_positive CHECK (lots >= 1) NOT VALID;
ALTER TABLE hires ADD COLUMN lots integer, ADD CONSTRAINT hires_lots_positive CHECK (lots >= 1) NOT VALID;
