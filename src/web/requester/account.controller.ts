import { Controller } from '@nestjs/common';
import { RequesterChanges } from '../../accounts/accounts.dto.js';
import { AccountsService } from '../../accounts/accounts.service.js';
import { REQUESTER_TOPICS } from '../../accounts/email.js';
import { networkOf } from '../../accounts/rate-limit.js';
import { SignInService } from '../../accounts/sign-in/sign-in.service.js';
import { isSameEmail } from '../../formats/email.js';
import { type Visitor, Who } from '../../infrastructure/http/caller.js';
import { validated } from '../../infrastructure/http/validation.pipe.js';
import { Site } from '../../infrastructure/site.js';
import type { Answer } from '../kit/answer.js';
import { blankForm, type Form } from '../kit/form.js';
import { Sent, type SentForm } from '../kit/sent-form.js';
import { refuseStale } from '../kit/sessions.js';
import { ACCOUNT, accountView } from './pages/account.js';
import { goTo, HireRoute, type View } from './site.js';

@Controller()
export class AccountController {
  constructor(
    private readonly accounts: AccountsService,
    private readonly signIns: SignInService,
    private readonly site: Site,
  ) {}

  @HireRoute('GET /hire/account')
  account(@Who() visitor: Visitor): Promise<View> {
    return this.page(visitor, blankForm());
  }

  @HireRoute('POST /hire/account')
  save(@Sent() sent: SentForm, @Who() visitor: Visitor): Promise<Answer> {
    return sent.once({ page: (form) => this.page(visitor, form) }, async (tx, values) => {
      const mutedMail = values.topics ? REQUESTER_TOPICS.filter((topic) => !values[topic]) : undefined;
      const changes = { ...validated(RequesterChanges, { name: values.name ?? '' }), mutedMail };
      const account = await this.accounts.update(tx, visitor, visitor.id, 'requester', changes);
      const { email } = values;
      if (!email || isSameEmail(email, account.email)) return goTo(ACCOUNT, 'saved');
      refuseStale(visitor);
      await this.signIns.mailNewEmailLink(tx, visitor, { email, network: networkOf(sent.request.ip) });
      return goTo(ACCOUNT, 'confirming');
    });
  }

  private async page(visitor: Visitor, form: Form): Promise<View> {
    const account = await this.accounts.get(visitor, visitor.id);
    const mutedMail = await this.accounts.mutedMailOf(visitor);
    return accountView(
      {
        visitor,
        account,
        mutedMail,
        sendsMail: this.site.sendsMailTo('requester'),
        needsKey: this.signIns.needsKey(visitor, account),
      },
      form,
    );
  }
}
