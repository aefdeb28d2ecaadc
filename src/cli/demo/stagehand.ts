import pg from 'pg';

const DATED_TABLES = [
  'accounts',
  'fundings',
  'ledger_transfers',
  'rounds',
  'hires',
  'payouts',
  'payout_batches',
  'operator_log',
];

/** Does to the demo's own database what no API allows: it makes a past, and a round that is late. */
export class Stagehand {
  private constructor(private readonly client: pg.Client) {}

  static async enter(databaseUrl: string): Promise<Stagehand> {
    const client = new pg.Client(databaseUrl);
    // A statement that fails says so itself.
    client.on('error', () => undefined);
    await client.connect();
    return new Stagehand(client);
  }

  /** What is made from now on is dated so many days ago. */
  async goBack(days: number): Promise<void> {
    const time = days === 0 ? 'clock_timestamp()' : `clock_timestamp() - interval '${days} days'`;
    for (const table of DATED_TABLES)
      await this.client.query(`ALTER TABLE ${table} ALTER created_at SET DEFAULT ${time}`);
  }

  async backdateRound(id: string, days: number): Promise<void> {
    await this.client.query(
      `UPDATE rounds SET opens_at = opens_at - ago, closes_at = closed_at - ago, closed_at = closed_at - ago
       FROM make_interval(days => $2) AS ago WHERE id = $1`,
      [id, days],
    );
    await this.client.query(
      'UPDATE outcomes SET cleared_at = cleared_at - make_interval(days => $2) WHERE round_id = $1',
      [id, days],
    );
  }

  /** A round is closed only for the moment before it clears. This one stays so until Retry is pressed. */
  async stall(id: string): Promise<void> {
    await this.client.query(
      `UPDATE rounds
       SET status = 'closed', closed_at = now(), due_at = now() + interval '1 year', failure_count = 1, last_error = $2
       WHERE id = $1`,
      [id, 'A made-up failure. Retry clears the round.'],
    );
  }

  leave(): Promise<void> {
    return this.client.end();
  }
}
