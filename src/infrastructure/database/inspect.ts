import pg from 'pg';
import type { Log } from '../log.js';
import { connect } from './connect.js';
import { migrationNames } from './migrate.js';
import type { DatabaseTarget } from './pool.js';
import { refuseAnotherDatabase, refuseSharedSessions } from './pooler.js';

const OLDEST_VERSION = 13;

interface Server {
  role: string;
  database: string;
  version: number;
  encoding: string;
  isReadOnly: boolean;
  mayCreateSchemas: boolean;
  /** The schemas of the search path that exist, in order. */
  path: string[];
}

/** `direct` has sessions of its own. Without DATABASE_DIRECT_URL, the two are one. */
export interface Targets {
  everyday: DatabaseTarget;
  direct: DatabaseTarget;
}

/**
 * Works out which schema holds the tables, or is to hold them, and refuses a database that Crewbid cannot run on.
 * It writes nothing, and each refusal is one line with its remedy.
 */
export async function inspectDatabase(
  { url, directUrl, timeoutMs }: { url: string; directUrl?: string; timeoutMs: number },
  holdsQueues: boolean,
  log: Log,
): Promise<Targets> {
  const everyday = {
    url: withExplicitSslMode(url),
    timeoutMs,
    setting: 'DATABASE_URL',
    isPooled: directUrl !== undefined,
  };
  const direct = directUrl
    ? { url: withExplicitSslMode(directUrl), timeoutMs, setting: 'DATABASE_DIRECT_URL' }
    : everyday;
  const client = await connect(direct);
  try {
    await refuseSharedSessions(client, direct);
    if (directUrl) await refuseAnotherDatabase(client, everyday);
    const server = await describeServer(client);
    const named = schemaIn(url) ?? schemaIn(direct.url);
    const installed = await findInstallation(client, named ? [named, ...server.path] : server.path);
    if (named && installed && installed !== named) {
      log.warn(
        `DATABASE_URL names the schema ${named}, but the tables are in ${installed}, and are used there.`,
      );
    }
    const schema = installed ?? named ?? server.path.at(0);
    if (schema === undefined) {
      throw new Error(
        'No schema on the search_path of DATABASE_URL exists. Create it, or add ?schema=NAME to have it made.',
      );
    }
    refuseServer(server, installed === undefined);
    await refuseWithoutGrants(client, server, { schema, isNew: installed === undefined, holdsQueues });
    return { everyday: { ...everyday, schema }, direct: { ...direct, schema } };
  } finally {
    await client.end();
  }
}

function schemaIn(url: string): string | undefined {
  return new URLSearchParams(url.split('?')[1]).get('schema') || undefined;
}

/**
 * pg takes the weaker modes to mean verify-full, and says so at length each time. With an authority of the operator's
 * own, verify-ca means what it does to psql. With the public ones it would accept anybody's certificate.
 */
function withExplicitSslMode(given: string): string {
  const url = withoutSystemRoot(given);
  if (url.includes('uselibpqcompat=')) return url;
  if (/[?&]sslmode=verify-ca\b/.test(url) && /[?&]sslrootcert=/.test(url))
    return `${url}&uselibpqcompat=true`;
  return url.replace(/([?&]sslmode=)(prefer|require|verify-ca)\b/, '$1verify-full');
}

/** pg would read `sslrootcert=system` as a file. To psql it means verify-full, with the authorities that are trusted anyway. */
function withoutSystemRoot(url: string): string {
  const [address, query = ''] = url.split(/\?(.*)/s);
  const parameters = query.split('&');
  if (!parameters.includes('sslrootcert=system')) return url;
  const kept = parameters.filter((each) => !/^(sslrootcert|uselibpqcompat)=/.test(each));
  return `${address}?${[...kept, ...(/(^|&)sslmode=/.test(query) ? [] : ['sslmode=verify-full'])].join('&')}`;
}

async function describeServer(client: pg.Client): Promise<Server> {
  const { rows } = await client.query<Server>(`
    SELECT current_user AS role, current_database() AS database,
           current_setting('server_version_num')::int / 10000 AS version,
           current_setting('server_encoding') AS encoding,
           current_setting('transaction_read_only')::bool AS "isReadOnly",
           has_database_privilege(current_database(), 'CREATE') AS "mayCreateSchemas",
           current_schemas(false)::text[] AS path`);
  return rows[0];
}

/** The first of these schemas to which Crewbid's migrations have been applied. */
async function findInstallation(client: pg.Client, schemas: string[]): Promise<string | undefined> {
  for (const schema of schemas) {
    const { rowCount: isReadable } = await client.query(
      `SELECT FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
       WHERE nspname = $1 AND relname = '_prisma_migrations' AND has_table_privilege(c.oid, 'SELECT')`,
      [schema],
    );
    if (!isReadable) continue;
    const { rowCount } = await client.query(
      `SELECT FROM ${pg.escapeIdentifier(schema)}._prisma_migrations WHERE migration_name = $1`,
      [migrationNames()[0]],
    );
    if (rowCount) return schema;
  }
  return undefined;
}

function refuseServer({ version, encoding, isReadOnly }: Server, isNew: boolean): void {
  if (version < OLDEST_VERSION) {
    throw new Error(`DATABASE_URL leads to PostgreSQL ${version}. Use version ${OLDEST_VERSION} or later.`);
  }
  if (isReadOnly) throw new Error('DATABASE_URL leads to a read-only database. Point it at the primary.');
  // SQL_ASCII stores any bytes as they come.
  if (isNew && encoding !== 'UTF8' && encoding !== 'SQL_ASCII') {
    throw new Error(
      `The database is in ${encoding}, which cannot hold all text. Create one with ENCODING 'UTF8'.`,
    );
  }
}

async function refuseWithoutGrants(
  client: pg.Client,
  { role, database, mayCreateSchemas }: Server,
  { schema, isNew, holdsQueues }: { schema: string; isNew: boolean; holdsQueues: boolean },
): Promise<void> {
  const { rows } = await client.query<{ mayCreate: boolean }>(
    `SELECT has_schema_privilege(oid, 'CREATE') AND has_schema_privilege(oid, 'USAGE') AS "mayCreate"
     FROM pg_namespace WHERE nspname = $1`,
    [schema],
  );
  const [to, name] = [pg.escapeIdentifier(role), pg.escapeIdentifier(schema)];
  const grants = [
    !mayCreateSchemas &&
      (holdsQueues || rows.length === 0) &&
      `GRANT CREATE ON DATABASE ${pg.escapeIdentifier(database)} TO ${to};`,
    isNew && rows[0]?.mayCreate === false && `GRANT USAGE, CREATE ON SCHEMA ${name} TO ${to};`,
  ].filter(Boolean);
  if (grants.length > 0) {
    throw new Error(
      `The role ${to} may not create what Crewbid needs. As the database's owner, run: ${grants.join(' ')}`,
    );
  }
}
