import type { HtmlValue } from '../../../formats/html.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Unread } from '../../../hires/messages/readings.js';
import { describeHire } from '../../../wording/hire.js';
import type { Form } from '../../kit/form.js';
import { tabs } from '../../kit/parts/links.js';
import { dotted, stateBadge, when } from '../../kit/parts/text.js';
import type { View } from '../site.js';

type Tab = 'Work' | 'Brief' | 'Messages' | 'Files';

/** A hire, with what its worker has yet to read of it. */
export type Job<Hire extends HireView = HireView> = Hire & { unread: Unread };

/** What a hire's pages share: its name, how it stands, and their tabs. */
export function hireFrame(hire: Job, current: Tab, content: HtmlValue, form?: Form): View {
  const path = `/crew/hires/${hire.id}`;
  const wording = describeHire(hire, 'worker');
  const choices = {
    Work: path,
    Brief: `${path}/brief`,
    Messages: `${path}/messages`,
    Files: `${path}/files`,
  };
  const unread = [hire.unread.hasMessage && 'Messages', hire.unread.hasInstructions && 'Brief'];
  const due = hire.status === 'hired' && wording.deadline && ['due ', when(wording.deadline.at)];
  return {
    area: 'My work',
    title: hire.title,
    lead: [stateBadge(wording), dotted(wording.figure, due)],
    form,
    content: [tabs('This job', choices, current, unread), content],
  };
}
