import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/**
 * A proxy on loopback before the server at `url`, which can fail as a network does. A silenced connection stays open
 * at both ends and passes nothing on, not even its closing.
 */
export async function startProxy(url) {
  const links = new Set();
  const proxy = {
    port: Number(new URL(url).port),
    delayMs: 0,
    /** Given the number of a new connection, says whether to drop it. */
    refuses: () => false,
    accepted: 0,
    live: () => [...links].filter(({ isSilent }) => !isSilent),
    silence: (link) => (link.isSilent = true),
    silenceAll: () => proxy.live().map(proxy.silence).length,
    cut: (link) => link.sockets.forEach((socket) => socket.destroy()),
    /** Resolves with the next connection that sends this text, once the server has it. */
    sees: (text, silences = false) => new Promise((resolve) => (trap = { text, silences, resolve })),
    silenceAfter: (text) => proxy.sees(text, true),
    stop() {
      links.forEach(proxy.cut);
      return once(server.close(), 'close');
    },
  };
  let trap;

  const server = createServer({ allowHalfOpen: true }, (client) => {
    if (proxy.refuses(proxy.accepted++)) return client.resetAndDestroy();
    const upstream = connect(proxy.port, '127.0.0.1');
    const link = { sockets: [client, upstream], isSilent: false, isAbandoned: false };
    links.add(link);
    client.on('data', (bytes) => {
      if (link.isSilent) return;
      proxy.onSend?.(bytes, link);
      if (proxy.delayMs > 0) setTimeout(() => upstream.writable && upstream.write(bytes), proxy.delayMs);
      else upstream.write(bytes);
      if (!trap || !bytes.includes(trap.text)) return;
      link.isSilent = trap.silences;
      trap.resolve(link);
      trap = undefined;
    });
    upstream.on('data', (bytes) => link.isSilent || client.write(bytes));
    const end = (socket) => () => {
      if (socket === client) link.isAbandoned = true;
      if (link.isSilent) return;
      links.delete(link);
      for (const each of link.sockets) each.end();
    };
    for (const socket of link.sockets)
      socket.setNoDelay().on('error', end(socket)).on('end', end(socket)).on('close', end(socket));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(proxy, { url: url.replace(`:${proxy.port}`, `:${server.address().port}`) });
}
