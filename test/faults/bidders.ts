import { sleep } from '../support/wait.mjs';

/** Workers who keep bidding on the latest rounds, and remember what they were told. */
export class Bidders {
  rounds = [];
  acknowledged = 0;
  refused = 0;
  /** For a round and a worker, the amounts that may stand. A request that got no verdict may or may not count. */
  private readonly possible = new Map();
  private lanes = [];
  private stopping = false;

  constructor(
    private readonly workers,
    private readonly apis,
    private readonly random,
  ) {}

  start() {
    this.lanes = this.workers.map(async (worker) => {
      while (!this.stopping) {
        await sleep(this.random(0, 60));
        if (this.rounds.length > 0) await this.bid(worker, this.pick(this.rounds));
      }
    });
  }

  async stop() {
    this.stopping = true;
    await Promise.all(this.lanes);
  }

  /** Null stands for no bid. */
  amountsOf(round, worker) {
    return this.possible.get(round.id + worker.id) ?? [null];
  }

  private async bid(worker, round) {
    const amount = this.random(0, 9) === 0 ? null : this.random(1, 4000);
    const request =
      amount === null ? ['DELETE', `${round.path}/bid`] : ['PUT', `${round.path}/bid`, { amount }];
    const { status } = await worker
      .at(this.pick(this.apis).url)
      .send(...request)
      .catch(() => ({ status: 599 }));
    if (status < 300) this.acknowledged++;
    if (status === 409) this.refused++;
    if (status >= 400 && status < 500) return;
    this.possible.set(
      round.id + worker.id,
      status < 300 ? [amount] : [...this.amountsOf(round, worker), amount],
    );
  }

  private pick(items) {
    return items[this.random(0, items.length - 1)];
  }
}
