import { Controller, Param, Req, type Type } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isToken, newToken } from '../../../accounts/keys.js';
import { networkOf } from '../../../accounts/rate-limit.js';
import { type SignIn, SignInService } from '../../../accounts/sign-in/sign-in.service.js';
import { Database } from '../../../infrastructure/database/database.js';
import { type Caller, type Visitor, Who } from '../../../infrastructure/http/caller.js';
import { Problem } from '../../../infrastructure/http/problem.js';
import { Settings } from '../../../infrastructure/settings.js';
import { type Answer, type PageView, redirectTo } from '../answer.js';
import { keepUnsent, unsentIn } from '../drafts.js';
import { blankForm, type Form } from '../form.js';
import { addressOf } from '../parts/links.js';
import { type Asked, Asking, routesOf } from '../routes.js';
import { Sent, type SentForm } from '../sent-form.js';
import { ownPage, sessionTokenOf } from '../sessions.js';
import type { SessionSite } from '../site-spec.js';
import { keyView } from './account-pages.js';
import type { EntranceNotice } from './notices.js';
import { deadLinkView, type Entrance, linkSentView, offerView, signInView } from './sign-in-pages.js';

const PUBLIC = { isPublic: true };
const CLOSED = { unauthenticated: 'Accounts are by invitation.' };
const goTo = redirectTo<EntranceNotice>;

/** Makes the controller by which people sign up to a site, in and out. */
export function signInControllerOf(site: SessionSite): Type {
  const { home, sessions } = site;
  const { role } = sessions;
  const SiteRoute = routesOf(site);
  const signInPage = `${home}/sign-in`;

  @Controller()
  class SignInPagesController {
    private readonly entrance: Entrance;

    constructor(
      private readonly db: Database,
      private readonly signIns: SignInService,
      { mail, signup }: Settings,
    ) {
      this.entrance = { site, sendsMail: mail !== undefined, isOpen: signup === 'open' };
    }

    private readonly entranceForm = { page: (form: Form) => signInView(this.entrance, form), causes: CLOSED };

    @SiteRoute(`GET ${home}/sign-in`, PUBLIC)
    signIn(@Asking() { next }: Asked): PageView {
      return signInView(this.entrance, blankForm({ next }));
    }

    /** A form whose session had ended is sent on to here. */
    @SiteRoute(`POST ${home}/sign-in/again`, PUBLIC)
    signInAgain(@Sent() sent: SentForm, @Asking() { next, unsent }: Asked): PageView {
      return signInView(
        this.entrance,
        blankForm({ ...unsentIn(site, { ...sent.values, unsent }), unsent, next }),
      );
    }

    @SiteRoute(`POST ${home}/sign-in`, PUBLIC)
    askForLink(@Sent() sent: SentForm): Promise<Answer> {
      return sent.once(this.entranceForm, async (tx, values) => {
        const link = await this.signIns.mailSignInLink(tx, {
          role,
          email: values.email ?? '',
          network: networkOf(sent.request.ip),
          next: ownPage(site, values.next),
        });
        await keepUnsent(tx, site, link.id, values);
        return goTo(`${signInPage}/sent`);
      });
    }

    @SiteRoute(`GET ${home}/sign-in/sent`, PUBLIC)
    linkSent(): PageView {
      return linkSentView(this.entrance);
    }

    @SiteRoute(`POST ${home}/sign-in/key`, PUBLIC)
    useKey(@Sent() sent: SentForm): Promise<Answer> {
      return sent.repeatable(this.entranceForm, async (values) => {
        const signIn = await this.db.transaction(async (tx) => {
          const made = await this.signIns.useKey(tx, role, values.key);
          await keepUnsent(tx, site, made.accountId, values);
          return made;
        });
        return { location: await this.firstPage({ ...signIn, next: values.next }), session: signIn.token };
      });
    }

    @SiteRoute(`POST ${home}/sign-up`, PUBLIC)
    signUp(@Sent() sent: SentForm): Promise<Answer> {
      return sent.repeatable(this.entranceForm, async ({ name, next, once = newToken() }) => {
        if (this.entrance.sendsMail || !isToken(once)) return goTo(signInPage);
        const held = sessionTokenOf(sent.request);
        const made = await this.db.transaction((tx) => this.signIns.signUpForKey(tx, role, name, once, held));
        if (!made) return sent.request.caller ? goTo(`${home}/key`, 'keyShown') : goTo(signInPage);
        return { ...keyView(site, made.key, await this.firstPage({ ...made, next })), session: made.token };
      });
    }

    @SiteRoute(`GET ${home}/link/:token`, PUBLIC)
    openLink(@Req() request: FastifyRequest, @Param('token') token: string): Promise<Answer> {
      return this.offer(token, blankForm()).catch((error: unknown) => afterDeadLink(site, request, error));
    }

    @SiteRoute(`POST ${home}/link/:token`, PUBLIC)
    useLink(@Sent() sent: SentForm, @Param('token') token: string): Promise<Answer> {
      return sent
        .repeatable({ page: (form) => this.offer(token, form), causes: CLOSED }, async ({ name, once }) => {
          const signIn = await this.db.transaction((tx) => this.signIns.useLink(tx, role, token, name, once));
          if (signIn.purpose === 'newEmail')
            return { ...goTo(sessions.account.path, 'saved'), session: signIn.token };
          // Without mail, an invitation is a newcomer's only way in. The page of their account offers a key.
          const isOnlyWayIn = signIn.purpose === 'invitation' && !this.entrance.sendsMail;
          const next = isOnlyWayIn ? sessions.account.path : signIn.next;
          return { location: await this.firstPage({ ...signIn, next }), session: signIn.token };
        })
        .catch((error: unknown) => afterDeadLink(site, sent.request, error));
    }

    @SiteRoute(`POST ${home}/sign-out`, PUBLIC)
    async signOut(@Req() request: FastifyRequest): Promise<Answer> {
      if (request.caller) await this.signIns.signOut(sessionTokenOf(request)!);
      return { ...goTo(signInPage, 'signedOut'), session: null };
    }

    @SiteRoute(`POST ${home}/sign-out-everywhere`, PUBLIC)
    async signOutEverywhere(@Who() caller: Caller | undefined): Promise<Answer> {
      if (!caller) return goTo(signInPage);
      await this.signIns.signOutEverywhere(caller);
      return { ...goTo(signInPage, 'signedOut'), session: null };
    }

    private async firstPage({ isFirst, next }: SignIn): Promise<string> {
      const own = ownPage(site, next);
      const welcome = isFirst && (await sessions.welcome?.(this.db));
      return welcome ? addressOf(welcome, { next: own ?? home }) : (own ?? home);
    }

    private async offer(token: string, form: Form): Promise<PageView> {
      const path = `${home}/link/${encodeURIComponent(token)}`;
      return offerView(site, await this.signIns.readOffer(role, token), path, form);
    }
  }
  return SignInPagesController;
}

/** Somebody who has only just signed in has most likely pressed the link's button twice. */
function afterDeadLink(site: SessionSite, { caller, method }: FastifyRequest, error: unknown): Answer {
  if (!(error instanceof Problem) || error.code !== 'not_found') throw error;
  return method === 'POST' && (caller as Visitor | undefined)?.isFresh
    ? goTo(site.home)
    : deadLinkView(site, error);
}
