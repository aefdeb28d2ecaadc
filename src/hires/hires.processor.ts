import { Database } from '../infrastructure/database/database.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../infrastructure/queue/timer-processor.js';
import { act } from './act.js';
import { LAPSED_HIRES } from './uptime.js';

@ProcessesTimers('hires', 2)
export class HiresProcessor extends TimerProcessor {
  constructor(
    private readonly db: Database,
    context: ProcessorContext,
  ) {
    super(context, LAPSED_HIRES);
  }

  protected async attend(id: string): Promise<void> {
    await this.db.transaction((tx) => act(tx, 'clock', id, 'lapse'));
  }
}
