// What a page's handler returns.
import type { HtmlValue } from '../../formats/html.js';
import type { Form } from './form.js';
import { addressOf } from './parts/links.js';

export interface PageView<Area = string> {
  /** The link in the bar that is marked. */
  area?: Area;
  title: string;
  lead?: HtmlValue;
  /** Buttons beside the title. */
  actions?: HtmlValue;
  content: HtmlValue;
  /** The form that was sent. If it was refused, the page says so above the content. */
  form?: Form;
  status?: number;
  isNarrow?: boolean;
  /** Lets the page load an item's pictures, sounds and videos from other sites. */
  showsItem?: boolean;
  /** Its buttons may stand where those of the page before did, so for a moment it ignores what may be a second tap. */
  ignoresSecondTap?: boolean;
}

export interface Redirect {
  location: string;
  /** The notice that the next page shows, once. */
  done?: string;
  /** The browser sends the same form there. */
  resends?: boolean;
}

/** `session` gives the browser the token of a new session, or with null, removes its cookie. */
export type Answer = (PageView | Redirect) & { session?: string | null };

/** Leads on to a page, which shows the notice `done`. */
export function redirectTo<Done extends string>(path: string, done?: Done): Redirect {
  return { location: addressOf(path, { done }), done };
}
