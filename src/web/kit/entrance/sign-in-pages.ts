import { type Html, html } from '../../../formats/html.js';
import type { Problem } from '../../../infrastructure/http/problem.js';
import { LINK_MINUTES } from '../../../accounts/sign-in/links.js';
import type { Offer } from '../../../accounts/sign-in/sign-in.service.js';
import type { PageView } from '../answer.js';
import { unsentIn } from '../drafts.js';
import type { Form } from '../form.js';
import { card, folded, notice, panel, paragraph, quiet } from '../parts/blocks.js';
import { form, hidden, textField } from '../parts/controls.js';
import { link, linkButton } from '../parts/links.js';
import { said } from '../parts/text.js';
import { unsentCard } from '../parts/unsent.js';
import { ownPage } from '../sessions.js';
import type { SessionSite } from '../site-spec.js';
import { nameField } from './account-pages.js';

export interface Entrance {
  site: SessionSite;
  sendsMail: boolean;
  isOpen: boolean;
}

export function signInView({ site, sendsMail, isOpen }: Entrance, typed: Form): PageView {
  const { unsent, ...texts } = unsentIn(site, typed.values);
  const next = hidden({ next: ownPage(site, typed.values.next), unsent, ...texts });
  // A key is a secret, so it is not sent back.
  const keyField = textField({ ...typed, values: {} }, { name: 'key', label: 'Your key', holds: 'code' });
  const byKey = (kind: 'primary' | ''): Html =>
    form(`${site.home}/sign-in/key`, [next, keyField], 'Sign in', kind);
  const emailField = textField(typed, {
    name: 'email',
    label: 'Your email address',
    hint: 'We send you a link. There is no password.',
    holds: 'email',
  });
  const ways = sendsMail
    ? [
        panel(form(`${site.home}/sign-in`, [next, emailField], 'Send me a link')),
        panel(folded('I have a key', byKey(''), 'key' in typed.errors)),
      ]
    : [
        panel(
          byKey('primary'),
          quiet('If you have lost it, ask the people who run this site for a new one.'),
        ),
        isOpen &&
          card(
            'New here?',
            form(
              `${site.home}/sign-up`,
              [hidden({ next: ownPage(site, typed.values.next) }), nameField(site, typed)],
              'Create an account',
              '',
            ),
          ),
      ];
  return {
    title: isOpen ? 'Sign in or sign up' : 'Sign in',
    lead: site.sessions.pitch,
    isNarrow: true,
    form: typed,
    content: [
      typed.values.unsent &&
        notice(
          'warn',
          `Your session had ended, so nothing was sent. Sign in, and ${unsent ? 'what you wrote will be there to send again' : 'try again'}.`,
        ),
      ways,
      unsentCard(Object.values(texts)),
      quiet(
        isOpen ? '' : 'Accounts are by invitation. ',
        'If another site sent you here, sign in through that site.',
      ),
    ],
  };
}

export function linkSentView({ site, isOpen }: Entrance): PageView {
  return {
    title: 'Check your mail',
    isNarrow: true,
    content: panel(
      paragraph(
        isOpen ? 'A link is on its way. ' : 'If that address has an account, a link is on its way. ',
        `It works once, for ${LINK_MINUTES} minutes.`,
      ),
      quiet(
        'Nothing came? Look in your spam folder, or ',
        link(`${site.home}/sign-in`, 'ask for another'),
        '.',
      ),
    ),
  };
}

/** Only a button, as mail scanners open every link. */
export function offerView(
  site: SessionSite,
  { link: { purpose, email }, account }: Offer,
  path: string,
  typed: Form,
): PageView {
  if (!account) {
    return {
      title: 'Create your account',
      isNarrow: true,
      lead: ['For ', said(email!)],
      form: typed,
      content: panel(form(path, nameField(site, typed), 'Create my account')),
    };
  }
  const name = html`<strong>${said(account.name)}</strong>`;
  const [title, text] =
    purpose === 'newEmail'
      ? [
          'Confirm your address',
          [
            said(email!),
            ' will sign in to the account of ',
            name,
            '. If that is not your account, close this page.',
          ],
        ]
      : ['Sign in', ['Go on as ', name, '.']];
  return { title, form: typed, isNarrow: true, content: panel(paragraph(text), form(path, false, title)) };
}

export function deadLinkView(site: SessionSite, { message }: Problem): PageView {
  return {
    title: 'This link has expired',
    status: 404,
    isNarrow: true,
    content: panel(
      paragraph(message),
      paragraph(linkButton(`${site.home}/sign-in`, 'Sign in again', 'primary')),
    ),
  };
}
