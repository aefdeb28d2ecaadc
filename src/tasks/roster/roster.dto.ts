import { MAX_VALUE } from '../../auction/index.js';
import { field, optional, withFields } from '../../infrastructure/http/field-sets.js';
import {
  COUNT,
  Field,
  FLAG,
  ID,
  NULLABLE,
  whole,
  WORKER_REFERENCE,
} from '../../infrastructure/http/fields.js';
import { WorkerListImportView } from '../../infrastructure/http/table-import.dto.js';

const ENTRY_FIELDS = {
  value: field<number | null>(
    'The worker’s value for this task, or null to follow the task’s valuation.',
    whole(1, MAX_VALUE, 80),
    NULLABLE,
  ),
  blocked: field<boolean>(
    'A blocked worker cannot bid, and their bids are left out of any round that closes meanwhile.',
    FLAG,
  ),
};

export class RosterChange extends withFields(optional(ENTRY_FIELDS)) {}

export class RosterRow extends RosterChange {
  @Field('The worker: their id, or `ext:` and their external id.', WORKER_REFERENCE)
  workerId!: string;
}

export class RosterEntryView extends withFields(ENTRY_FIELDS) {
  @Field('The worker.', ID)
  workerId!: string;
}

export class RosterImportView extends WorkerListImportView {
  @Field('The rows applied.', COUNT)
  importedCount!: number;

  @Field('How many of them gave a value. With none, check the heading of that column.', COUNT)
  valuedCount!: number;

  @Field('How many of them blocked a worker.', whole(0))
  blockedCount!: number;
}
