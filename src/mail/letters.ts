// The messages that are about the account itself.
import type { AccountRole } from '../infrastructure/database/generated/client.js';
import { HOMES, type Site } from '../infrastructure/site.js';
import { INVITATION_DAYS, LINK_MINUTES } from '../accounts/sign-in/links.js';
import type { Letter } from './mailer.js';

const IF_NOT_YOU = 'If that was not you, tell the people who run the site at once.';

export function letter(site: Site, to: string, subject: string, paragraphs: string[]): Letter {
  return { to, subject, text: `${[...paragraphs, site.name].join('\n\n')}\n` };
}

export function linkLetter(
  site: Site,
  to: string,
  use: 'signIn' | 'signUp' | 'confirm',
  url: string,
): Letter {
  const subject = {
    signIn: `Sign in to ${site.name}`,
    signUp: `Create your account at ${site.name}`,
    confirm: `Confirm your email address for ${site.name}`,
  }[use];
  return letter(site, to, subject, [
    `${subject} with this link. It works once, for ${LINK_MINUTES} minutes.`,
    url,
    'If you did not ask for it, you need do nothing.',
  ]);
}

export function invitationLetter(site: Site, to: string, role: AccountRole, url: string): Letter {
  return letter(site, to, `You are invited to ${site.name}`, [
    `The people who run ${site.name} have made you an account, with which you can ${role === 'worker' ? 'find paid work' : 'hire people'}. This link signs you in. It works once, for ${INVITATION_DAYS} days.`,
    url,
    'If you do not want the account, you need do nothing.',
  ]);
}

/** It goes to the old address, which signs nobody in any more. */
export function newEmailLetter(site: Site, to: string, role: AccountRole): Letter {
  return letter(site, to, 'Your email address was changed', [
    `Your email address was changed at ${site.name}. Sign in with the new one, as this one no longer leads to your account. ${IF_NOT_YOU}`,
    `${site.url}${HOMES[role]}/sign-in`,
  ]);
}

export function newPayoutEmailLetter(site: Site, to: string): Letter {
  return letter(site, to, 'The address for your pay was changed', [
    `The address for your pay was changed at ${site.name}. ${IF_NOT_YOU}`,
    `${site.url}/crew/profile#payoutEmail`,
  ]);
}

export function keyLetter(site: Site, to: string, role: AccountRole): Letter {
  return letter(site, to, 'Your key was replaced', [
    `The key to your account at ${site.name} was replaced, and every other browser was signed out. Whoever has the new key can act as you.`,
    `If you did not ask for that, tell the people who run the site at once, and check ${role === 'worker' ? 'where your pay goes' : 'your balance'}.`,
    site.url + (role === 'worker' ? '/crew/profile' : '/hire/money'),
  ]);
}

export function farewellLetter(site: Site, to: string, role: AccountRole): Letter {
  return letter(site, to, 'Your account was erased', [
    `You have left ${site.name}, and your name and addresses are erased. ${IF_NOT_YOU}`,
    site.url + HOMES[role],
  ]);
}
