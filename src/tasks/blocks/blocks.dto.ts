import {
  COUNT,
  Field,
  FLAG,
  ID,
  OPTIONAL,
  TIME,
  WORKER_REFERENCE,
} from '../../infrastructure/http/fields.js';
import { WorkerListImportView } from '../../infrastructure/http/table-import.dto.js';

export class BlockRow {
  @Field('The worker: their id, or `ext:` and their external id.', WORKER_REFERENCE)
  workerId!: string;

  @Field('False ends their block. True by default.', FLAG, OPTIONAL)
  blocked?: boolean;
}

export class BlockImportView extends WorkerListImportView {
  @Field('How many rows blocked a worker, or named one who was blocked already.', COUNT)
  blockedCount!: number;

  @Field('How many blocks were ended.', COUNT)
  unblockedCount!: number;
}

export class BlockView {
  @Field('The worker.', ID)
  workerId!: string;

  @Field('When you blocked them.', TIME)
  createdAt!: Date;
}
