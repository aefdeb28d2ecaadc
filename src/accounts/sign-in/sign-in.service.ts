import { Injectable } from '@nestjs/common';
import { NIL } from 'uuid';
import { AccountsService, announceChange, refuseErased } from '../accounts.service.js';
import { takeOverDrafts } from '../drafts.js';
import { hashKey, newKey, newToken } from '../keys.js';
import { endSession, endSignIns, isJustOpened, openSession, setLacksKey, tokenFrom } from '../sessions.js';
import { isSameEmail, normalizeEmail } from '../../formats/email.js';
import { Database, type Transaction } from '../../infrastructure/database/database.js';
import type {
  Account,
  AccountRole,
  LinkPurpose,
  LoginLink,
  Prisma,
} from '../../infrastructure/database/generated/client.js';
import { lockName, lockRow } from '../../infrastructure/database/lock.js';
import { type Caller, OPERATOR, type Visitor } from '../../infrastructure/http/caller.js';
import { runOnce } from '../../infrastructure/http/idempotency.js';
import { invalidField, Problem } from '../../infrastructure/http/problem.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Timers } from '../../infrastructure/queue/timers.js';
import { Site } from '../../infrastructure/site.js';
import { EMAIL, holderOf, isNewcomer, refuseOperatorUnlessNew } from '../email.js';
import { type AccountView, type LoginLinkView, NewRequester } from '../accounts.dto.js';
import { deadLink, findLink, issueLink, LINK_MINUTES, refuseTooManyLinks, spendLink } from './links.js';

/** What a link would do. With no account, it signs its reader up. */
export interface Offer {
  link: LoginLink;
  account: Account | null;
}

export interface SignIn {
  token: string;
  /** The account had never signed in before. */
  isFirst: boolean;
  next?: string | null;
  /** Of the link that was used. */
  purpose?: LinkPurpose;
}

export interface LinkRequest {
  role: AccountRole;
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
    private readonly timers: Timers,
    private readonly site: Site,
  ) {}

  async makeLink(tx: Transaction, caller: Caller, accountId: string): Promise<LoginLinkView> {
    const { role } = await this.accounts.get(caller, accountId, undefined, tx);
    if (!this.site.hasPagesFor(role))
      throw new Problem('wrong_state', `The ${role}s’ pages are off (${role.toUpperCase()}_PAGES).`);
    await refuseErased(tx, [accountId]);
    await refuseOperatorUnlessNew(tx, caller, accountId);
    const purpose = caller.role === 'operator' ? 'invitation' : 'signIn';
    const { id } = await tx.loginLink.create({ data: { purpose, accountId, role, minutes: LINK_MINUTES } });
    return (await issueLink(tx, this.site, id))!;
  }

  /** It does the same for any address. Whose that is, if anybody's, is looked up when the mail is sent. */
  mailSignInLink(tx: Transaction, request: LinkRequest): Promise<LoginLink> {
    return this.mailLink(tx, request, { purpose: 'signIn' });
  }

  async mailNewEmailLink(
    tx: Transaction,
    { id, role, isManaged }: Visitor,
    request: Omit<LinkRequest, 'role'>,
  ): Promise<void> {
    if (isManaged) throw managedEmail();
    await this.mailLink(tx, { ...request, role }, { purpose: 'newEmail', accountId: id });
  }

  async readOffer(role: AccountRole, token: string, tx: Transaction = this.db): Promise<Offer> {
    const link = await findLink(tx, role, token);
    const id = link.accountId ?? (await holderOf(tx, role, link.email!));
    return { link, account: id ? await tx.account.findUnique({ where: { id } }) : null };
  }

  /** `name` is for a link that signs its reader up. A form that is sent twice has one `formToken`. */
  async useLink(
    tx: Transaction,
    role: AccountRole,
    token: string,
    name?: string,
    formToken = newToken(),
  ): Promise<SignIn> {
    const session = tokenFrom(token, formToken);
    await lockName(tx, hashKey(token));
    if (await isJustOpened(tx, session)) {
      const { next, purpose } = await tx.loginLink.findUniqueOrThrow({
        where: { tokenHash: hashKey(token) },
      });
      // Which of the two it was is no longer known, and a welcome that has nothing to ask leads on.
      return { token: session, isFirst: true, next, purpose };
    }
    const { link, account } = await this.readOffer(role, token, tx);
    if (account) await lockRow(tx, 'accounts', account.id);
    await spendLink(tx, link);
    const { id } =
      account ?? (await this.accounts.signUp(tx, undefined, role, validated(NewRequester, { name })));
    if (link.purpose === 'invitation' && !(await isNewcomer(tx, id))) throw deadLink();
    const { email, externalId, isInvited, hasSignedIn } = await tx.account.findUniqueOrThrow({
      where: { id },
    });
    if (link.purpose === 'newEmail' && externalId !== null && !isInvited) throw managedEmail();
    if (!isSameEmail(email, link.email) && (!account || link.purpose === 'newEmail'))
      await this.accounts.setEmail(tx, { id, role }, id, link.email);
    // The address has just been seen to work.
    if (link.email) await tx.account.updateMany({ where: { id }, data: { emailRefused: false } });
    if (!account || link.purpose === 'invitation') await setLacksKey(tx, id, true);
    // An account that a program uses may still count as new, and its owner must hear of this.
    if (link.purpose === 'invitation') await announceChange(tx, OPERATOR, id, 'signIn');
    await takeOverDrafts(tx, link.id, id);
    const { next, purpose } = link;
    return { token: await openSession(tx, id, session), isFirst: !hasSignedIn, next, purpose };
  }

  async useKey(tx: Transaction, role: AccountRole, key = ''): Promise<SignIn & { accountId: string }> {
    const [holder] = await tx.$queryRaw<{ id: string; isFirst: boolean }[]>`
      SELECT id, NOT has_signed_in AS "isFirst" FROM accounts
      WHERE key_hash = ${hashKey(key)} AND role::text = ${role} FOR NO KEY UPDATE`;
    if (!holder)
      throw invalidField('/key', `is not the key of a ${role}. Check that you have copied all of it`);
    await setLacksKey(tx, holder.id, false);
    return { token: await openSession(tx, holder.id), isFirst: holder.isFirst, accountId: holder.id };
  }

  /**
   * The key is made from the form's own random token, so a button that is pressed twice makes one account. Any later
   * repeat returns nothing, as the key is never shown again.
   */
  async signUpForKey(
    tx: Transaction,
    role: AccountRole,
    name: string | undefined,
    formToken: string,
    heldToken: string | undefined,
  ): Promise<(SignIn & { key: string }) | undefined> {
    const [key, token] = [newKey(role, formToken), tokenFrom(role, formToken)];
    const hash = hashKey(key);
    // The record of the claim is kept for a week, and the key's hash for as long as the key would sign in.
    if ((await tx.account.count({ where: { keyHash: hash } })) === 0) {
      const claim = { callerId: NIL, path: 'sign-up', key: hash, quotedKey: hash, bodyHash: hash };
      await runOnce(tx, claim, async () => {
        const { id } = await this.accounts.signUp(tx, undefined, role, validated(NewRequester, { name }), {
          apiKey: key,
        });
        await openSession(tx, id, token);
      });
    }
    // A browser that holds the session has had the first answer.
    return heldToken !== token && (await isJustOpened(tx, token)) ? { token, key, isFirst: true } : undefined;
  }

  /** The session that asks for it goes on. Until its holder has the new key, they can make another. */
  async makeKey(tx: Transaction, caller: Caller, session: string | undefined): Promise<string> {
    const { apiKey } = await this.accounts.rotateKey(tx, caller, caller.id, session);
    await setLacksKey(tx, caller.id, true);
    return apiKey;
  }

  noteKeySaved({ id }: Caller): Promise<void> {
    return this.db.transaction(async (tx) => {
      await lockRow(tx, 'accounts', id);
      await setLacksKey(tx, id, false);
    });
  }

  /** Whether their present session is their only way in: they have no key, and no link can reach them. */
  needsKey({ role, lacksKey, isManaged }: Visitor, { email, emailRefused }: AccountView): boolean {
    return lacksKey && !isManaged && !(this.site.sendsMailTo(role) && email && !emailRefused);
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
    { role, email, network, next }: LinkRequest,
    use: Pick<Prisma.LoginLinkCreateInput, 'purpose' | 'accountId'>,
  ): Promise<LoginLink> {
    if (!this.site.sendsMailTo(role)) throw new Problem('wrong_state', 'This site sends no mail.');
    if (!EMAIL.accepts(email)) throw invalidField('/email', `must be ${EMAIL.expected}`);
    const asker = { role, email: normalizeEmail(email), network: hashKey(network) };
    await refuseTooManyLinks(tx, asker);
    const link = await tx.loginLink.create({ data: { ...use, ...asker, next, minutes: LINK_MINUTES } });
    const mail = await tx.mail.create({ data: { kind: 'link', linkId: link.id } });
    this.timers.setAfterCommit(tx, 'mail', mail, mail.dueAt);
    return link;
  }
}

function managedEmail(): Problem {
  return new Problem(
    'forbidden',
    'Your email address comes from the site through which you work. Change it there.',
  );
}
