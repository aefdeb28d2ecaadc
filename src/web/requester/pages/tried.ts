import { panel, paragraph, quiet } from '../../kit/parts/blocks.js';
import { link, linkButton } from '../../kit/parts/links.js';
import type { View } from '../site.js';

/** For a requester who has gone through their own survey. */
export function triedView(back: string, screensOut: boolean, onward: string): View {
  return {
    area: 'Jobs',
    title: 'Your survey sends people back',
    isNarrow: true,
    content: panel(
      paragraph(
        `It ended with the ${screensOut ? 'code for a screen-out' : 'code for finishing'}, so a worker who got here would be ${screensOut ? 'screened out' : 'paid'}. Nothing was paid for this try.`,
      ),
      paragraph(linkButton(back, 'Back to the job', 'primary')),
      quiet('Did you take this survey as a worker? ', link(onward, 'Go on to be paid'), '.'),
    ),
  };
}
