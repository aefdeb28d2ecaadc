import { Database } from '../infrastructure/database/database.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../infrastructure/queue/timer-processor.js';
import { lapse } from './lifecycle.js';
import { LAPSED_HIRES } from './uptime.js';

@ProcessesTimers('hires', 2)
export class HiresProcessor extends TimerProcessor {
  constructor(
    private readonly db: Database,
    context: ProcessorContext,
  ) {
    super(context, LAPSED_HIRES);
  }

  protected attend(id: string): Promise<void> {
    return this.db.transaction((tx) => lapse(tx, id));
  }
}
