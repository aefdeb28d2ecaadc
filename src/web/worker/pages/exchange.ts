// What the two sides of a hire send each other.
import { groupThousands } from '../../../formats/numbers.js';
import { type FileView, MAX_FILE_BYTES } from '../../../hires/files/files.dto.js';
import type { MessageView } from '../../../hires/messages/messages.dto.js';
import { cursorOf, type Page } from '../../../infrastructure/http/page.js';
import { describeHire } from '../../../wording/hire.js';
import { type Form, isRefused } from '../../kit/form.js';
import { list, panel, paragraph } from '../../kit/parts/blocks.js';
import { fileForm, form, textArea } from '../../kit/parts/controls.js';
import { bytesOnPage } from '../../kit/parts/long-text.js';
import { pager } from '../../kit/parts/table.js';
import { dotted, said, under, when } from '../../kit/parts/text.js';
import { unsentCard } from '../../kit/parts/unsent.js';
import type { Asked } from '../../kit/routes.js';
import type { View } from '../site.js';
import { entry } from '../view/parts.js';
import { hireFrame, type Job } from './hire-frame.js';

const THREAD_BYTES = 28_000;
const SENDERS: Partial<Record<string, string>> = { worker: 'You', requester: 'The requester' };

/** Newest first. A page of long messages ends sooner. `refusal` says why the hire takes no more, if it does not. */
export function messagesView(
  hire: Job,
  messages: Page<MessageView>,
  { cursor }: Asked,
  typed: Form,
  refusal?: string,
): View {
  const path = `/crew/hires/${hire.id}/messages`;
  const rows = messages.data.map(({ sender, createdAt, text }) => [
    under(dotted(SENDERS[sender] ?? 'The site’s team', when(createdAt))),
    said(text, Infinity),
  ]);
  let bytes = 0;
  const shown = rows.filter((row, index) => (bytes += bytesOnPage(row)) <= THREAD_BYTES || index === 0);
  const nextCursor =
    shown.length < rows.length ? cursorOf(messages.data[shown.length - 1].id) : messages.nextCursor;
  const content = [
    refusal
      ? [!isRefused(typed) && panel(paragraph(refusal)), unsentCard([typed.values.text], [path])]
      : panel(form(path, textArea(typed, { name: 'text', label: 'Write to the requester' }), 'Send')),
    panel(
      list(shown, 'Your messages and the requester’s will appear here.'),
      pager({ data: [], nextCursor }, { path, query: { cursor } }),
    ),
  ];
  return hireFrame(hire, 'Messages', content, typed);
}

export interface Folder {
  hire: Job;
  files: FileView[];
  /** The ids of those that the worker can still remove. */
  removable: string[];
  /** Why the hire takes no more files, if it does not. */
  refusal?: string;
}

export function filesView({ hire, files, removable, refusal }: Folder, typed: Form): View {
  const path = `/crew/hires/${hire.id}/files`;
  const rows = files.map(({ id, name, sender, size, createdAt }) => [
    entry(
      `${path}/${id}`,
      name,
      `${groupThousands(Math.ceil(size / 1000))} kB`,
      dotted(SENDERS[sender], when(createdAt)),
    ),
    removable.includes(id) && form(`${path}/${id}/remove`, false, 'Remove', ''),
  ]);
  const advice = describeHire(hire, 'worker').isWorkHidden
    ? ' The job has ended, so the requester sees your files only if they pay.'
    : hire.status === 'hired'
      ? ' When you have sent all, submit your work under Work. You can remove a file until it is submitted, or the requester has fetched it.'
      : '';
  const hint = `Up to ${MAX_FILE_BYTES / 2 ** 20} MB.${advice}`;
  const upload = fileForm(path, typed, { label: 'Send a file', hint }, 'Send the file');
  return hireFrame(
    hire,
    'Files',
    [
      refusal ? !isRefused(typed) && panel(paragraph(refusal)) : panel(upload),
      panel(list(rows, 'Your files and the requester’s will appear here.')),
    ],
    typed,
  );
}
