import { Injectable } from '@nestjs/common';
import { NIL } from 'uuid';
import { AccountsService, refuseErased } from '../../accounts/accounts.service.js';
import { takeOverDrafts } from '../../accounts/drafts.js';
import { hashKey, newKey, newToken } from '../../accounts/keys.js';
import {
  endSession,
  endSignIns,
  isJustOpened,
  openSession,
  setLacksKey,
  tokenFrom,
} from '../../accounts/sessions.js';
import { isSameEmail, normalizeEmail } from '../../formats/email.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type { LinkPurpose, LoginLink, Prisma } from '../../infrastructure/database/generated/client.js';
import { lockName, lockRow } from '../../infrastructure/database/lock.js';
import type { Caller, Visitor } from '../../infrastructure/http/caller.js';
import { runOnce } from '../../infrastructure/http/idempotency.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Settings } from '../../infrastructure/settings.js';
import { Site } from '../../infrastructure/site.js';
import { EMAIL, holderOf, isNewcomer, refuseOperatorUnlessNew } from '../email.js';
import { type LoginLinkView, NewWorker, type WorkerView } from '../workers.dto.js';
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
  /** Of the link that was used. */
  purpose?: LinkPurpose;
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
  mailSignInLink(tx: Transaction, request: LinkRequest): Promise<LoginLink> {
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

  /** `name` is for a link that signs its reader up. A form that is sent twice has one `formToken`. */
  async useLink(tx: Transaction, token: string, name?: string, formToken = newToken()): Promise<SignIn> {
    const session = tokenFrom(token, formToken);
    await lockName(tx, hashKey(token));
    if (await isJustOpened(tx, session)) {
      const { next, purpose } = await tx.loginLink.findUniqueOrThrow({
        where: { tokenHash: hashKey(token) },
      });
      return { token: session, next, purpose };
    }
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
    if (!account || link.purpose === 'invitation') await setLacksKey(tx, id, true);
    await takeOverDrafts(tx, link.id, id);
    return { token: await openSession(tx, id, session), next: link.next, purpose: link.purpose };
  }

  async useKey(tx: Transaction, key = ''): Promise<SignIn & { accountId: string }> {
    const [holder] = await tx.$queryRaw<{ id: string }[]>`
      SELECT id FROM accounts WHERE key_hash = ${hashKey(key)} AND role = 'worker' FOR NO KEY UPDATE`;
    if (!holder)
      throw invalidField('/key', 'is not the key of a worker. Check that you have copied all of it');
    await setLacksKey(tx, holder.id, false);
    return { token: await openSession(tx, holder.id), accountId: holder.id };
  }

  /**
   * The key is made from the form's own random token, so a button that is pressed twice makes one account. Any later
   * repeat returns nothing, as the key is never shown again.
   */
  async signUpForKey(
    tx: Transaction,
    name: string | undefined,
    formToken: string,
    heldToken: string | undefined,
  ): Promise<(SignIn & { key: string }) | undefined> {
    const [key, token] = [newKey('worker', formToken), tokenFrom(formToken)];
    const hash = hashKey(key);
    // The record of the claim is kept for a week, and the key's hash for as long as the key would sign in.
    if ((await tx.account.count({ where: { keyHash: hash } })) === 0) {
      const claim = { callerId: NIL, path: 'sign-up', key: hash, quotedKey: hash, bodyHash: hash };
      await runOnce(tx, claim, async () => {
        const { id } = await this.workers.signUp(tx, undefined, validated(NewWorker, { name }), key);
        await openSession(tx, id, token);
      });
    }
    // A browser that holds the session has had the first answer.
    return heldToken !== token && (await isJustOpened(tx, token)) ? { token, key } : undefined;
  }

  /** The session that asks for it goes on. Until the worker has the new key, they can make another. */
  async makeKey(tx: Transaction, worker: Caller, session: string | undefined): Promise<string> {
    const { apiKey } = await this.accounts.rotateKey(tx, worker, worker.id, session);
    await setLacksKey(tx, worker.id, true);
    return apiKey;
  }

  noteKeySaved({ id }: Caller): Promise<void> {
    return this.db.transaction(async (tx) => {
      await lockRow(tx, 'accounts', id);
      await setLacksKey(tx, id, false);
    });
  }

  /** Whether their present session is their only way in: they have no key, and no link can reach them. */
  needsKey({ lacksKey }: Visitor, { email, emailRefused, externalId }: WorkerView): boolean {
    return lacksKey && externalId === null && !(this.settings.mail && email && !emailRefused);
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
  ): Promise<LoginLink> {
    if (!this.settings.mail) throw new Problem('wrong_state', 'This site sends no mail.');
    if (!EMAIL.accepts(email)) throw invalidField('/email', `must be ${EMAIL.expected}`);
    const asker = { email: normalizeEmail(email), network: hashKey(network) };
    await refuseTooManyLinks(tx, asker);
    const link = await tx.loginLink.create({ data: { ...use, ...asker, next } });
    const mail = await tx.mail.create({ data: { kind: 'link', linkId: link.id } });
    this.timers.setAfterCommit(tx, 'mail', mail, mail.dueAt);
    return link;
  }
}

function refuseIfManaged({ externalId }: { externalId: string | null }): void {
  if (externalId !== null)
    throw new Problem(
      'forbidden',
      'Your email address comes from the site through which you work. Change it there.',
    );
}
