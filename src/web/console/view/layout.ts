import type { Html, HtmlValue } from '../../../formats/html.js';
import { type Frame, framed } from '../../parts/frame.js';
import { notice } from '../../parts/parts.js';
import { CONSOLE_STYLES } from './styles.js';

const AREAS = {
  Overview: '/admin',
  Accounts: '/admin/accounts',
  Rounds: '/admin/rounds',
  Appeals: '/admin/appeals',
  Payouts: '/admin/batches',
  Books: '/admin/books',
  Log: '/admin/log',
  Queues: '/admin/queues',
};

/** An address names one of these, so that no link can put words of its own on a page. */
export const DONE = {
  deposit: 'The deposit is recorded.',
  withdrawal: 'The withdrawal is recorded.',
  suspended: 'The account is suspended.',
  reinstated: 'The account is reinstated.',
  held: 'Their pay is on hold.',
  released: 'The hold is lifted.',
  verified: 'The verified skills are saved.',
  unmarked: 'The mark is cleared. Mail will be sent to this address again.',
  ruled: 'Your ruling is recorded.',
  gathered: 'The batch is gathered.',
  sent: 'The batch is on its way to PayPal.',
  leftOut: 'Nothing was sent, as every transfer was left out.',
  settled: 'The settlement is recorded.',
  dismissed: 'The alert is dismissed.',
  cancelled: 'The round is cancelled, and its budget is back with the requester.',
};
export type Done = keyof typeof DONE;

export interface Heading extends Pick<Frame, 'title' | 'lead' | 'actions'> {
  area?: keyof typeof AREAS;
  done?: Done;
}

export function layout({ done, ...heading }: Heading, ...content: HtmlValue[]): Html {
  const frame = { product: 'Crewbid console', brand: 'Crewbid', styles: CONSOLE_STYLES, areas: AREAS };
  return framed({ ...frame, ...heading }, [done && notice('good', DONE[done]), content]);
}
