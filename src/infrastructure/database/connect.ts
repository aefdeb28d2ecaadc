import pg from 'pg';
import { describeError } from '../errors.js';
import type { DatabaseTarget } from './pool.js';

const CERTIFICATE_FAULT = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

/** One connection outside any pool, for the start of a process. Its failure is one line that names the remedy. */
export async function connect(
  { url, timeoutMs }: DatabaseTarget,
  statementMs = timeoutMs,
): Promise<pg.Client> {
  const client = new pg.Client({
    connectionString: url,
    connectionTimeoutMillis: timeoutMs,
    query_timeout: statementMs,
    keepAlive: true,
  });
  // The query under way reports a lost connection.
  client.on('error', () => undefined);
  try {
    await client.connect();
    return client;
  } catch (cause) {
    const remedy = CERTIFICATE_FAULT.test(String((cause as { code?: string }).code))
      ? '. Add sslrootcert=FILE to the URL to trust that certificate, or use sslmode=no-verify to encrypt without checking it.'
      : '';
    const place = `${client.host}:${client.port}`;
    throw new Error(
      `Cannot connect to the database at ${place} (DATABASE_URL): ${describeError(cause)}${remedy}`,
      { cause },
    );
  }
}
