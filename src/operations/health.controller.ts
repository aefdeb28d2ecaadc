import { Controller } from '@nestjs/common';
import { Field, oneOf } from '../infrastructure/http/fields.js';
import { Problem } from '../infrastructure/http/problem.js';
import { Route } from '../infrastructure/http/route.js';
import { Health } from './health.js';

class HealthView {
  @Field('Anything but health is an error.', oneOf(['ok']))
  status!: 'ok';
}

@Controller()
export class HealthController {
  constructor(private readonly health: Health) {}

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
    summary: 'Are the database and the queue answering, and is this process making progress?',
    who: 'anyone',
    unmetered: true,
    returns: HealthView,
    problems: ['unavailable'],
  })
  async checkReady(): Promise<HealthView> {
    const fault = await this.health.findFault();
    if (fault) throw new Problem('unavailable', fault);
    return { status: 'ok' };
  }
}
