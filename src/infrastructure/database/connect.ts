import pg from 'pg';
import { describeError } from '../errors.js';
import type { DatabaseTarget } from './pool.js';

const CERTIFICATE_FAULT = /CERT|SELF_SIGNED|UNABLE_TO_(VERIFY|GET_ISSUER)/;

/** One connection outside any pool, for the start of a process. Its failure is one line that names the remedy. */
export async function connect(
  { url, timeoutMs, setting = 'DATABASE_URL' }: DatabaseTarget,
  statementMs = timeoutMs,
): Promise<pg.Client> {
  let client: pg.Client | undefined;
  try {
    // This reads the certificates that the URL names.
    client = new pg.Client({
      connectionString: url,
      connectionTimeoutMillis: timeoutMs,
      query_timeout: statementMs,
      keepAlive: true,
    });
    // The query under way reports a lost connection.
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (cause) {
    const remedy = remedyFor(String((cause as { code?: string }).code));
    const place = client ? ` at ${client.host}:${client.port}` : '';
    throw new Error(`Cannot connect to the database${place} (${setting}): ${describeError(cause)}${remedy}`, {
      cause,
    });
  }
}

function remedyFor(code: string): string {
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID')
    return '. Connect by a name that the certificate has, or use sslmode=verify-ca with sslrootcert=FILE.';
  return CERTIFICATE_FAULT.test(code)
    ? '. Add sslrootcert=FILE to the URL to trust that certificate, or use sslmode=no-verify to encrypt without checking it.'
    : '';
}
