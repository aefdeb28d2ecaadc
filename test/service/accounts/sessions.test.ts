import { readFileSync } from 'node:fs';
import { hashKey, newToken } from '../../../src/accounts/keys';
import { serve } from '../../support/crewbid.mjs';
import { Market } from '../../support/market.mjs';
import { startServers } from '../../support/servers.mjs';
import { Visitor } from '../../support/visitor.mjs';

const market: any = new Market();
const oldToken = newToken();
let servers;
let service;
let signedIn;

// The service starts on what release 1.2.0 stored, whose one session is given a token that the tests know.
beforeAll(async () => {
  servers = await startServers();
  const loader = await servers.database.connectTo('postgres');
  await loader
    .query(readFileSync('test/fixtures/releases/1.2.0/database.sql', 'utf8'))
    .finally(() => loader.end());
  [signedIn] = await servers.database.sql(
    'UPDATE sessions SET token_hash = $1, created_at = now() RETURNING worker_id AS id',
    hashKey(oldToken),
  );
  service = await serve(servers.env, { only: 'api' });
  market.url = service.url;
});

afterAll(async () => {
  await service?.stop('SIGKILL');
  await servers?.stop();
});

const profileWith = (token) =>
  new Visitor(market).get('/crew/profile', { cookie: `crewbid_session=${token}` });

test('a worker who signed in under 1.2.0 stays signed in, and the operator still cannot sign in as them', async () => {
  expect((await profileWith(oldToken)).markup).toContain('labeller-0@mail.example');
  expect(await servers.database.sql('SELECT id FROM accounts WHERE has_signed_in')).toEqual([signedIn]);
  expect(await market.operator.verdict('POST', `/v1/accounts/${signedIn.id}/login-link`)).toBe(
    '403 forbidden',
  );
});

test('a requester’s session does not open the workers’ pages', async () => {
  const [{ id }, token] = [await market.requester(), newToken()];
  await servers.database.sql(
    'INSERT INTO sessions (token_hash, account_id) VALUES ($1, $2)',
    hashKey(token),
    id,
  );
  expect((await profileWith(token)).location).toBe('/crew/sign-in?next=%2Fcrew%2Fprofile');
});
