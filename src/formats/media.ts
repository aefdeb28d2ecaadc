// Which of an item's texts are addresses, and of what. The pages and the import's warnings go by this.
import { isJsonObject } from './json-file.js';

export type Medium = 'picture' | 'sound' | 'video';

export interface Address {
  url: URL;
  /** Undefined for any other link. */
  medium?: Medium;
}

const MEDIA: { medium: Medium; type: string; file: RegExp; field: RegExp }[] = [
  {
    medium: 'video',
    type: 'video/',
    file: /\.(m4v|mov|mp4|ogv|webm)$/i,
    field: /video|screen.?(cast|recording)/i,
  },
  {
    medium: 'picture',
    type: 'image/',
    file: /\.(avif|bmp|gif|jpe?g|png|svg|webp)$/i,
    field: /image|img|photo(?!grapher)|picture|screenshot|thumbnail/i,
  },
  {
    medium: 'sound',
    type: 'audio/',
    file: /\.(aac|flac|m4a|mp3|oga|ogg|opus|wav)$/i,
    field: /audio|sound|recording/i,
  },
];
const DOCUMENT = /\.(csv|docx?|html?|json|md|pdf|pptx?|txt|xlsx?|xml|zip)$/i;
const EMPTY_NAME = /^(href|link|src|uri|url)s?$/i;

/** The file's ending decides, and then the field's name. A text with a space is an address only if it ends as a file. */
export function addressIn(text: string, field: string): Address | undefined {
  const written = text.trim();
  if (!/^(https?:\/\/|data:)[^\n\t]+$/i.test(written) || !URL.canParse(written)) return undefined;
  const url = new URL(written);
  if (url.protocol === 'data:') {
    const medium = MEDIA.find(({ type }) => url.pathname.startsWith(type))?.medium;
    return medium && { url, medium };
  }
  const byEnding = MEDIA.find(({ file }) => file.test(url.pathname));
  const isFile = byEnding !== undefined || DOCUMENT.test(url.pathname);
  if (written.includes(' ') && (!isFile || / https?:/i.test(written) || url.search.includes('%20')))
    return undefined;
  return { url, medium: (isFile ? byEnding : MEDIA.find((kind) => kind.field.test(field)))?.medium };
}

/** A name such as `url` says nothing, so the field that holds it names its value. */
export function nameWithin(outer: string, name: string): string {
  return EMPTY_NAME.test(name) ? outer : name;
}

/** Whether an input has a picture, a sound or a video that a page under https could not load. */
export function hasInsecureMedium(input: unknown, field = ''): boolean {
  if (Array.isArray(input)) return input.some((value) => hasInsecureMedium(value, field));
  if (isJsonObject(input))
    return Object.entries(input).some(([name, value]) => hasInsecureMedium(value, nameWithin(field, name)));
  return typeof input === 'string' && /^\s*http:/i.test(input) && Boolean(addressIn(input, field)?.medium);
}
