import { Controller, type Type } from '@nestjs/common';
import { AccountsService } from '../../../accounts/accounts.service.js';
import { ErasureService } from '../../../accounts/erasure/erasure.service.js';
import { SignInService } from '../../../accounts/sign-in/sign-in.service.js';
import { type Visitor, Who } from '../../../infrastructure/http/caller.js';
import { Problem } from '../../../infrastructure/http/problem.js';
import { Site } from '../../../infrastructure/site.js';
import { farewellLetter } from '../../../mail/letters.js';
import { Mailer } from '../../../mail/mailer.js';
import { type Answer, type PageView, redirectTo } from '../answer.js';
import { blankForm, type Form } from '../form.js';
import { routesOf } from '../routes.js';
import { Sent, type SentForm } from '../sent-form.js';
import { ownPage, refuseStale, sessionTokenOf } from '../sessions.js';
import type { SessionSite } from '../site-spec.js';
import { keyView, leaveView, newKeyView } from './account-pages.js';
import type { EntranceNotice } from './notices.js';

const goTo = redirectTo<EntranceNotice>;

/** Makes the controller by which people get a new key on a site, or leave it. */
export function keyAndLeavingControllerOf(site: SessionSite): Type {
  const { home, sessions } = site;
  const SiteRoute = routesOf(site);

  @Controller()
  class KeyAndLeavingController {
    constructor(
      private readonly accounts: AccountsService,
      private readonly signIns: SignInService,
      private readonly erasure: ErasureService,
      private readonly mailer: Mailer,
      private readonly service: Site,
    ) {}

    @SiteRoute(`GET ${home}/key`)
    async keyPage(@Who() visitor: Visitor): Promise<PageView> {
      return newKeyView(site, await this.rightToKey(visitor), blankForm());
    }

    @SiteRoute(`POST ${home}/key`)
    async makeKey(@Sent() sent: SentForm, @Who() visitor: Visitor): Promise<Answer> {
      const right = await this.rightToKey(visitor);
      return sent.repeatable({ page: (form) => newKeyView(site, right, form) }, async () => {
        if (!right.canMake) refuseStale(visitor);
        const key = await sent.onceWithSecret((tx) =>
          this.signIns.makeKey(tx, visitor, sessionTokenOf(sent.request)),
        );
        return key ? keyView(site, key, home) : goTo(`${home}/key`, 'keyShown');
      });
    }

    @SiteRoute(`POST ${home}/key/saved`)
    async keySaved(@Sent() sent: SentForm, @Who() visitor: Visitor): Promise<Answer> {
      await this.signIns.noteKeySaved(visitor);
      return goTo(ownPage(site, sent.values.next) ?? home);
    }

    @SiteRoute(`GET ${home}/leave`)
    leaving(@Who() visitor: Visitor): Promise<PageView> {
      return this.leavePage(visitor, blankForm());
    }

    @SiteRoute(`POST ${home}/leave`)
    leave(@Sent() sent: SentForm, @Who() visitor: Visitor): Promise<Answer> {
      const page = (form: Form): Promise<PageView> => this.leavePage(visitor, form);
      return sent.repeatable({ page, causes: { wrong_state: sessions.leaving.unfinished } }, async () => {
        refuseStale(visitor);
        const { role, email, emailRefused } = await this.accounts.get(visitor, visitor.id);
        await this.erasure.leave(visitor);
        // Nothing may keep the address now, so this one message is tried once.
        if (this.service.sendsMailTo(role) && email && !emailRefused)
          this.mailer
            .send(farewellLetter(this.service, email, role))
            .catch((err: unknown) => sent.request.log.warn({ err }, 'farewell not sent'));
        return { ...goTo(`${home}/sign-in`, 'left'), session: null };
      });
    }

    private async leavePage(visitor: Visitor, form: Form): Promise<PageView> {
      return leaveView(
        site,
        { isFresh: visitor.isFresh, canLeave: await this.erasure.canLeave(visitor) },
        form,
      );
    }

    /** A key takes a recent sign-in, unless the visitor has no way to sign in again without one. */
    private async rightToKey(visitor: Visitor): Promise<{ canMake: boolean; needsKey: boolean }> {
      if (visitor.isManaged)
        throw new Problem(
          'forbidden',
          'You sign in through the site that sent you here, so you need no key.',
        );
      const needsKey = this.signIns.needsKey(visitor, await this.accounts.get(visitor, visitor.id));
      return { canMake: visitor.isFresh || needsKey, needsKey };
    }
  }
  return KeyAndLeavingController;
}
