// How Crewbid connects to the mail server, and how it reads the server's refusals.
import { isIPv4 } from 'node:net';
import { createTransport, type Transporter } from 'nodemailer';
import { describeError } from '../infrastructure/errors.js';

/** For each process. Providers limit both connections and logins. */
export const CONNECTIONS = 3;
/** A firewall may drop a connection that is idle for long, and tell neither end. */
const IDLE_MS = 30_000;

/** No such mailbox, no such domain, bad syntax, moved, a domain that takes no mail, and a disabled mailbox. */
const RECIPIENTS_OWN_ERROR = /^5\d\d[ -]#?5\.(1\.(1|2|3|6|10)|2\.1)\b/;

export const PASSWORD_IN_CLEAR =
  'The password of SMTP_URL was sent to the mail server without encryption. Add ?requireTLS=true to SMTP_URL, or use smtps://.';

/** The server will never take mail for this address. */
export class AddressRefused extends Error {}

/** `onLogin` is told of each login that was tried, and whether its password went in clear. */
export function openPool(
  url: string,
  publicUrl: string | undefined,
  onLogin: (inClear: boolean) => void,
): Transporter {
  const encrypted = new Set<unknown>();
  // Only Nodemailer's log tells whether a connection has turned to TLS.
  function info({ sid, action }: { sid?: string; action?: string }, message?: string): void {
    if (message === 'Connection upgraded with STARTTLS') encrypted.add(sid);
    if (action === 'authenticated' || action === 'authfail') onLogin(!encrypted.delete(sid));
  }
  const ignore = (): void => undefined;
  return createTransport({
    url,
    pool: true,
    maxConnections: CONNECTIONS,
    maxRequeues: 1,
    idleTimeout: IDLE_MS,
    name: publicUrl && greetingName(new URL(publicUrl).hostname),
    logger: maySendPasswordInClear(url) && { info, debug: ignore, warn: ignore, error: ignore },
  });
}

export function maySendPasswordInClear(url: string): boolean {
  return /^smtp:\/\/[^/?#]+@/.test(url) && !/[?&](requireTLS|secure)=(true|1)\b/.test(url);
}

/** One line with no address in it, as the server's answers repeat the recipient's. */
export function failureOf(error: unknown): Error {
  const { command, response = '' } = error as { command?: string; response?: string };
  const cause = (response || describeError(error))
    .slice(0, 1000)
    .replace(/\S+@\S+/g, '(address)')
    .replace(/[\s\p{Cc}]+/gu, ' ');
  // Some servers report a fault of the sender only at the recipient, and with a recipient's code.
  if (command === 'RCPT TO' && RECIPIENTS_OWN_ERROR.test(response) && !/sender address/i.test(cause))
    return new AddressRefused(`The mail server (SMTP_URL) refused a recipient: ${cause}`);
  const step = response && command ? `${command} got ` : '';
  return new Error(`The mail server (SMTP_URL) took no message: ${step}${cause}`);
}

/** EHLO takes an IP address only in brackets. */
function greetingName(host: string): string {
  return isIPv4(host) ? `[${host}]` : host.replace('[', '[IPv6:');
}
