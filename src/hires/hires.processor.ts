import { Database } from '../platform/database/database.js';
import { InjectLog, type Log } from '../platform/log.js';
import { QueueBackend } from '../platform/queue/backend.js';
import { ProcessesTimers, TimerProcessor } from '../platform/queue/timer-processor.js';
import { lapse } from './lifecycle.js';

@ProcessesTimers('hires', 2)
export class HiresProcessor extends TimerProcessor {
  constructor(
    private readonly db: Database,
    backend: QueueBackend,
    @InjectLog() log: Log,
  ) {
    super(backend, log);
  }

  protected attend(id: string): Promise<void> {
    return this.db.transaction((tx) => lapse(tx, id));
  }
}
