/** Resolves on Ctrl-C or a request to terminate. Repeats are ignored, as npm passes on the terminal's signal too. */
export function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) process.on(signal, resolve);
  });
}
