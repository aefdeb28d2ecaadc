import { Injectable } from '@nestjs/common';
import { KeyHolders } from '../accounts/key-holders.js';
import { Timers } from '../infrastructure/queue/timers.js';
import { within } from '../infrastructure/time.js';
import { Vitals } from '../infrastructure/vitals.js';

const PROBE_MS = 1500;

/** Whether this process can do its work. */
@Injectable()
export class Health {
  constructor(
    private readonly keyHolders: KeyHolders,
    private readonly timers: Timers,
    private readonly vitals: Vitals,
  ) {}

  /** Looks a key up, as every request does first, and so meets whatever would hold one up. */
  reachesDatabase(): Promise<boolean> {
    return within(PROBE_MS, this.keyHolders.find('')).then(
      () => true,
      () => false,
    );
  }

  /** What is wrong, in a sentence, if anything is. */
  async findFault(): Promise<string | undefined> {
    const [database, queue] = await Promise.all([this.reachesDatabase(), this.timers.depths()]);
    if (!database) return 'The database is not answering.';
    if (!queue) return 'The queue is not answering. Bids are still taken.';
    const stalled = this.vitals.stalledParts();
    return stalled.length > 0 ? `These parts are making no progress: ${stalled.join(', ')}.` : undefined;
  }
}
