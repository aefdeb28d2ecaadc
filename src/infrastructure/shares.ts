import { Problem } from './http/problem.js';

export interface ShareLimits {
  /** What is shared, to complete "Too many … at once". */
  what: string;
  /** How many may run at once: in all, and for one holder. */
  total?: number;
  each: number;
  /** How many of one holder's may wait, and for how long. */
  queue: number;
  waitMs: number;
}

interface Holder {
  running: number;
  waiting: Set<() => void>;
}

/** Bounds the memory of the queues, however many holders there are. */
const MAX_WAITING = 10_000;

/**
 * Shares something scarce among holders, such as accounts. Each has a bounded share and a bounded queue, and those
 * who wait take turns. Past their own queue a holder gets a 429, and after too long a wait a 503.
 */
export class Shares {
  /** In the order of their turns. */
  private readonly holders = new Map<string, Holder>();
  private running = 0;
  private waiting = 0;

  constructor(private readonly limits: ShareLimits) {}

  async run<T>(holder: string, work: () => Promise<T>): Promise<T> {
    const release = this.takeNow(holder) ?? (await this.take(holder));
    try {
      return await work();
    } finally {
      release();
    }
  }

  /** Takes a place if one is free right now. Call the returned function, once, to give it back. */
  takeNow(name: string): (() => void) | undefined {
    const holder = this.holders.get(name) ?? { running: 0, waiting: new Set() };
    return this.hasRoom(holder) ? this.start(name, holder) : undefined;
  }

  take(name: string): Promise<() => void> {
    const place = this.takeNow(name);
    if (place) return Promise.resolve(place);
    const { what, queue, waitMs } = this.limits;
    const holder = this.holders.get(name) ?? { running: 0, waiting: new Set() };
    if (holder.waiting.size >= queue) {
      return Promise.reject(
        new Problem('rate_limited', `Too many ${what} at once. Let the earlier ones finish.`),
      );
    }
    const tooBusy = (): Problem =>
      new Problem('unavailable', `Too many ${what} are waiting. Try again shortly.`);
    if (this.waiting >= MAX_WAITING) return Promise.reject(tooBusy());

    return new Promise((resolve, reject) => {
      const leave = (): void => {
        clearTimeout(timer);
        holder.waiting.delete(admit);
        this.waiting--;
      };
      const admit = (): void => {
        leave();
        resolve(this.start(name, holder));
      };
      const timer = setTimeout(() => {
        leave();
        this.forgetIfIdle(name, holder);
        reject(tooBusy());
      }, waitMs);
      this.holders.set(name, holder);
      holder.waiting.add(admit);
      this.waiting++;
    });
  }

  private hasRoom({ running }: Holder): boolean {
    return running < this.limits.each && this.running < (this.limits.total ?? Infinity);
  }

  private start(name: string, holder: Holder): () => void {
    holder.running++;
    this.running++;
    this.holders.set(name, holder);
    return () => {
      holder.running--;
      this.running--;
      // The holder goes to the back of the line.
      this.holders.delete(name);
      this.holders.set(name, holder);
      this.admitNext(holder);
      this.forgetIfIdle(name, holder);
    };
  }

  /** With no limit in all, the place that came free is of use only to the holder who left it. */
  private admitNext(leaver: Holder): void {
    for (const holder of this.limits.total === undefined ? [leaver] : this.holders.values()) {
      const [admit] = holder.waiting;
      if (admit && this.hasRoom(holder)) return admit();
    }
  }

  private forgetIfIdle(name: string, { running, waiting }: Holder): void {
    if (running === 0 && waiting.size === 0) this.holders.delete(name);
  }
}
