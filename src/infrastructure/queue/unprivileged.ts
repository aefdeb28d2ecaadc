// Clients for a user who may not run INFO, which Redis counts as dangerous. BullMQ learns the server's version from
// it, and times its jobs only to the second without one. HELLO tells as much, and is open to all.

import { Cluster, type ClusterNode, type ClusterOptions, Redis, type RedisOptions } from 'ioredis';
import { tlsTo } from './server-name.js';

type Options = NonNullable<ConstructorParameters<typeof Cluster<'legacy'>>[1]>;
type InfoCallback = (error: Error | null, text?: string) => void;

export class UnprivilegedRedis extends Redis {
  override duplicate = ((changes?: Partial<RedisOptions>) =>
    new UnprivilegedRedis({ ...this.options, ...changes, replyMapping: 'legacy' })) as Redis['duplicate'];

  override info(...given: unknown[]): Promise<string> {
    const callback = typeof given.at(-1) === 'function' ? (given.pop() as InfoCallback) : undefined;
    // Only the check on connecting passes a callback, and no other command would be sent before it has passed.
    const answer = unlessForbidden(super.info(...(given as string[])), () =>
      callback ? '' : infoFromHello(this),
    );
    if (callback) answer.then((text) => callback(null, text), callback);
    return answer;
  }
}

export class UnprivilegedCluster extends Cluster {
  constructor(
    private readonly seeds: ClusterNode[],
    options: Options,
  ) {
    super(seeds, options);
    // A node has not connected yet when it is announced, and each has a name of its own.
    this.on('+node', ({ options: node }: Redis) => (node.tls &&= tlsTo(node.host!)));
  }

  override duplicate = ((_nodes?: ClusterNode[], changes?: ClusterOptions) =>
    new UnprivilegedCluster(this.seeds, {
      ...this.options,
      ...changes,
    } as Options)) as Cluster['duplicate'];

  override info(): Promise<string> {
    return unlessForbidden(super.info(), () => infoFromHello(this));
  }
}

function unlessForbidden(info: Promise<string>, instead: () => string | Promise<string>): Promise<string> {
  return info.catch((error: Error) => {
    if (!error.message.includes('NOPERM')) throw error;
    return instead();
  });
}

async function infoFromHello(client: Redis | Cluster): Promise<string> {
  const reply = (await client.call('HELLO')) as unknown[] | object;
  const words: unknown[] = Array.isArray(reply) ? reply : Object.entries(reply).flat();
  const field = (name: string): string => String(words[words.indexOf(name) + 1]);
  return `redis_version:${field('version')}\r\nredis_mode:${field('mode')}\r\n`;
}
