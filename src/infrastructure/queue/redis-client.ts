import { Cluster, type Redis, type RedisOptions } from 'ioredis';
import { within } from '../time.js';
import type { RedisAddress } from './redis-address.js';
import { tlsOfUrl, tlsTo, withServerName } from './server-name.js';
import { UnprivilegedCluster, UnprivilegedRedis } from './unprivileged.js';

/** This is longer than a processor blocks while it waits for its next job. */
const SILENCE_MS = 6000;
/** A start waits only briefly for Redis, since bids can be taken without it. */
export const REDIS_START_MS = 1500;
const RECONNECT_AND_RESEND = 2;

const CONNECTION = { maxRetriesPerRequest: null, connectTimeout: SILENCE_MS, socketTimeout: SILENCE_MS };
const pause = (attempt: number): number => Math.min(attempt * 100, 2000);

const ADDRESSES = {
  standalone: 'a single Redis. Write it as redis://host:port',
  sentinel: 'a Redis Sentinel. Write it as redis+sentinel://host:port,host:port/name',
  cluster: 'a Redis Cluster. Write it as redis+cluster://host:port,host:port',
};

/** A client that never gives up, and follows a failover. */
export function openRedis(address: RedisAddress): Redis | Cluster {
  const toPrimary: Omit<RedisOptions, 'replyMapping'> = {
    ...CONNECTION,
    retryStrategy: pause,
    // A primary that was demoted goes on answering. A new connection may find its successor.
    reconnectOnError: ({ message }) => message.includes('READONLY') && RECONNECT_AND_RESEND,
  };
  if (address.mode === 'standalone')
    return new UnprivilegedRedis(address.url, { ...toPrimary, ...tlsOfUrl(address.url) });
  const { nodes, login, usesTls } = address;
  const tls = usesTls ? {} : undefined;
  if (address.mode === 'cluster') {
    return new UnprivilegedCluster(nodes, {
      redisOptions: { ...CONNECTION, ...login, tls },
      clusterRetryStrategy: pause,
      slotsRefreshInterval: 2000,
      // When this check finds the Cluster down, ioredis never settles the `connect()` that began it. A processor that
      // connects anew during a failover awaits that call, and would take no job again.
      enableReadyCheck: false,
      // A certificate names the host, so the name must not be turned into an address first.
      dnsLookup: (host, done) => done(null, host),
    });
  }
  return new UnprivilegedRedis({
    ...toPrimary,
    ...login,
    tls,
    // The address that this returns is handed to TLS, so it can carry the primary's name.
    natMap: usesTls ? withServerName : undefined,
    name: address.name,
    db: address.db,
    sentinels: nodes,
    sentinelUsername: address.sentinelLogin.username,
    sentinelPassword: address.sentinelLogin.password,
    // The Sentinels share these options, so a name can be sent only if they share it too.
    sentinelTLS: tls && (nodes.every(({ host }) => host === nodes[0].host) ? tlsTo(nodes[0].host) : tls),
    enableTLSForSentinelMode: usesTls,
    sentinelRetryStrategy: pause,
    sentinelCommandTimeout: SILENCE_MS / 3,
    failoverDetector: true,
  });
}

/** Throws if REDIS_URL names another kind of Redis than the first server that answers says it is. */
export async function refuseMistakenAddress(address: RedisAddress): Promise<void> {
  const askers = askersOf(address).map((asker) => asker.on('error', () => undefined));
  const asking = askers.map(async (asker) => {
    const mode = /^(?:redis|server)_mode:(\w+)/m.exec(await asker.info('server'))?.[1] as
      RedisAddress['mode'] | undefined;
    if (mode && mode !== address.mode) return `REDIS_URL leads to ${ADDRESSES[mode]}.`;
    if (
      address.mode !== 'sentinel' ||
      (await asker.call('SENTINEL', 'get-master-addr-by-name', address.name))
    )
      return undefined;
    return `The Sentinel of REDIS_URL watches no primary named ${address.name}.`;
  });
  const mistake = await within(REDIS_START_MS, Promise.any(asking)).catch(() => undefined);
  for (const asker of askers) asker.disconnect();
  if (mistake) throw new Error(mistake);
}

/** A sharded Redis behind one endpoint may call itself a single one, but refuses a script on keys of two slots. */
export async function refuseHiddenShards(redis: Redis | Cluster): Promise<void> {
  const script = redis.eval('return 1', 2, 'bull:rounds:wait', 'bull:rounds:meta');
  const answer = await within(REDIS_START_MS, script).catch((error: unknown) => error);
  if (String(answer).includes('CROSSSLOT'))
    throw new Error(
      'REDIS_URL leads to a sharded Redis (CROSSSLOT). Set REDIS_SHARDED=true in every process.',
    );
}

function askersOf(address: RedisAddress): Redis[] {
  const once = { retryStrategy: () => null, enableReadyCheck: false };
  if (address.mode === 'standalone')
    return [new UnprivilegedRedis(address.url, { ...once, ...tlsOfUrl(address.url) })];
  const login = address.mode === 'sentinel' ? address.sentinelLogin : address.login;
  return address.nodes.map(
    (node) =>
      new UnprivilegedRedis({
        ...once,
        ...node,
        ...login,
        tls: address.usesTls ? tlsTo(node.host) : undefined,
      }),
  );
}
