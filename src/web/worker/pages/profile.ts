import { type Html, html } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { HireStatus } from '../../../infrastructure/database/generated/client.js';
import { MAIL_TOPICS, type MailTopic } from '../../../workers/email.js';
import { MAX_REPUTATION } from '../../../workers/reputation.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import { type Form, typedOver } from '../../kit/draft.js';
import { card, facts, list, notice, panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form, postButton, textArea, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { excerpt } from '../../kit/parts/long-text.js';
import { said } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { entry } from '../view/parts.js';

export const TOPIC_NAMES: Record<MailTopic, string> = {
  invitations: 'Invitations to bid',
  results: 'Bids that did not win',
  work: 'Hires, deadlines, messages and decisions',
  pay: 'Transfers of my pay',
};

export const NAME_FIELD = { name: 'name', label: 'Your name', hint: 'Those who hire you see it.' };
const SIGN_IN_AGAIN = '/crew/sign-in?next=/crew/profile';

export interface Profile {
  worker: WorkerView;
  rated: HireView[];
  isFresh: boolean;
  sendsMail: boolean;
}

/** As the forms hold them. */
export function valuesOf({
  name,
  skills,
  attributes,
  payoutEmail,
  email,
  mutedMail,
}: WorkerView): Form['values'] {
  const topics = MAIL_TOPICS.filter((topic) => !mutedMail.includes(topic)).map(
    (topic) => [topic, 'on'] as const,
  );
  return {
    name,
    skills: skills.join('\n'),
    attributes: Object.entries(attributes)
      .map((pair) => pair.join(': '))
      .join('\n'),
    payoutEmail: payoutEmail ?? undefined,
    email: email ?? undefined,
    ...Object.fromEntries(topics),
  };
}

export function profileView(profile: Profile, sent: Form): View {
  const { worker, sendsMail } = profile;
  // A form that has the name was sent whole, so a field that it lacks was emptied.
  const emptied =
    'name' in sent.values || 'name' in sent.errors ? { name: '', skills: '', attributes: '' } : {};
  const typed = typedOver(sent, { ...valuesOf(worker), ...emptied });
  return {
    area: 'Profile',
    title: 'Profile',
    form: typed,
    content: [
      worker.emailRefused &&
        notice(
          'warn',
          'Mail to your address is being refused, so we send it only the links that you ask for. Change it, or sign in by a link once it works again.',
        ),
      aboutCard(worker, typed),
      addressesCard(profile, typed),
      sendsMail && worker.email && mailCard(typed),
      reputationCard(profile),
      card('Your account', [
        html`<div class="row">
          ${postButton('/crew/sign-out', 'Sign out')}${postButton('/crew/sign-out-everywhere', 'Sign out everywhere')}
        </div>`,
        quiet(link('/crew/leave', 'Leave, and erase my account')),
      ]),
    ],
  };
}

function aboutCard({ verifiedSkills }: WorkerView, typed: Form): Html {
  const fields = [
    textField(typed, NAME_FIELD),
    textArea(typed, {
      name: 'skills',
      label: 'Skills',
      hint: 'One on each line, such as french. A line with commas counts as one skill.',
    }),
    verifiedSkills.length > 0 &&
      quiet('Verified by this site: ', said(excerpt(verifiedSkills.join(', '), 2000))),
    textArea(typed, {
      name: 'attributes',
      label: 'Facts that jobs ask for',
      hint: 'One on each line, such as country: FR.',
    }),
  ];
  return card('About you', form('/crew/profile', fields, 'Save'));
}

function addressesCard({ worker, isFresh, sendsMail }: Profile, typed: Form): Html {
  const email = worker.email && said(worker.email);
  if (!isFresh) {
    return card('Addresses', [
      facts({
        'Pay goes to': said(worker.payoutEmail ?? 'Nowhere yet, so it waits'),
        'Email address': email,
      }),
      html`<p id="payoutEmail">${linkButton(SIGN_IN_AGAIN, 'Sign in again to change them')}</p>`,
    ]);
  }
  const payoutField = textField(typed, {
    name: 'payoutEmail',
    label: 'Where your pay goes',
    hint: 'The email address of the account that you are paid through.',
    holds: 'email',
  });
  const emailField = textField(typed, {
    name: 'email',
    label: 'Your email address',
    hint: 'It signs you in. We send a link to a new one, for you to confirm.',
    holds: 'email',
  });
  return card('Addresses', [
    form('/crew/profile/payout', payoutField, 'Save the address for pay', ''),
    sendsMail && worker.externalId === null
      ? form('/crew/profile/email', emailField, 'Send the link', '')
      : facts({ 'Email address': email }),
  ]);
}

function mailCard(typed: Form): Html {
  const boxes = MAIL_TOPICS.map((name) => checkbox(typed, { name, label: TOPIC_NAMES[name] }));
  return card('Send me mail about', form('/crew/profile/mail', boxes, 'Save my choice', ''));
}

function reputationCard({ worker, rated }: Profile): Html {
  const causes: Partial<Record<HireStatus, string>> = {
    declined: 'You declined it',
    expired: 'Your time ran out',
    rejected: 'It was rejected',
  };
  const rows = rated.map(({ id, title, rating, status, cutShortBy }) =>
    entry(
      `/crew/hires/${id}`,
      title,
      `${rating} of 5`,
      causes[status] ?? (cutShortBy === 'worker' && 'You stopped early'),
    ),
  );
  return card(`Reputation: ${worker.reputation} of ${MAX_REPUTATION}`, [
    quiet(
      `Everyone starts at 50, and ratings move it. You have ${counted(worker.ratingCount, 'rating')}. In many jobs, a higher one wins more often and is paid more.`,
    ),
    list(rows, 'Your latest ratings will appear here.'),
  ]);
}

export function leaveView(isFresh: boolean, typed: Form): View {
  return {
    area: 'Profile',
    title: 'Leave, and erase your account?',
    form: typed,
    content: panel(
      paragraph(
        'Your name, addresses, skills and messages are erased, and your reputation is lost. Work that you delivered, and the record of your pay, stay. This cannot be undone.',
      ),
      isFresh
        ? form('/crew/leave', false, 'Erase my account', '')
        : paragraph(linkButton('/crew/sign-in?next=/crew/leave', 'Sign in again to go on')),
      paragraph(linkButton('/crew/profile', 'Keep my account', 'primary')),
    ),
  };
}
