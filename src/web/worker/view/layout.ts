import type { HtmlValue } from '../../../formats/html.js';
import { refusal } from '../../parts/controls.js';
import type { Form } from '../../parts/form.js';
import { framed } from '../../parts/frame.js';
import { notice } from '../../parts/parts.js';
import { WORKER_STYLES } from './styles.js';

const AREAS = { 'Find work': '/crew', 'My work': '/crew/work', Pay: '/crew/pay', Profile: '/crew/profile' };

/** An address names one of these, so that no link can put words of its own on a page. */
const DONE = {
  bid: 'Your bid is in. You can change it until bidding ends.',
  accepted: 'You have accepted the price. You can withdraw until bidding ends.',
  withdrawn: 'Your bid is withdrawn.',
  uncarried:
    'Your bid will not enter any new round of this job. One that it has entered already is under My work.',
  tested: 'You have taken the test.',
  failedTest: 'You have taken the test, but did not get as many right as that job needs. Here are others.',
  submitted: 'Your work is submitted.',
  declined: 'You have left this job.',
  appealed: 'Your appeal was sent.',
  written: 'Your message is sent.',
  uploaded: 'Your file is sent.',
  saved: 'Your changes are saved.',
  addressed: 'The address for your pay is saved.',
  confirming: 'We have sent a link to the new address. Your address changes when you confirm it there.',
  signedOut: 'You are signed out.',
  left: 'Your account is erased.',
};
export type Done = keyof typeof DONE;

export interface View {
  area?: keyof typeof AREAS;
  title: string;
  lead?: HtmlValue;
  content: HtmlValue;
  /** The form that was sent, whose refusal is announced above the content. */
  form?: Form;
  status?: number;
  showsItem?: boolean;
}

interface Setting {
  siteName: string;
  isSignedIn: boolean;
  isSuspended: boolean;
  done?: string;
}

export function pageOfView({ area, title, lead, content, form }: View, setting: Setting): string {
  const { siteName, isSignedIn, isSuspended, done = '' } = setting;
  const frame = { product: siteName, brand: siteName, styles: WORKER_STYLES, areas: isSignedIn ? AREAS : {} };
  return framed({ ...frame, area, title, lead }, [
    isSuspended &&
      notice('warn', 'Your account is suspended. You can look, but not bid, work or change anything.'),
    Object.hasOwn(DONE, done) && notice('good', DONE[done as Done]),
    form && refusal(form),
    content,
  ]).toString();
}
