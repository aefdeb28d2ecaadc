import type { HtmlValue } from '../../../formats/html.js';
import { signedMoney } from '../../../formats/prose.js';
import type { HireView } from '../../../hires/hires.dto.js';
import type { Form } from '../../kit/draft.js';
import { tabs } from '../../kit/parts/links.js';
import { dotted } from '../../kit/parts/text.js';
import type { View } from '../site.js';
import { when } from '../view/parts.js';
import { stageOf } from '../view/wording.js';

type Tab = 'Work' | 'Brief' | 'Messages' | 'Files';

/** What a hire's pages share: its name, how it stands, and their tabs. */
export function hireFrame(hire: HireView, current: Tab, content: HtmlValue, form?: Form): View {
  const path = `/crew/hires/${hire.id}`;
  const choices = {
    Work: path,
    Brief: `${path}/brief`,
    Messages: `${path}/messages`,
    Files: `${path}/files`,
  };
  return {
    area: 'My work',
    title: hire.title,
    lead: [
      stageOf(hire),
      dotted(signedMoney(hire.earned, hire.currency), hire.status === 'hired' && ['due ', when(hire.dueAt!)]),
    ],
    form,
    content: [tabs('This job', choices, current), content],
  };
}
