// A host that routes by name needs that name in the TLS handshake (SNI), and ioredis sends none by itself.
import { isIP } from 'node:net';

interface Named {
  servername?: string;
}

/** An IP address may not be sent as a name. */
export function tlsTo(host: string): Named {
  return isIP(host.replace(/^\[|\]$/g, '')) ? {} : { servername: host };
}

export function tlsOfUrl(url: string): { tls?: Named } {
  return url.startsWith('rediss:') && URL.canParse(url) ? { tls: tlsTo(new URL(url).hostname) } : {};
}

/** Reads `host:port`. */
export function withServerName(address: string): { host: string; port: number } & Named {
  const [, host, port] = /^(.*):(\d+)$/.exec(address)!;
  return { host, port: Number(port), ...tlsTo(host) };
}
