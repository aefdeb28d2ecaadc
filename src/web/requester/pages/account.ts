import type { AccountView } from '../../../accounts/accounts.dto.js';
import { REQUESTER_TOPICS, type RequesterTopic } from '../../../accounts/email.js';
import { html } from '../../../formats/html.js';
import type { Visitor } from '../../../infrastructure/http/caller.js';
import {
  emailField,
  nameField,
  needsKeyNotice,
  refusedMailNotice,
  signOutButtons,
} from '../../kit/entrance/account-pages.js';
import { type Form, typedOr } from '../../kit/form.js';
import { card, facts, panel, paragraph } from '../../kit/parts/blocks.js';
import { checkbox, form, hidden } from '../../kit/parts/controls.js';
import { link } from '../../kit/parts/links.js';
import { said, under } from '../../kit/parts/text.js';
import { HIRE, type View } from '../site.js';

export const ACCOUNT = '/hire/account';

const TOPIC_NAMES: Record<RequesterTopic, string> = {
  review: 'Work that waits for my review',
  jobs: 'Jobs that are done, or have empty places',
  messages: 'Messages and appeals',
  deposits: 'Money that has arrived',
};

interface AccountFile {
  visitor: Visitor;
  account: AccountView;
  mutedMail: string[];
  sendsMail: boolean;
  needsKey: boolean;
}

export function accountView(
  { visitor: { isFresh, isManaged }, account, mutedMail, sendsMail, needsKey }: AccountFile,
  sent: Form,
): View {
  const { name, email } = account;
  const topics = REQUESTER_TOPICS.filter((topic) => !mutedMail.includes(topic)).map(
    (topic) => [topic, 'on'] as const,
  );
  const typed = typedOr(sent, { name, email: email ?? undefined, ...Object.fromEntries(topics) });
  const takesEmail = sendsMail && !isManaged;
  const fields = [
    nameField(HIRE, typed),
    takesEmail && isFresh
      ? emailField(typed)
      : facts({
          'Email address': (email ?? takesEmail) && [
            said(email ?? 'None'),
            takesEmail && under(link(`/hire/sign-in?next=${ACCOUNT}`, 'Sign in again to change it')),
          ],
        }),
    sendsMail &&
      email &&
      html`<fieldset>
        <legend>Send me mail about</legend>
        ${hidden({ topics: 'shown' })}${REQUESTER_TOPICS.map((topic) => checkbox(typed, { name: topic, label: TOPIC_NAMES[topic] }))}
      </fieldset>`,
  ];
  return {
    area: 'Account',
    title: 'Account',
    actions: signOutButtons(HIRE),
    form: typed,
    isNarrow: true,
    content: [
      refusedMailNotice(account),
      needsKey && needsKeyNotice(HIRE),
      panel(form(ACCOUNT, fields, 'Save my changes')),
      !isManaged &&
        card('API key', [
          paragraph(
            'With a key, a program can post jobs and carry on with those that you start here. ',
            link('/docs', 'The API’s reference'),
            '.',
          ),
          paragraph(link('/hire/key', 'Make a new key')),
        ]),
      card('Leaving', paragraph(link('/hire/leave', 'Leave, and erase my account'))),
    ],
  };
}
