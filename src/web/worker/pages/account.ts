import { html } from '../../../formats/html.js';
import type { Form } from '../../kit/form.js';
import { panel, paragraph } from '../../kit/parts/blocks.js';
import { form, hidden } from '../../kit/parts/controls.js';
import { linkButton } from '../../kit/parts/links.js';
import type { View } from '../site.js';

export const UNFINISHED =
  'You cannot leave yet. You have a bid that is still open, a job that has not ended, or pay that has not reached you.';

export function leaveView({ isFresh, canLeave }: { isFresh: boolean; canLeave: boolean }, typed: Form): View {
  const step = isFresh
    ? form('/crew/leave', false, 'Erase my account', '')
    : paragraph(linkButton('/crew/sign-in?next=/crew/leave', 'Sign in again to go on'));
  return {
    area: 'Profile',
    title: 'Leave, and erase your account?',
    form: typed,
    content: panel(
      paragraph(
        'Your name, addresses, profile, messages, drafts and unpaid files are erased, and your reputation is lost. This cannot be undone.',
      ),
      paragraph(
        'Some things stay, without your name: the work that you delivered, the record of your pay, and the record of each job that you bid on. That record has your bid, with the skills and facts that you had then.',
      ),
      canLeave ? step : !typed.errors[''] && paragraph(UNFINISHED),
      paragraph(linkButton('/crew/profile', 'Keep my account', 'primary')),
    ),
  };
}

export function newKeyView(
  { canMake, needsKey }: { canMake: boolean; needsKey: boolean },
  typed: Form,
): View {
  return {
    area: 'Profile',
    title: needsKey ? 'Get a key, to sign in again later' : 'Make a new key',
    form: typed,
    content: panel(
      paragraph(
        'A key signs you in, and lets a program act as you. Making one ends any earlier key, and signs every other browser out.',
      ),
      canMake
        ? form('/crew/key', false, 'Make my key')
        : paragraph(linkButton('/crew/sign-in?next=/crew/key', 'Sign in again to go on')),
    ),
  };
}

export function keyView(key: string, next: string): View {
  return {
    title: 'Keep your key',
    ignoresSecondTap: true,
    content: panel(
      paragraph('This key signs you in. It is shown only now, so save it somewhere safe.'),
      html`<code class="key">${key}</code>`,
      form('/crew/key/saved', hidden({ next }), 'I have saved it'),
    ),
  };
}
