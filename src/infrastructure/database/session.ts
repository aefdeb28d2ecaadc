import pg from 'pg';

/** What a session must be set to, whatever its server's or its role's defaults. */
export function settingsOf(schema: string | undefined, timeoutMs: number, statementMs: number): string[] {
  return [
    // Prisma's adapter shifts timestamps in any other zone.
    `TIME ZONE 'UTC'`,
    'datestyle = ISO',
    // Compiling a query costs more than any of ours takes to run.
    'jit = off',
    // The server gives up a little before the client does, so that it is left with no work and no lock.
    `statement_timeout = ${Math.round(0.95 * statementMs)}`,
    `lock_timeout = ${Math.round(0.75 * timeoutMs)}`,
    `idle_in_transaction_session_timeout = ${timeoutMs}`,
    ...(schema ? [`search_path = ${pg.escapeIdentifier(schema)}`] : []),
  ];
}

/** The locks assume that each statement sees whatever committed before it. */
const ISOLATION = 'ISOLATION LEVEL READ COMMITTED';

/** Returns the statements that set up a session which no pooler shares. */
export function openingOfSession(settings: string[]): string {
  return [`SESSION CHARACTERISTICS AS TRANSACTION ${ISOLATION}`, ...settings]
    .map((each) => `SET ${each}`)
    .join(';');
}

type Statement = string | pg.QueryConfig;
type Callback = (error: unknown, result?: pg.QueryResult) => void;

/**
 * A client for a pooler that lends a session for one transaction at a time. Each transaction brings its settings, and
 * leaves none behind. A statement outside one is given its own, in the same round trip. It needs pg's pipeline mode.
 */
export function clientForPooler(settings: string[]): typeof pg.Client {
  const opening = [`BEGIN ${ISOLATION}`, ...settings.map((each) => `SET LOCAL ${each}`)].join(';');

  return class extends pg.Client {
    private isInTransaction = false;

    override query = ((statement: Statement, values?: unknown[], callback?: Callback) => {
      const answer = this.run(statement, values);
      return callback ? void answer.then((result) => callback(null, result), callback) : answer;
    }) as pg.Client['query'];

    private async run(statement: Statement, values?: unknown[]): Promise<pg.QueryResult> {
      const text = typeof statement === 'string' ? statement : statement.text;
      if (text === 'BEGIN') {
        this.isInTransaction = true;
        return ((await super.query(opening)) as unknown as pg.QueryResult[])[0];
      }
      const hasEnded = text === 'COMMIT' || text === 'ROLLBACK';
      if (hasEnded) this.isInTransaction = false;
      if (hasEnded || this.isInTransaction) return super.query(statement, values);
      const [, result] = await together(this, () => [
        super.query(opening),
        super.query(statement, values),
        super.query('COMMIT'),
      ]);
      return result;
    }
  };
}

/** Sends statements in one packet, and waits for all of their answers before it throws the first failure. */
export async function together<T>(client: pg.ClientBase, send: () => Promise<T>[]): Promise<T[]> {
  const { stream } = (client as pg.Client).connection;
  stream.cork();
  const answers = send();
  stream.uncork();
  await Promise.allSettled(answers);
  return Promise.all(answers);
}
