// What the answer to a form tells the next page, and no page after it. It travels in a cookie, which that page removes.
import type { FastifyReply } from 'fastify';
import { siteOf } from './site-spec.js';

const COOKIE = 'crewbid_flash';
const SECONDS = 60;

export interface Flash {
  /** The notice that the next page's address names. An address alone shows none, so a reload does not repeat it. */
  done?: string;
  /** The path of a form whose fields the server now has, so that the browser can forget its draft. */
  taken?: string;
  /** The browser is to forget all of its drafts. */
  signedOut?: string;
}

export function setFlash(reply: FastifyReply, flash: Flash): void {
  const given = Object.entries(flash).filter((entry): entry is [string, string] => Boolean(entry[1]));
  if (given.length > 0) write(reply, new URLSearchParams(given).toString());
}

export function takeFlash(reply: FastifyReply): Flash {
  const { headers, server } = reply.request;
  const written = server.parseCookie(headers.cookie ?? '')[COOKIE];
  if (!written) return {};
  write(reply, '');
  return Object.fromEntries(new URLSearchParams(written));
}

function write(reply: FastifyReply, value: string): void {
  const [path, maxAge] = [siteOf(reply.request).home, value ? SECONDS : 0];
  void reply.setCookie(COOKIE, value, { path, maxAge, httpOnly: true, sameSite: 'lax' });
}
