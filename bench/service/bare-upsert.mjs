// The baseline for bids: Fastify, pg and one row, with no key, validation, lock or log.
import Fastify from 'fastify';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.argv[2] });
await pool.query(
  'CREATE TABLE bare_bids (round text, worker uuid, amount bigint, PRIMARY KEY (round, worker))',
);

const server = Fastify().put('/:round/bid', async ({ params, headers, body }) => {
  await pool.query(
    'INSERT INTO bare_bids VALUES ($1, $2, $3) ON CONFLICT (round, worker) DO UPDATE SET amount = $3',
    [params.round, headers.authorization.slice('Bearer '.length), body.amount],
  );
  return body;
});
process.send(await server.listen({ host: '127.0.0.1', port: 0 }));
