import { randomUUID } from 'node:crypto';
import { Client } from './client.mjs';
import { OPERATOR_KEY, PLATFORM_KEY } from './crewbid.mjs';
import { until } from './wait.mjs';

export const inSeconds = (seconds) => new Date(Date.now() + seconds * 1000).toISOString();

/** Shorthand for setting made-up accounts and rounds up through the API. */
export class Market {
  /** Set these two before use. */
  url;
  sql;
  anyone = new Client(this);
  operator = new Client(this, OPERATOR_KEY);
  /** For a service that is given `PLATFORM_KEY`. */
  platform = new Client(this, PLATFORM_KEY);

  async requester(funds = 1_000_000, currency = 'USD') {
    const requester = this.anyone.as(
      await this.operator.post('/v1/requesters', { name: 'Made-up requester' }),
    );
    if (funds > 0) await this.deposit(requester, funds, currency);
    return requester;
  }

  deposit({ id }, amount, currency = 'USD') {
    return this.operator.post(`/v1/requesters/${id}/deposits`, { amount, currency, reference: randomUUID() });
  }

  async worker(profile = {}) {
    const body = { name: 'Made-up worker', payoutEmail: `${randomUUID()}@mail.example`, ...profile };
    return this.anyone.as(await this.operator.post('/v1/workers', body));
  }

  task(requester, fields = {}) {
    return requester.post('/v1/tasks', { title: 'Made-up task', currency: 'USD', ...fields });
  }

  /** `task` is a task, or the fields of a new one. The round gets a `path` too. */
  async round(requester, terms = {}, task = {}) {
    const taskId = task.id ?? (await this.task(requester, task)).id;
    const body = { budget: 10_000, closesAt: inSeconds(3600), ...terms };
    const { warnings, ...round } = await requester.post(`/v1/tasks/${taskId}/rounds`, body);
    return { ...round, path: `/v1/rounds/${round.id}` };
  }

  bid(worker, { path }, amount, lots) {
    return worker.put(`${path}/bid`, { amount, lots });
  }

  async close(requester, round) {
    await requester.post(`${round.path}/close`);
    return this.cleared(round);
  }

  cleared({ path }) {
    return until('the round has cleared', async () => {
      const round = await this.operator.get(path);
      return round.status === 'cleared' && round;
    });
  }

  /** A cleared round whose one bidder was hired for the whole budget. */
  async hire({ payment = 1000, task = {}, terms = {}, ...given } = {}) {
    const requester = given.requester ?? (await this.requester(1_000_000, task.currency));
    const worker = given.worker ?? (await this.worker());
    const round = await this.round(requester, { budget: payment, ...terms }, task);
    await this.bid(worker, round, 0);
    await this.close(requester, round);
    const [{ id }] = await requester.list(`${round.path}/hires`);
    const [payout] = await requester.list(`/v1/payouts?roundId=${round.id}`);
    return { requester, worker, round, id, path: `/v1/hires/${id}`, payoutId: payout.id };
  }

  async submittedHire(options) {
    const hire = await this.hire(options);
    await hire.worker.post(`${hire.path}/submit`, { result: 'Done' });
    return hire;
  }

  async approvedHire(options) {
    const hire = await this.submittedHire(options);
    await hire.requester.post(`${hire.path}/approve`);
    return hire;
  }

  /** Approved pay for a worker, as bonuses of these amounts on a hire that paid `payment`. Answers with the payouts' ids. */
  async owe(worker, currency, payment, ...bonuses) {
    const hire = await this.approvedHire({ worker, payment, task: { currency } });
    const ids = [hire.payoutId];
    for (const amount of bonuses)
      ids.push((await hire.requester.post(`${hire.path}/bonuses`, { amount, reason: 'Made up' })).id);
    return ids;
  }

  /** The batch gets a `path` too. */
  async gather(currency, options = {}) {
    const batch = await this.operator.post('/v1/payout-batches', { currency, ...options });
    return { ...batch, path: `/v1/payout-batches/${batch.id}` };
  }

  async balance(account, currency = 'USD') {
    const found = (await account.list('/v1/balances')).find((row) => row.currency === currency);
    return { available: found?.available ?? 0, held: found?.held ?? 0 };
  }

  /** Brings the end of a hire's period forward to now, and waits for its job. */
  async lapse({ id }) {
    await this.sql(`UPDATE hires SET due_at = (SELECT served_at FROM uptime) WHERE id = $1`, id);
    await until('the period has lapsed', async () => {
      return (
        (await this.sql('SELECT FROM hires WHERE id = $1 AND (due_at IS NULL OR due_at > now())', id))
          .length > 0
      );
    });
  }

  /** Made-up workers, written straight to the database. Each one's key is their id. */
  async seedWorkers(count) {
    const rows = await this.sql(
      `WITH ids AS (SELECT gen_random_uuid() AS id, n FROM generate_series(1, $1) AS n),
       accounts AS (INSERT INTO accounts (id, role, name, key_hash)
                    SELECT id, 'worker', 'worker-' || n, encode(sha256(id::text::bytea), 'hex') FROM ids)
       INSERT INTO workers (id, skills, attributes, payout_email)
       SELECT id, ARRAY['skill-' || n % 20], '{}', 'worker-' || n || '@mail.example' FROM ids RETURNING id`,
      count,
    );
    return rows.map(({ id }) => id);
  }

  /** Hires for all the bids of a round that is still open, written straight to the database. They are paid nothing. */
  async seedHires(round) {
    await this.sql(
      `WITH cleared AS (UPDATE rounds SET status = 'cleared', closed_at = now(), due_at = NULL WHERE id = $1 RETURNING *),
       refund AS (INSERT INTO ledger_transfers (currency, amount, from_owner, from_book, to_owner, to_book, reason, subject_id)
                  SELECT currency, hold, requester_id, 'held', requester_id, 'available', 'budget_returned', id FROM cleared),
       outcome AS (INSERT INTO outcomes (round_id, engine_version, summary, bid_count, hired_count, clearing_ms, reasons)
                   SELECT id, 1, '{"mechanism": "classic", "guarantee": 4, "totalValue": 0, "totalPayment": 0, "rate": null}',
                          place_count, place_count, 0, decode(repeat('01', place_count), 'hex') FROM cleared)
       INSERT INTO hires (id, round_id, brief_version, requester_id, worker_id, value, payment, status)
       SELECT overlay(md5($1::text) PLACING lpad(to_hex(place), 8, '0') FROM 25)::uuid, $1, 1, requester_id, worker_id, value, 0, 'approved'
       FROM cleared JOIN bids ON round_id = id`,
      round.id,
    );
  }

  /** Made-up bids for a round that has none, written straight to the database. */
  async seedBids(round, workerIds) {
    await this.sql(
      `WITH counted AS (UPDATE rounds SET place_count = cardinality($2::uuid[]) WHERE id = $1)
       INSERT INTO bids (round_id, worker_id, place, amount, value, skills, attributes, salt)
       SELECT $1, id, n - 1, 500 + abs(hashint8(n) % 9500), 20 + abs(hashint8(-n) % 81),
              json_build_array('skill-' || n % 20), '{}', md5(id::text)
       FROM unnest($2::uuid[]) WITH ORDINALITY AS bidders (id, n)`,
      round.id,
      workerIds,
    );
  }
}
