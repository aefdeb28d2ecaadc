import { Injectable } from '@nestjs/common';
import { PatientDatabase } from '../../infrastructure/database/database.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { erase, unfinishedOf } from './erase.js';

@Injectable()
export class ErasureService {
  constructor(private readonly db: PatientDatabase) {}

  async canLeave({ id }: Caller): Promise<boolean> {
    return (await unfinishedOf(this.db, id)).length === 0;
  }

  /** For somebody who leaves through the pages. */
  leave(caller: Caller): Promise<void> {
    return this.db.transaction((tx) => erase(tx, caller, caller.id));
  }
}
