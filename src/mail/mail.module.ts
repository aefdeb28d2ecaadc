import { Module, type OnApplicationBootstrap } from '@nestjs/common';
import { Database } from '../infrastructure/database/database.js';
import { Chores } from '../infrastructure/queue/chores.js';
import { ProcessorsModule } from '../infrastructure/queue/processors.module.js';
import { Settings } from '../infrastructure/settings.js';
import { Composer } from './composer.js';
import { MailProcessor } from './mail.processor.js';
import { MailerModule } from './mailer.module.js';
import { catchUp, startFollowing } from './notices/following.js';

/** The jobs that turn events into messages, and send them. */
@Module({ imports: [MailerModule, ProcessorsModule], providers: [MailProcessor, Composer] })
export class MailModule implements OnApplicationBootstrap {
  constructor(
    private readonly db: Database,
    private readonly chores: Chores,
    private readonly settings: Settings,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    await startFollowing(this.db);
    this.chores.every(1000, 'notices', () => catchUp(this.db, this.settings.requesterPages));
  }
}
