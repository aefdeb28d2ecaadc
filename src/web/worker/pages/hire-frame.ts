import type { HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Form } from '../../parts/form.js';
import { tabs } from '../../parts/parts.js';
import type { View } from '../view/layout.js';
import { dotted, when } from '../view/parts.js';
import { stageOf } from '../view/wording.js';

const TABS = { Work: '', Brief: '/brief', Messages: '/messages', Files: '/files' };

/** What a hire's pages share: its name, how it stands, and their tabs. */
export function hireFrame(hire: HireView, current: keyof typeof TABS, content: HtmlValue, form?: Form): View {
  const choices = Object.entries(TABS).map(([name, end]) => ({
    name,
    href: `/crew/hires/${hire.id}${end}`,
    isCurrent: name === current,
  }));
  return {
    area: 'My work',
    title: hire.title,
    lead: [
      stageOf(hire),
      dotted(signedMoney(hire.earned, hire.currency), hire.status === 'hired' && ['due ', when(hire.dueAt!)]),
    ],
    form,
    content: [tabs('This job', choices), content],
  };
}
