import { Controller, Param, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { isToken, newToken } from '../../accounts/keys.js';
import { networkOf } from '../../accounts/rate-limit.js';
import { Database } from '../../infrastructure/database/database.js';
import { type Caller, type Visitor, Who } from '../../infrastructure/http/caller.js';
import { notFound, Problem } from '../../infrastructure/http/problem.js';
import { Settings } from '../../infrastructure/settings.js';
import { SignInService } from '../../workers/sign-in/sign-in.service.js';
import type { Answer } from '../kit/answer.js';
import { keepUnsent, unsentIn } from '../kit/drafts.js';
import { blankForm, type Form } from '../kit/form.js';
import { addressOf } from '../kit/parts/links.js';
import { type Asked, Asking } from '../kit/routes.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { entering, ownPage, sessionTokenOf } from '../kit/sessions.js';
import { keyView } from './pages/account.js';
import { RETURN } from './pages/return.js';
import { deadLinkView, type Entrance, linkSentView, offerView, signInView } from './pages/sign-in.js';
import { CREW, CrewRoute, goTo, HOME, type View } from './site.js';

const PUBLIC = { isPublic: true };
const CLOSED = { unauthenticated: 'Accounts are by invitation.' };

@Controller()
export class SignInPagesController {
  private readonly entrance: Entrance;

  constructor(
    private readonly db: Database,
    private readonly signIns: SignInService,
    { mail, signup }: Settings,
  ) {
    this.entrance = { sendsMail: mail !== undefined, isOpen: signup === 'open' };
  }

  private readonly entranceForm = { page: (form: Form) => signInView(this.entrance, form), causes: CLOSED };

  @CrewRoute('GET /crew/sign-in', PUBLIC)
  signIn(@Asking() { next }: Asked): View {
    return signInView(this.entrance, blankForm({ next }));
  }

  /** A form whose session had ended is sent on to here. */
  @CrewRoute('POST /crew/sign-in/again', PUBLIC)
  signInAgain(@Sent() sent: SentForm, @Asking() { next, unsent }: Asked): View {
    return signInView(
      this.entrance,
      blankForm({ ...unsentIn(CREW, { ...sent.values, unsent }), unsent, next }),
    );
  }

  @CrewRoute('POST /crew/sign-in', PUBLIC)
  askForLink(@Sent() sent: SentForm): Promise<Answer> {
    return sent.once(this.entranceForm, async (tx, values) => {
      const link = await this.signIns.mailSignInLink(tx, {
        email: values.email ?? '',
        network: networkOf(sent.request.ip),
        next: ownPage(CREW, values.next),
      });
      await keepUnsent(tx, CREW, link.id, values);
      return goTo('/crew/sign-in/sent');
    });
  }

  @CrewRoute('GET /crew/sign-in/sent', PUBLIC)
  linkSent(): View {
    return linkSentView(this.entrance);
  }

  @CrewRoute('POST /crew/sign-in/key', PUBLIC)
  useKey(@Sent() sent: SentForm): Promise<Answer> {
    return sent.repeatable(this.entranceForm, (values) =>
      this.db.transaction(async (tx) => {
        const { token, accountId } = await this.signIns.useKey(tx, values.key);
        await keepUnsent(tx, CREW, accountId, values);
        return entering(CREW, { token, next: values.next });
      }),
    );
  }

  @CrewRoute('POST /crew/sign-up', PUBLIC)
  signUp(@Sent() sent: SentForm): Promise<Answer> {
    return sent.repeatable(this.entranceForm, async ({ name, next, once = newToken() }) => {
      if (this.entrance.sendsMail || !isToken(once)) return goTo('/crew/sign-in');
      const held = sessionTokenOf(sent.request);
      const made = await this.db.transaction((tx) => this.signIns.signUpForKey(tx, name, once, held));
      if (!made) return sent.request.caller ? goTo('/crew/key', 'keyShown') : goTo('/crew/sign-in');
      return { ...keyView(made.key, ownPage(CREW, next) ?? HOME), session: made.token };
    });
  }

  @CrewRoute('GET /crew/link/:token', PUBLIC)
  openLink(@Req() request: FastifyRequest, @Param('token') token: string): Promise<Answer> {
    return this.offer(token, blankForm()).catch((error: unknown) => afterDeadLink(request, error));
  }

  @CrewRoute('POST /crew/link/:token', PUBLIC)
  useLink(@Sent() sent: SentForm, @Param('token') token: string): Promise<Answer> {
    return sent
      .repeatable({ page: (form) => this.offer(token, form), causes: CLOSED }, async ({ name, once }) => {
        const signIn = await this.db.transaction((tx) => this.signIns.useLink(tx, token, name, once));
        if (signIn.purpose === 'newEmail')
          return { ...goTo('/crew/profile', 'saved'), session: signIn.token };
        // Without mail, an invitation is a newcomer's only way in. Their profile offers a key.
        const isOnlyWayIn = signIn.purpose === 'invitation' && !this.entrance.sendsMail;
        return entering(CREW, isOnlyWayIn ? { ...signIn, next: '/crew/profile' } : signIn);
      })
      .catch((error: unknown) => afterDeadLink(sent.request, error));
  }

  @CrewRoute('POST /crew/sign-out', PUBLIC)
  async signOut(@Req() request: FastifyRequest): Promise<Answer> {
    if (request.caller) await this.signIns.signOut(sessionTokenOf(request)!);
    return { ...goTo('/crew/sign-in', 'signedOut'), session: null };
  }

  @CrewRoute('POST /crew/sign-out-everywhere', PUBLIC)
  async signOutEverywhere(@Who() worker: Caller | undefined): Promise<Answer> {
    if (!worker) return goTo('/crew/sign-in');
    await this.signIns.signOutEverywhere(worker);
    return { ...goTo('/crew/sign-in', 'signedOut'), session: null };
  }

  @CrewRoute('GET /crew/*', PUBLIC)
  unknown(@Asking() { code }: Asked): Answer {
    // A survey tool that cannot fill a hire's id in may leave anything in its place.
    if (code) return goTo(addressOf(RETURN, { code }));
    throw notFound('page');
  }

  private async offer(token: string, form: Form): Promise<View> {
    return offerView(await this.signIns.readOffer(token), `/crew/link/${encodeURIComponent(token)}`, form);
  }
}

/** Somebody who has only just signed in has most likely pressed the link's button twice. */
function afterDeadLink({ caller, method }: FastifyRequest, error: unknown): Answer {
  if (!(error instanceof Problem) || error.code !== 'not_found') throw error;
  return method === 'POST' && (caller as Visitor | undefined)?.isFresh ? goTo(HOME) : deadLinkView(error);
}
