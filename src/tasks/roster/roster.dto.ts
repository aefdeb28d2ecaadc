import { MAX_VALUE } from '../../auction/index.js';
import {
  COUNT,
  Field,
  FLAG,
  ID,
  NULLABLE,
  OPTIONAL,
  whole,
  WORKER_REFERENCE,
} from '../../infrastructure/http/fields.js';
import { WorkerListImportView } from '../table-import.dto.js';

const VALUE = whole(1, MAX_VALUE, 80);

export class RosterChange {
  @Field('The worker’s value for this task. Null goes back to the task’s valuation.', VALUE, {
    optional: true,
    nullable: true,
  })
  value?: number | null;

  @Field(
    'A blocked worker cannot bid, and their bids are left out of any round that closes meanwhile.',
    FLAG,
    OPTIONAL,
  )
  blocked?: boolean;
}

export class RosterRow extends RosterChange {
  @Field('The worker: their id, or `ext:` and their external id.', WORKER_REFERENCE)
  workerId!: string;
}

export class RosterEntryView {
  @Field('The worker.', ID)
  workerId!: string;

  @Field('Their value for this task, or null to follow its valuation.', VALUE, NULLABLE)
  value!: number | null;

  @Field('Whether they are blocked from it.', FLAG)
  blocked!: boolean;
}

export class RosterImportView extends WorkerListImportView {
  @Field('The rows applied.', COUNT)
  importedCount!: number;

  @Field('How many of them gave a value. With none, check the heading of that column.', COUNT)
  valuedCount!: number;

  @Field('How many of them blocked a worker.', whole(0))
  blockedCount!: number;
}
