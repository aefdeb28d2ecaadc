import { clock, Database, type Transaction } from '../infrastructure/database/database.js';
import { type Mail, Prisma } from '../infrastructure/database/generated/client.js';
import { lockRow } from '../infrastructure/database/lock.js';
import { Lease } from '../infrastructure/queue/lease.js';
import {
  ProcessesTimers,
  ProcessorContext,
  TimerProcessor,
} from '../infrastructure/queue/timer-processor.js';
import { DAY_SECONDS, secondsAfter } from '../infrastructure/time.js';
import { Composer } from './composer.js';
import { type Letter, Mailer, SENDING_SECONDS } from './mailer.js';
import { GATHERING_SECONDS, NEWS_DAYS } from './notices/following.js';
import { markRefused } from './refusals.js';
import { AddressRefused, CONNECTIONS } from './smtp.js';

const LEASE_SECONDS = SENDING_SECONDS + 15;
const RETRY_SECONDS = [5, 30, 60, 300, 900];
const NOTICES_AT_ONCE = 1000;

/** Few enough that a link, which sets its own timer, is not long behind a backlog. */
const NEXT_DUE = Prisma.sql`(SELECT id, due_at FROM mail ORDER BY due_at LIMIT 100)`;

/** Sends each message at least once. It holds no connection to the database while the mail server takes its time. */
@ProcessesTimers('mail', CONNECTIONS)
export class MailProcessor extends TimerProcessor {
  constructor(
    private readonly db: Database,
    private readonly composer: Composer,
    private readonly mailer: Mailer,
    context: ProcessorContext,
  ) {
    super(context, NEXT_DUE);
  }

  protected async attend(id: string): Promise<void> {
    if (!(await Lease.take(this.db, 'mail', id, LEASE_SECONDS))) return;
    const mail = await this.db.mail.findUnique({
      where: { id },
      include: { notices: { orderBy: { id: 'asc' }, take: NOTICES_AT_ONCE } },
    });
    if (!mail) return;
    const lastTold = mail.notices.at(-1)?.id ?? 0n;
    try {
      const letter = await this.composer.write(mail);
      // A try with more notices is another message, which a mailbox must not drop as a copy.
      if (letter) await this.send(letter, `${id}.${lastTold}`);
    } catch (error) {
      await this.putOff(mail);
      throw error;
    }
    await this.db.transaction((tx) => finish(tx, id, lastTold));
  }

  private async send(letter: Letter, id: string): Promise<void> {
    // Waiting for a slow server is no stall, which would take this process out of service.
    const pulse = setInterval(() => this.noteProgress(), 1000);
    try {
      await this.mailer.send(letter, id);
    } catch (error) {
      if (!(error instanceof AddressRefused)) throw error;
      this.context.log.warn({ id }, error.message);
      await markRefused(this.db, letter.to);
    } finally {
      clearInterval(pulse);
    }
  }

  private async putOff({ id, failureCount, createdAt }: Mail): Promise<void> {
    const now = await clock(this.db);
    if (secondsAfter(createdAt, NEWS_DAYS * DAY_SECONDS) < now) {
      await this.db.mail.deleteMany({ where: { id } });
      return this.context.log.error({ id }, `message given up after ${NEWS_DAYS} days`);
    }
    const dueAt = secondsAfter(now, RETRY_SECONDS.at(failureCount) ?? RETRY_SECONDS.at(-1)!);
    await this.db.mail.updateMany({ where: { id }, data: { dueAt, failureCount: failureCount + 1 } });
  }
}

/** Notices that came while it was being sent begin the next message. */
async function finish(tx: Transaction, id: string, lastTold: bigint): Promise<void> {
  const now = await lockRow(tx, 'mail', id);
  if (!now) return;
  await tx.notice.deleteMany({ where: { mailId: id, id: { lte: lastTold } } });
  if ((await tx.notice.count({ where: { mailId: id } })) === 0)
    return void (await tx.mail.deleteMany({ where: { id } }));
  await tx.mail.updateMany({
    where: { id },
    data: { dueAt: secondsAfter(now, GATHERING_SECONDS), failureCount: 0, createdAt: now },
  });
}
