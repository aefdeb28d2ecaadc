import { type Html, html } from '../../../formats/html.js';
import type { Problem } from '../../../infrastructure/http/problem.js';
import { LINK_MINUTES } from '../../../workers/sign-in/links.js';
import type { Offer } from '../../../workers/sign-in/sign-in.service.js';
import { unsentIn } from '../../kit/drafts.js';
import type { Form } from '../../kit/form.js';
import { card, folded, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { form, hidden, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { said } from '../../kit/parts/text.js';
import { unsentCard } from '../../kit/parts/unsent.js';
import { ownPage } from '../../kit/sessions.js';
import { CREW, type View } from '../site.js';
import { NAME_FIELD } from './profile.js';

export interface Entrance {
  sendsMail: boolean;
  isOpen: boolean;
}

export function signInView({ sendsMail, isOpen }: Entrance, typed: Form): View {
  const { unsent, ...texts } = unsentIn(CREW, typed.values);
  const next = hidden({ next: ownPage(CREW, typed.values.next), unsent, ...texts });
  // A key is a secret, so it is not sent back.
  const keyField = textField({ ...typed, values: {} }, { name: 'key', label: 'Your key', holds: 'code' });
  const byKey = (kind: 'primary' | ''): Html => form('/crew/sign-in/key', [next, keyField], 'Sign in', kind);
  const emailField = textField(typed, {
    name: 'email',
    label: 'Your email address',
    hint: 'We send you a link. There is no password.',
    holds: 'email',
  });
  const ways = sendsMail
    ? [
        panel(form('/crew/sign-in', [next, emailField], 'Send me a link')),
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
              '/crew/sign-up',
              [hidden({ next: ownPage(CREW, typed.values.next) }), textField(typed, NAME_FIELD)],
              'Create an account',
              '',
            ),
          ),
      ];
  return {
    title: isOpen ? 'Sign in or sign up' : 'Sign in',
    lead: 'Find paid work, and name your price.',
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

export function linkSentView({ isOpen }: Entrance): View {
  return {
    title: 'Check your mail',
    content: panel(
      paragraph(
        isOpen ? 'A link is on its way. ' : 'If that address has an account, a link is on its way. ',
        `It works once, for ${LINK_MINUTES} minutes.`,
      ),
      quiet('Nothing came? Look in your spam folder, or ', link('/crew/sign-in', 'ask for another'), '.'),
    ),
  };
}

/** Only a button, as mail scanners open every link. */
export function offerView({ link: { purpose, email }, account }: Offer, path: string, typed: Form): View {
  if (!account) {
    return {
      title: 'Create your account',
      lead: ['For ', said(email!)],
      form: typed,
      content: panel(form(path, textField(typed, NAME_FIELD), 'Create my account')),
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
  return { title, form: typed, content: panel(paragraph(text), form(path, false, title)) };
}

export function deadLinkView({ message }: Problem): View {
  return {
    title: 'This link has expired',
    status: 404,
    content: panel(paragraph(message), paragraph(linkButton('/crew/sign-in', 'Sign in again', 'primary'))),
  };
}
