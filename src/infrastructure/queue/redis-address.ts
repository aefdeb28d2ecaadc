import { unescape } from 'node:querystring';
const OF_SEVERAL =
  /^(rediss?)\+(sentinel|cluster):\/\/(?:([^@/?#]*)@)?([^@/?#]+)(?:\/([^@?#]*))?(?:\?([^#]*))?$/;
const DEFAULT_PORTS = { sentinel: 26_379, cluster: 6379 };
const OPTIONS = ['sentinelUsername', 'sentinelPassword'];

export const SEVERAL_SERVERS =
  'redis+sentinel://user:password@host:port,host:port/name or redis+cluster://user:password@host:port,host:port, with any / ? # or @ in a password percent-encoded';

interface Login {
  username?: string;
  password?: string;
}

interface Group {
  nodes: { host: string; port: number }[];
  login: Login;
  usesTls: boolean;
}

/** `mode` is as Redis names it. A Sentinel's `login` is for the primary, and `sentinelLogin` for the Sentinels. */
export type RedisAddress =
  | { mode: 'standalone'; url: string }
  | ({ mode: 'cluster' } & Group)
  | ({ mode: 'sentinel'; name: string; db: number; sentinelLogin: Login } & Group);

/** Reads the address of Sentinels or of a Cluster. Undefined if it is malformed. */
export function parseGroup(url: string): RedisAddress | undefined {
  const [, scheme, kind, user = '', hosts, path = '', search] = OF_SEVERAL.exec(url) ?? [];
  if (!scheme) return undefined;
  const mode = kind as keyof typeof DEFAULT_PORTS;
  const servers = hosts.split(',').map((host) => `redis://${host}`);
  const options = new URLSearchParams(search);
  if (!servers.every((server) => URL.canParse(server) && new URL(server).hostname)) return undefined;
  if ([...options.keys()].some((name) => mode === 'cluster' || !OPTIONS.includes(name))) return undefined;

  const nodes = servers
    .map((server) => new URL(server))
    .map(({ hostname, port }) => ({
      host: hostname.replace(/^\[|\]$/g, ''),
      port: Number(port) || DEFAULT_PORTS[mode],
    }));
  const [username, ...password] = user.split(':');
  const group = {
    nodes,
    login: loginOf(unescape(username), unescape(password.join(':'))),
    usesTls: scheme === 'rediss',
  };
  if (mode === 'cluster') return /^0?$/.test(path) ? { mode, ...group } : undefined;
  const [, name, db = 0] = /^([^/]+)(?:\/(\d+))?$/.exec(path) ?? [];
  const sentinelLogin = loginOf(options.get('sentinelUsername'), options.get('sentinelPassword'));
  return name ? { mode, ...group, name: unescape(name), db: Number(db), sentinelLogin } : undefined;
}

function loginOf(username: string | null, password: string | null): Login {
  return { username: username || undefined, password: password || undefined };
}
