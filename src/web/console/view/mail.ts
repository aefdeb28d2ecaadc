import { html, type HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { MailStateView } from '../../../mail/mail.dto.js';
import { PASSWORD_IN_CLEAR } from '../../../mail/smtp.js';
import { card, notice } from '../../kit/parts/blocks.js';
import { postButton } from '../../kit/parts/controls.js';
import { said, time } from '../../kit/parts/text.js';

/** What the operator has to mend, if anything. */
export function mailTrouble({
  failingCount,
  lastError,
  failedAt,
  passwordInClear,
}: MailStateView): HtmlValue {
  return (
    (failingCount > 0 || passwordInClear) &&
    card('Mail', [
      passwordInClear && notice('bad', PASSWORD_IN_CLEAR),
      failingCount > 0 && [
        html`<p>${counted(failingCount, 'message')} could not be sent, and will be tried again.</p>`,
        lastError && failedAt && html`<p class="bad">${time(failedAt)}: ${said(lastError)}</p>`,
      ],
    ])
  );
}

export function refusalsCard({ refusedCount }: MailStateView): HtmlValue {
  return (
    refusedCount > 0 &&
    card('Refused addresses', [
      html`<p class="note">
        No notices go to ${counted(refusedCount, 'worker')} whose address the mail server refused. If you
        clear the marks, an address that is still refused is marked again at its next message.
      </p>`,
      postButton('/admin/mail/clear-refusals', 'Clear all marks'),
    ])
  );
}
