// Two weeks of one requester's jobs under each way of hiring. The places, auctions, follow-ups and what a decline or a
// miss brings are the product's own code. The clock and the workers are made up. Times are in minutes.
import { clear, resolveTerms } from 'crewbid';
import { contract } from '../../dist/rounds/chains/contraction.js';
import { consequenceOf, DEFAULT_FOLLOW_UPS, pauseAfter, payFor } from '../../dist/rounds/offers/rules.js';
import { Places } from '../../dist/tasks/places.js';
import { median } from '../median.mjs';
import { logNormal, uniformFrom } from './prices.mjs';

export const PLACES = 5;
/** Every rate of a pool of this size is drawn. */
export const POOL = 200;
const [DAYS, JOBS_A_DAY, JOB_MINUTES] = [14, 10, 60];

/** Runs what is asked for in the order of its times. */
class Clock {
  now = 0;
  #waiting = [];

  after(minutes, step) {
    const at = this.now + minutes;
    if (at === Infinity) return;
    this.#waiting.splice(this.#waiting.findLastIndex((other) => other.at > at) + 1, 0, { at, step });
  }

  run() {
    while (this.#waiting.length > 0) {
      const { at, step } = this.#waiting.pop();
      this.now = at;
      step();
    }
  }
}

/** A fifth never answer. The others each have a usual delay of their own. */
function drawPool({ prices, usualDelay = 15, liars = 0, statedShare = 1 / 3 }, uniform) {
  return Array.from({ length: POOL }, (_, id) => {
    const hourly = prices[Math.floor(uniform(0, prices.length))];
    const delay = uniform() < 0.2 ? Infinity : logNormal(uniform, usualDelay, 1.2);
    const isLiar = uniform() < liars;
    const stated = isLiar ? Math.round(hourly * statedShare) : hourly;
    return {
      ...{ id, delay, isLiar, cost: payFor(hourly, JOB_MINUTES), ask: payFor(stated, JOB_MINUTES) },
      ...{ busyUntil: 0, restEndsAt: 0, isShut: false, letGo: new Set(), gain: 0, hireCount: 0 },
    };
  });
}

function auction(terms, workers) {
  const bids = workers.map(({ ask }, n) => ({ worker: String(n), amount: ask, value: 50 }));
  return clear({ ...terms, bids }).hires.map(({ worker, payment }) => [workers[worker], payment]);
}

export function firstCome({ clock, terms, pool, react, hire, tally }) {
  const places = new Places(terms, {});
  for (const worker of pool) {
    const { delay, takes } = react(worker);
    clock.after(delay, () => {
      const seat = places.find({ skills: [], attributes: {} });
      if (!seat || !takes(terms.maxPayment) || worker.busyUntil > clock.now) return;
      places.take(seat);
      places.spend(terms.maxPayment);
      tally.acts++;
      hire(worker, terms.maxPayment);
    });
  }
}

export const bidsFor =
  (minutes) =>
  ({ clock, terms, pool, react, hire, tally }) => {
    const bidders = pool
      .map((worker) => ({ worker, ...react(worker) }))
      .filter(({ delay, takes }) => delay < minutes && takes(terms.maxPayment))
      .sort((a, b) => a.delay - b.delay)
      .map(({ worker }) => worker);
    tally.acts += bidders.length;
    clock.after(minutes, () => auction(terms, bidders).forEach((won) => hire(...won)));
  };

/** `bend` changes what a decline or a miss brings, to show what a rule is worth. */
export const offersOf =
  (minutes, bend = (consequence) => consequence) =>
  ({ clock, terms, pool, react, hire, tally, shuffled }) => {
    const chain = { budget: terms.budget, first: { terms } };
    const use = { hires: 0, lots: 0, payment: 0, bySkill: new Map(), byGroup: new Map() };
    const asked = new Set();
    const isFree = ({ isShut, busyUntil, restEndsAt }) =>
      !isShut && Math.max(busyUntil, restEndsAt) <= clock.now;

    function end(worker, payment, status, delay) {
      worker.busyUntil = clock.now;
      if (status !== 'missed') tally.acts++;
      if (status === 'accepted') {
        worker.letGo.clear();
        Object.assign(use, { hires: use.hires + 1, payment: use.payment + payment });
        return hire(worker, payment);
      }
      const { cause, restSeconds = 0 } = bend(consequenceOf(status, { isRepeat: worker.letGo.has(status) }));
      worker.letGo.add(status);
      worker.restEndsAt = clock.now + restSeconds / 60;
      if (!cause) return;
      // They open their rate again when they come to see the offer.
      worker.isShut = true;
      clock.after(delay - minutes, () => ((worker.isShut = false), tally.acts++));
    }

    function open(own, followUpsLeft) {
      const offers = auction(own, shuffled(pool.filter((worker) => isFree(worker) && !asked.has(worker))));
      let lastEnd = pauseAfter(offers.length, minutes);
      for (const [worker, payment] of offers) {
        const { delay, takes } = react(worker);
        const status = delay >= minutes ? 'missed' : takes(payment) ? 'accepted' : 'declined';
        asked.add(worker);
        worker.busyUntil = Infinity;
        clock.after(Math.min(delay, minutes), () => end(worker, payment, status, delay));
        lastEnd = Math.max(lastEnd, Math.min(delay, minutes));
      }
      clock.after(lastEnd, () => {
        const next = followUpsLeft > 0 && contract(chain, use, PLACES - use.hires, {});
        if (next) open(next, followUpsLeft - 1);
      });
    }
    open(terms, DEFAULT_FOLLOW_UPS);
  };

/** One seed gives every way the same pool. Returns each job's hires, the pool, and how often a worker had to act. */
export function playFortnight({ way, seed, ...market }) {
  const uniform = uniformFrom(seed);
  const [pool, clock, tally] = [drawPool(market, uniform), new Clock(), { acts: 0 }];
  const price = Math.round(1.25 * payFor(Math.round(median(market.prices)), JOB_MINUTES));
  const terms = resolveTerms({
    mechanism: 'market',
    budget: PLACES * price,
    hiringCap: PLACES,
    maxPayment: price,
  });

  function react({ delay, cost }) {
    const isLiked = uniform() >= 0.1;
    return { delay: logNormal(uniform, delay, 1), takes: (payment) => isLiked && payment >= cost };
  }
  const shuffled = (workers) =>
    workers
      .map((worker) => ({ worker, turn: uniform() }))
      .sort((a, b) => a.turn - b.turn)
      .map(({ worker }) => worker);

  // The jobs are posted at random in each day's eight working hours.
  const jobs = Array.from({ length: DAYS * JOBS_A_DAY }, (_, n) => {
    const [postedAt, hires] = [1440 * Math.floor(n / JOBS_A_DAY) + uniform(0, 480), []];
    function hire(worker, payment) {
      hires.push({ wait: clock.now - postedAt, pay: payment / price });
      worker.busyUntil = clock.now + JOB_MINUTES;
      worker.gain += (payment - worker.cost) / price;
      worker.hireCount++;
    }
    clock.after(postedAt, () => way({ clock, terms, pool, react, hire, tally, shuffled }));
    return hires;
  });
  clock.run();
  return { jobs, pool, acts: tally.acts };
}
