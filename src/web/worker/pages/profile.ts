import { type Html, html, type HtmlValue } from '../../../formats/html.js';
import { counted } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import { describeHire } from '../../../wording/hire.js';
import { MAIL_TOPICS, type MailTopic } from '../../../accounts/email.js';
import { MAX_REPUTATION } from '../../../workers/reputation.js';
import type { WorkerView } from '../../../workers/workers.dto.js';
import {
  emailField,
  nameField,
  needsKeyNotice,
  refusedMailNotice,
  signOutButtons,
} from '../../kit/entrance/account-pages.js';
import { digestOf } from '../../kit/fields.js';
import { type Form, isRefused } from '../../kit/form.js';
import { card, facts, list, notice, paragraph, quiet } from '../../kit/parts/blocks.js';
import { checkbox, form, hidden, textArea, textField } from '../../kit/parts/controls.js';
import { link, linkButton } from '../../kit/parts/links.js';
import { excerpt } from '../../kit/parts/long-text.js';
import { said } from '../../kit/parts/text.js';
import { CREW, QUESTIONS, type View } from '../site.js';
import { entry } from '../view/parts.js';

export const TOPIC_NAMES: Record<MailTopic, string> = {
  invitations: 'Invitations to bid',
  results: 'Bids that did not win',
  work: 'Hires, deadlines, messages and decisions',
  pay: 'Transfers of my pay',
};

const SIGN_IN_AGAIN = '/crew/sign-in?next=/crew/profile';

export interface Profile {
  /** Without the answers to profile questions among their attributes. */
  worker: WorkerView;
  /** How many profile questions are open to them. Undefined if the site asks none. */
  openCount?: number;
  isManaged: boolean;
  rated: HireView[];
  isFresh: boolean;
  sendsMail: boolean;
  /** Their session is their only way in. */
  needsKey: boolean;
}

/** The parts of the profile, each with its fields. A form names the parts that it has, as a blank field is not sent. */
export const PARTS = {
  about: ['name', 'skills', 'attributes'],
  payout: ['payoutEmail'],
  email: ['email'],
  mail: MAIL_TOPICS,
};

export type Part = keyof typeof PARTS;
const ALL_PARTS = Object.keys(PARTS) as Part[];

/** A part counts only if it was edited, so that a page left open cannot undo a change that was made since. */
export function partsIn(values: Form['values']): Part[] {
  const { parts = 'about' } = values;
  return ALL_PARTS.filter(
    (part) => parts.split(' ').includes(part) && values[`shown-${part}`] !== digestOfPart(part, values),
  );
}

function digestOfPart(part: Part, values: Form['values']): string {
  return digestOf(PARTS[part].map((name) => values[name] ?? ''));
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

export function profileView(profile: Profile, sent: Form, parts = partsIn(sent.values)): View {
  const { worker, isFresh, sendsMail, needsKey, isManaged, openCount } = profile;
  const saved = valuesOf(worker);
  // An address in a draft gives way to one that was saved since. A draft that came through a sign-in has only free text.
  const isCurrent = (part: Part): boolean =>
    isRefused(sent) || part === 'about' || sent.values[`shown-${part}`] === digestOfPart(part, saved);
  const edited =
    isRefused(sent) || sent.values.parts
      ? parts.filter(isCurrent).flatMap((part) => PARTS[part])
      : Object.keys(sent.values);
  const typed = {
    ...sent,
    values: { ...saved, ...Object.fromEntries(edited.map((name) => [name, sent.values[name]])) },
  };
  const has = {
    about: true,
    payout: isFresh,
    email: isFresh && sendsMail && !isManaged,
    mail: sendsMail && worker.email !== null,
  };
  const shown = ALL_PARTS.filter((part) => has[part]);
  const digests = shown.map((part) => [`shown-${part}`, digestOfPart(part, saved)] as const);
  // It is one form, so that saving one change drops no other.
  const fields = [
    hidden({ parts: shown.join(' '), ...Object.fromEntries(digests) }),
    aboutCard(worker, typed),
    card('Addresses', addressFields(profile, has.email, typed)),
    has.mail &&
      card(
        'Send me mail about',
        MAIL_TOPICS.map((name) => checkbox(typed, { name, label: TOPIC_NAMES[name] })),
      ),
  ];
  return {
    area: 'Profile',
    title: 'Profile',
    actions: signOutButtons(CREW),
    form: typed,
    content: [
      refusedMailNotice(worker),
      !worker.payoutEmail &&
        notice('warn', 'You have no address for your pay, so it will wait until you give one.'),
      needsKey && needsKeyNotice(CREW),
      form('/crew/profile', fields, 'Save my changes'),
      openCount !== undefined &&
        card(
          'Questions about you',
          paragraph(
            openCount > 0 && `You have left ${counted(openCount, 'question')} open. `,
            link(QUESTIONS, 'See your answers'),
          ),
        ),
      reliabilityCard(profile),
      reputationCard(profile),
      card('Your account', [
        !isManaged && paragraph(link('/crew/key', 'Make a new key')),
        paragraph(link('/crew/leave', 'Leave, and erase my account')),
      ]),
    ],
  };
}

function aboutCard({ verifiedSkills }: WorkerView, typed: Form): Html {
  const fields = [
    nameField(CREW, typed),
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
  return card('About you', fields);
}

function addressFields({ worker, isFresh, needsKey }: Profile, takesEmail: boolean, typed: Form): HtmlValue {
  const email = worker.email && said(worker.email);
  if (!isFresh) {
    const wayIn = needsKey
      ? linkButton('/crew/key', 'Get a key, and sign in with it to change them')
      : linkButton(SIGN_IN_AGAIN, 'Sign in again to change them');
    return [
      facts({
        'Pay goes to': said(worker.payoutEmail ?? 'Nowhere yet, so it waits'),
        'Email address': email,
      }),
      html`<p id="payoutEmail">${wayIn}</p>`,
    ];
  }
  return [
    textField(typed, {
      name: 'payoutEmail',
      label: 'Where your pay goes',
      hint: 'The email address of the account that you are paid through. Without one, your pay waits.',
      holds: 'email',
    }),
    takesEmail ? emailField(typed) : email && facts({ 'Email address': email }),
  ];
}

function reliabilityCard({ worker }: Profile): Html {
  return card(
    `Reliability: ${worker.reliability} of 100`,
    quiet(
      'Everyone starts at 81. It rises with each job that is rated 5, or that you finish and is approved with no rating. It falls fast with low ratings. Declining a job, stopping part-way or letting it expire usually counts as a rating of 1. Some jobs use it in place of your reputation.',
    ),
  );
}

function reputationCard({ worker, rated }: Profile): Html {
  const rows = rated.map((hire) => {
    const { heading, cause } = describeHire(hire, 'worker');
    return entry(`/crew/hires/${hire.id}`, hire.title, `${hire.rating} of 5`, cause ?? heading);
  });
  return card(`Reputation: ${worker.reputation} of ${MAX_REPUTATION}`, [
    quiet(
      `Everyone starts at 50, and ratings move it. You have ${counted(worker.ratingCount, 'rating')}. In many jobs, a higher one wins more often and is paid more.`,
    ),
    list(rows, 'Your latest ratings will appear here.'),
  ]);
}
