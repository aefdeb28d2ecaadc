import type { AccountView } from '../../../accounts/accounts.dto.js';
import { html, type HtmlValue } from '../../../formats/html.js';
import type { PageView } from '../answer.js';
import type { Form } from '../form.js';
import { notice, panel, paragraph } from '../parts/blocks.js';
import { form, hidden, postButton, textField } from '../parts/controls.js';
import { link, linkButton } from '../parts/links.js';
import type { SessionSite } from '../site-spec.js';

export function nameField({ sessions }: SessionSite, typed: Form): HtmlValue {
  return textField(typed, { name: 'name', label: 'Your name', hint: sessions.nameHint });
}

export function emailField(typed: Form): HtmlValue {
  return textField(typed, {
    name: 'email',
    label: 'Your email address',
    hint: 'It signs you in. We send a link to a new one, for you to confirm.',
    holds: 'email',
  });
}

export function signOutButtons({ home }: SessionSite): HtmlValue {
  return [
    postButton(`${home}/sign-out`, 'Sign out'),
    postButton(`${home}/sign-out-everywhere`, 'Sign out everywhere'),
  ];
}

export function refusedMailNotice({ emailRefused }: AccountView): HtmlValue {
  return (
    emailRefused &&
    notice(
      'warn',
      'Mail to your address is being refused, so we send it only the links that you ask for. Change it, or sign in by a link once it works again.',
    )
  );
}

export function needsKeyNotice({ home }: SessionSite): HtmlValue {
  return notice('warn', [
    'We cannot mail you a link, so you need a key to sign in again. ',
    link(`${home}/key`, 'Get a key'),
  ]);
}

export function leaveView(
  { home, sessions: { account, leaving } }: SessionSite,
  { isFresh, canLeave }: { isFresh: boolean; canLeave: boolean },
  typed: Form,
): PageView {
  const step = isFresh
    ? form(`${home}/leave`, false, 'Erase my account', '')
    : paragraph(linkButton(`${home}/sign-in?next=${home}/leave`, 'Sign in again to go on'));
  return {
    area: account.area,
    title: 'Leave, and erase your account?',
    form: typed,
    isNarrow: true,
    content: panel(
      paragraph(leaving.erased),
      paragraph(leaving.kept),
      canLeave ? step : !typed.errors[''] && paragraph(leaving.unfinished),
      paragraph(linkButton(account.path, 'Keep my account', 'primary')),
    ),
  };
}

export function newKeyView(
  { home, sessions }: SessionSite,
  { canMake, needsKey }: { canMake: boolean; needsKey: boolean },
  typed: Form,
): PageView {
  return {
    area: sessions.account.area,
    title: needsKey ? 'Get a key, to sign in again later' : 'Make a new key',
    form: typed,
    isNarrow: true,
    content: panel(
      paragraph(
        'A key signs you in, and lets a program act as you. Making one ends any earlier key, and signs every other browser out.',
      ),
      canMake
        ? form(`${home}/key`, false, 'Make my key')
        : paragraph(linkButton(`${home}/sign-in?next=${home}/key`, 'Sign in again to go on')),
    ),
  };
}

export function keyView({ home }: SessionSite, key: string, next: string): PageView {
  return {
    title: 'Keep your key',
    ignoresSecondTap: true,
    isNarrow: true,
    content: panel(
      paragraph('This key signs you in. It is shown only now, so save it somewhere safe.'),
      html`<code class="key">${key}</code>`,
      form(`${home}/key/saved`, hidden({ next }), 'I have saved it'),
    ),
  };
}
