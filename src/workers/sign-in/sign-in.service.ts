import { Injectable } from '@nestjs/common';
import { AccountsService, refuseErased } from '../../accounts/accounts.service.js';
import { hashKey, newKey } from '../../accounts/keys.js';
import { endSession, endSignIns, openSession } from '../../accounts/sessions.js';
import { isSameEmail, normalizeEmail } from '../../formats/email.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { LoginLink, Prisma } from '../../infrastructure/database/generated/client.js';
import { lockName, lockRow } from '../../infrastructure/database/lock.js';
import type { Caller } from '../../infrastructure/http/caller.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { Site } from '../../infrastructure/site.js';
import { EMAIL, holderOf, isNewcomer, refuseOperatorUnlessNew } from '../email.js';
import { type LoginLinkView, NewWorker } from '../workers.dto.js';
import { WorkersService } from '../workers.service.js';
import { deadLink, findLink, issueLink, refuseTooManyLinks, spendLink } from './links.js';

/** What a link would do. With no account, it signs its reader up. */
export interface Offer {
  link: LoginLink;
  account: { id: string; name: string; externalId: string | null } | null;
}

export interface SignIn {
  token: string;
  next?: string | null;
}

export interface LinkRequest {
  email: string;
  network: string;
  next?: string;
}

/** The ways into a session: a link, or a key. */
@Injectable()
export class SignInService {
  constructor(
    private readonly db: Database,
    private readonly accounts: AccountsService,
    private readonly workers: WorkersService,
    private readonly timers: Timers,
    private readonly settings: Settings,
    private readonly site: Site,
  ) {}

  async makeLink(tx: Transaction, caller: Caller, workerId: string): Promise<LoginLinkView> {
    await this.accounts.get(caller, workerId, 'worker', tx);
    if (!this.settings.workerPages)
      throw new Problem('wrong_state', 'The workers’ pages are off (WORKER_PAGES).');
    await refuseErased(tx, [workerId]);
    await refuseOperatorUnlessNew(tx, caller, workerId);
    const purpose = caller.role === 'operator' ? 'invitation' : 'signIn';
    const { id } = await tx.loginLink.create({ data: { purpose, workerId } });
    return (await issueLink(tx, this.site, id))!;
  }

  /** It does the same for any address. Whose that is, if anybody's, is looked up when the mail is sent. */
  mailSignInLink(tx: Transaction, request: LinkRequest): Promise<void> {
    return this.mailLink(tx, request, { purpose: 'signIn' });
  }

  async mailNewEmailLink(tx: Transaction, worker: Caller, request: LinkRequest): Promise<void> {
    refuseIfManaged(await this.accounts.get(worker, worker.id, 'worker', tx));
    await this.mailLink(tx, request, { purpose: 'newEmail', workerId: worker.id });
  }

  async readOffer(token: string, tx: Transaction = this.db): Promise<Offer> {
    const link = await findLink(tx, token);
    const id = link.workerId ?? (await holderOf(tx, link.email!));
    const select = { id: true, name: true, externalId: true };
    const account = id ? await tx.account.findUnique({ where: { id }, select }) : null;
    return { link, account };
  }

  /** `name` is for a link that signs its reader up. */
  async useLink(tx: Transaction, token: string, name: string | undefined): Promise<SignIn> {
    const { link, account } = await this.readOffer(token, tx);
    if (account) await lockRow(tx, 'accounts', account.id);
    await spendLink(tx, link);
    const id = account?.id ?? (await this.workers.signUp(tx, undefined, validated(NewWorker, { name }))).id;
    if (link.purpose === 'invitation' && !(await isNewcomer(tx, id))) throw deadLink();
    if (account && link.purpose === 'newEmail') refuseIfManaged(account);
    const { email } = await tx.worker.findUniqueOrThrow({ where: { id } });
    if (!isSameEmail(email, link.email) && (!account || link.purpose === 'newEmail'))
      await this.workers.setEmail(tx, { id, role: 'worker' }, id, link.email);
    // The address has just been seen to work.
    if (link.email) await tx.worker.updateMany({ where: { id }, data: { emailRefused: false } });
    return { token: await openSession(tx, id), next: link.next };
  }

  async useKey(tx: Transaction, key = ''): Promise<SignIn> {
    const [holder] = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM accounts WHERE key_hash = ${hashKey(key)} AND role = 'worker' FOR NO KEY UPDATE`;
    if (!holder)
      throw invalidField('/key', 'is not the key of a worker. Check that you have copied all of it');
    return { token: await openSession(tx, holder.id) };
  }

  /**
   * The key is made from the form's own random token, so a form that is sent twice makes one account, and shows its
   * key.
   */
  async signUpForKey(
    tx: Transaction,
    name: string | undefined,
    formToken: string,
  ): Promise<SignIn & { key: string }> {
    const key = newKey('worker', formToken);
    await lockName(tx, hashKey(key));
    if ((await tx.account.count({ where: { keyHash: hashKey(key) } })) === 0)
      await this.workers.signUp(tx, undefined, validated(NewWorker, { name }), key);
    return { ...(await this.useKey(tx, key)), key };
  }

  signOut(token: string): Promise<void> {
    return endSession(this.db, token);
  }

  signOutEverywhere({ id }: Caller): Promise<void> {
    return this.db.transaction(async (tx) => {
      await lockRow(tx, 'accounts', id);
      await endSignIns(tx, id);
    });
  }

  private async mailLink(
    tx: Transaction,
    { email, network, next }: LinkRequest,
    use: Pick<Prisma.LoginLinkCreateInput, 'purpose' | 'workerId'>,
  ): Promise<void> {
    if (!this.settings.mail) throw new Problem('wrong_state', 'This site sends no mail.');
    if (!EMAIL.accepts(email)) throw invalidField('/email', `must be ${EMAIL.expected}`);
    const asker = { email: normalizeEmail(email), network: hashKey(network) };
    await refuseTooManyLinks(tx, asker);
    const link = await tx.loginLink.create({ data: { ...use, ...asker, next } });
    const mail = await tx.mail.create({ data: { kind: 'link', linkId: link.id } });
    this.timers.setAfterCommit(tx, 'mail', mail, mail.dueAt);
  }
}

function refuseIfManaged({ externalId }: { externalId: string | null }): void {
  if (externalId !== null)
    throw new Problem(
      'forbidden',
      'Your email address comes from the site through which you work. Change it there.',
    );
}
