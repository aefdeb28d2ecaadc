/** The formulas of dawid-skene.ts and trust.ts, word for word, on plain arrays. Items, workers and labels are numbers from 0. */
export function literalConsensus(size, given, knownList) {
  const labels = [...Array(size).keys()];
  const sum = (list, of = (x) => x) => list.reduce((total, x) => total + of(x), 0);
  const normal = (weights) => weights.map((weight) => weight / sum(weights));
  const answers = [...new Map(given.map((a) => [`${a.item} ${a.worker}`, a])).values()] as any[];
  const known = new Map<number, number>(knownList.map(({ item, label }) => [item, label]));
  const items = [...new Set(answers.map(({ item }) => item))];
  const of = (item) => answers.filter((a) => a.item === item);
  const unknown = items.filter((item) => !known.has(item));
  const telling = answers.filter(({ item }) => known.has(item) || of(item).length > 1);

  let q = new Map(
    items.map((i) => [
      i,
      normal(labels.map((k) => (known.has(i) ? +(known.get(i) === k) : sum(of(i), (a) => +(a.label === k))))),
    ]),
  );
  const prior = labels.map((k) => 1 + sum(unknown, (item) => q.get(item)[k]));
  let evidence, accuracy;
  for (let pass = 0; pass < 10; pass++) {
    const old = q;
    const right = (list) => sum(list, (a) => old.get(a.item)[a.label]);
    const c = (list, k, l) => sum(list, (a) => (a.label === l ? old.get(a.item)[k] : 0));
    const u = (right(telling) + 2) / (telling.length + 3);
    const slips = labels.map((k) => normal(labels.map((l) => (l === k ? 0 : 1 + c(telling, k, l)))));
    const shrunk = (list) => (right(list) + 8 * u) / (list.length + 8);
    accuracy = (worker) => shrunk(telling.filter((a) => a.worker === worker));
    evidence = (list) =>
      labels.map((k) =>
        sum(list, ({ item, worker, label }) => {
          const others = telling.filter((a) => a.worker === worker && a.item !== item);
          const m = label === k ? shrunk(others) : (1 - shrunk(others)) * slips[k][label];
          return Math.log((c(others, k, label) + 4 * m) / (sum(labels, (l) => c(others, k, l)) + 4));
        }),
      );
    q = new Map(
      items.map((i) => [
        i,
        known.has(i) ? old.get(i) : normal(evidence(of(i)).map((e, k) => prior[k] * Math.exp(e))),
      ]),
    );
  }

  const belief = (list, pi, t) =>
    normal(evidence(list).map((e, k) => Math.sqrt(pi[k]) * Math.exp((t * e) / Math.sqrt(list.length))));
  const usual = unknown.map((item) => of(item).length).sort((a, b) => a - b)[unknown.length >> 1] ?? 1;
  const knownPrior = labels.map((k) => 1 + sum([...known.values()], (label) => +(label === k)));
  const score = (t) =>
    -5 * (t - 0.7) ** 2 +
    sum(
      items.filter((item) => known.has(item)),
      (item) => {
        const g = Math.max(1, Math.floor(of(item).length / usual));
        return sum(
          [...Array(g).keys()],
          (group) =>
            Math.log(
              belief(
                of(item).filter((_, n) => n % g === group),
                knownPrior,
                t,
              )[known.get(item)],
            ) / g,
        );
      },
    );
  const [[trust]] = [...Array(30).keys()]
    .map((n) => [(n + 1) / 20, score((n + 1) / 20)])
    .sort((a, b) => b[1] - a[1]);
  return {
    items: unknown.map((item) => {
      const final = belief(of(item), prior, trust);
      const confidence = Math.max(...of(item).map(({ label }) => final[label]));
      const label = labels.find((k) => of(item).some((a) => a.label === k) && final[k] > confidence - 1e-10);
      return { item, label, confidence, answerCount: of(item).length };
    }),
    workers: [...new Set(answers.map(({ worker }) => worker))].map((worker) => ({
      worker,
      accuracy: accuracy(worker),
      answerCount: answers.filter((a) => a.worker === worker).length,
    })),
  };
}
