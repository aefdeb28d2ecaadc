import { simpleParser } from 'mailparser';
import { once } from 'node:events';
import { SMTPServer } from 'smtp-server';
import { until } from './wait.mjs';

const errorOf = (refusal) =>
  refusal && Object.assign(new Error(refusal.slice(4)), { responseCode: parseInt(refusal) });

/** A mail server on loopback with no TLS, for one test file. Call it before `useService`, and give that its `env`. */
export function useMailbox() {
  let server;
  const box: any = {
    messages: [],
    connections: 0,
    logins: 0,
    /** Given a recipient, may answer with a refusal such as `550 5.1.1 No such user`, or hold the answer back. */
    onRecipient: () => undefined,
    /** The same, given a whole message. */
    onMessage: () => undefined,
    to: (address) => box.messages.filter(({ recipients }) => recipients.includes(address)),
    /** The first message for this address that matches, and that has not been taken yet. */
    async take(address, pattern = /./) {
      const message = await until(`${address} has mail like ${pattern}`, () =>
        box.to(address).find(({ isTaken, text }) => !isTaken && pattern.test(text)),
      );
      return Object.assign(message, { isTaken: true, link: /https?:\S+/.exec(message.text)[0] });
    },
    async start() {
      server = new SMTPServer({
        disabledCommands: ['STARTTLS'],
        authOptional: true,
        allowInsecureAuth: true,
        disableReverseLookup: true,
        closeTimeout: 1,
        onConnect: (_session, done) => (box.connections++, done()),
        onAuth: ({ username }, _session, done) => (box.logins++, done(null, { user: username })),
        onRcptTo: async ({ address }, _session, done) => done(errorOf(await box.onRecipient(address))),
        async onData(stream, { envelope, hostNameAppearsAs: greeting }, done) {
          const recipients = envelope.rcptTo.map(({ address }) => address);
          // A service that is stopped at the end of a test may be half-way through a message.
          const parsed = await simpleParser(stream).catch((error) => void done(error));
          if (!parsed) return;
          const message = { ...parsed, recipients, greeting };
          const refusal = box.onMessage(message);
          if (!refusal) box.messages.push(message);
          done(errorOf(refusal));
        },
      }).on('error', () => undefined);
      await once(server.listen(box.port ?? 0, '127.0.0.1'), 'listening');
      box.port = server.server.address().port;
      box.env = { SMTP_URL: `smtp://127.0.0.1:${box.port}`, MAIL_FROM: 'Made-up site <work@site.example>' };
    },
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  beforeAll(box.start);
  afterAll(box.stop);
  return box;
}

/** Ends the minute in which a worker's notices are gathered, or the wait for a retry, once all events are followed. */
export async function hurryMail({ sql }) {
  await until('mail has followed the events', async () => {
    const behind = await sql(
      'SELECT FROM events WHERE position IS NULL OR position > (SELECT position FROM mail_cursor) LIMIT 1',
    );
    return behind.length === 0;
  });
  await sql('UPDATE mail SET due_at = now()');
}
