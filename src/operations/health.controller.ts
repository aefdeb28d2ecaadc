import { Controller } from '@nestjs/common';
import { clock, Database } from '../platform/database/database.js';
import { Field, oneOf } from '../platform/http/fields.js';
import { Problem } from '../platform/http/problem.js';
import { Route } from '../platform/http/route.js';
import { Timers } from '../platform/queue/timers.js';
import { within } from '../platform/time.js';

class HealthView {
  @Field('Anything but health is an error.', oneOf(['ok']))
  status!: 'ok';
}

@Controller()
export class HealthController {
  constructor(
    private readonly db: Database,
    private readonly timers: Timers,
  ) {}

  @Route('GET /health/live', {
    summary: 'Is the process answering?',
    who: 'anyone',
    unmetered: true,
    returns: HealthView,
  })
  checkLive(): HealthView {
    return { status: 'ok' };
  }

  @Route('GET /health/ready', {
    summary: 'Are the database and the queue answering?',
    who: 'anyone',
    unmetered: true,
    returns: HealthView,
    problems: ['unavailable'],
  })
  async checkReady(): Promise<HealthView> {
    const [database, queue] = await Promise.all([
      within(1500, clock(this.db)).catch(() => null),
      this.timers.depths(),
    ]);
    if (!database) throw new Problem('unavailable', 'The database is not answering.');
    if (!queue) throw new Problem('unavailable', 'The queue is not answering. Bids are still taken.');
    return { status: 'ok' };
  }
}
