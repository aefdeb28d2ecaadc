// Ways of buying one job's labels. The auction, the dealing, the draws and the follow-ups are the service's own.
import { clear } from 'crewbid';
import { consensus } from 'crewbid/consensus';
import { dealToMostRoom } from '../../dist/items/dealing/most-room.js';
import { drawEvenly } from '../../dist/items/known/draw.js';
import { lotsWithReserve, planFollowUp } from '../../dist/items/overlap/follow-up.js';
import { shuffle } from '../../dist/items/random.js';
import { accuracyValueOf } from '../../dist/tasks/accuracy.js';
import { ibcc, vote } from './baselines.mjs';
import { askOf, JOB } from './job.mjs';
import { mean } from '../mean.mjs';
import { hitOf } from './scoring.mjs';

export const BY_ACCURACY = { overlap: 2, maxOverlap: 5, confidence: 0.8, refills: 3 };

/** Each gives the share of the items that got the right label, and the share of the budget that was paid. */
export const WAYS = {
  'Posted price, 3 an item, vote': (job) => buyOnce(job, 3, atPostedPrice(job.bidders), vote),
  'The same with 5 an item': (job) => buyOnce(job, 5, atPostedPrice(job.bidders), vote),
  'Posted price for the better half by the test, 3 an item, IBCC'(job) {
    const { answers, rights } = giveTest(job, poolsOf(job));
    const better = job.bidders.toSorted((a, b) => rights.get(b) - rights.get(a)).slice(0, JOB.bidders / 2);
    return buyOnce(
      job,
      3,
      atPostedPrice(job.bidders.filter((bidder) => better.includes(bidder))),
      ibcc,
      answers,
    );
  },
  '`frugal` among equals, 3 an item, vote': (job) =>
    buyOnce(job, 3, (terms) => auction(terms, job.bidders, () => 50, false), vote),
  '`frugal` by accuracy, 2 to 5 an item, `consensus`': buyByAccuracy,
};

/** Those who will work for the price are hired in the order in which they come. */
function atPostedPrice(bidders) {
  return ({ lots, maxLotsEach }) => {
    let left = lots;
    const hires = bidders
      .filter((bidder) => askOf(bidder, false) <= JOB.ceiling)
      .map((bidder) => {
        const taken = Math.min(bidder.lots, maxLotsEach, left);
        left -= taken;
        return { bidder, lots: taken, payment: taken * JOB.ceiling };
      });
    return hires.filter((hire) => hire.lots > 0);
  };
}

function auction(terms, bidders, valueOf, hasChecks) {
  const bids = bidders.map((bidder) => ({
    worker: bidder.worker,
    lots: bidder.lots,
    amount: askOf(bidder, hasChecks),
    value: valueOf(bidder),
  }));
  const { hires } = clear({ ...terms, budget: terms.lots * JOB.ceiling, bids });
  return hires.map(({ worker, lots, payment }) => ({
    bidder: bidders.find((bidder) => bidder.worker === worker),
    lots,
    payment,
  }));
}

function buyOnce(job, overlap, hire, method, tests = []) {
  const hires = hire({ lots: overlap * JOB.lots, maxLotsEach: JOB.lots });
  const answers = [...tests, ...work(job, hires, everyItem(job, overlap))];
  return outcomeOf(job, method(inputOf(job, answers)), hires);
}

function buyByAccuracy(job) {
  const { overlap, refills } = BY_ACCURACY;
  const rules = { ...BY_ACCURACY, itemsPerLot: job.itemsPerLot };
  const pools = poolsOf(job);
  const { answers, rights, items: ofTest } = giveTest(job, pools);
  const valueOf = (bidder) =>
    accuracyValueOf({ asked: ofTest.length, right: rights.get(bidder) }, job.labels.length);
  if (lotsWithReserve(overlap * JOB.lots, overlap) * JOB.ceiling !== JOB.budget)
    throw new Error('The ceiling would differ');

  const hires = [];
  let [sale, found] = [{ ...everyItem(job, overlap), lots: overlap * JOB.lots, maxLotsEach: JOB.lots }];
  for (let round = 0; round <= refills && sale.lots > 0; round++) {
    const bidders = job.bidders.filter((bidder) => !hires.some((hire) => hire.bidder === bidder));
    const hired = auction(
      { lots: sale.lots, maxLotsEach: Math.min(sale.maxLotsEach, JOB.lots) },
      bidders,
      valueOf,
      true,
    );
    hires.push(...hired);
    answers.push(...work(job, hired, sale));
    for (const { bidder, lots } of hired) {
      const checks = drawEvenly(pools, lots * Math.ceil(job.itemsPerLot / 10), job.random, new Set(ofTest));
      answers.push(...checks.map((item) => answerOf(job, bidder, item)));
    }
    found = consensus(inputOf(job, answers));
    const verdicts = job.items.map((item) => found.items.find((verdict) => verdict.item === item));
    const items = {
      numbers: Int32Array.from(job.items.keys()),
      liveHires: Uint8Array.from(verdicts, (verdict) => verdict?.answerCount ?? 0),
      confidences: Float64Array.from(verdicts, (verdict) => verdict?.confidence ?? NaN),
    };
    sale = planFollowUp(items, rules, Math.floor((JOB.budget - billOf(hires)) / JOB.ceiling), job.random);
  }
  return outcomeOf(job, found, hires);
}

const poolsOf = ({ labels, known, truth }) =>
  labels.map((label) => known.filter((item) => truth.get(item) === label));
const answerOf = (job, bidder, item) => ({ item, worker: bidder.worker, label: job.answer(bidder, item) });
const billOf = (hires) => hires.reduce((sum, { payment }) => sum + payment, 0);

function giveTest(job, pools) {
  const items = drawEvenly(pools, JOB.testItems, job.random);
  const sheets = job.bidders.map((bidder) => items.map((item) => answerOf(job, bidder, item)));
  const rightsOf = (sheet) => sheet.filter(({ item, label }) => job.truth.get(item) === label).length;
  return {
    items,
    answers: sheets.flat(),
    rights: new Map(job.bidders.map((bidder, n) => [bidder, rightsOf(sheets[n])])),
  };
}

function everyItem({ items, random }, overlap) {
  return {
    numbers: shuffle(Int32Array.from(items.keys()), random),
    counts: new Uint8Array(items.length).fill(overlap),
  };
}

function work(job, hires, wanted) {
  const { hands } = dealToMostRoom(
    wanted,
    hires.map(({ lots }) => lots * job.itemsPerLot),
    job.random,
  );
  return hands.flatMap((hand, n) =>
    Array.from(hand, (place) => answerOf(job, hires[n].bidder, job.items[place])),
  );
}

function inputOf({ labels, known, truth }, answers) {
  const answered = new Set(answers.map(({ item }) => item));
  return {
    labels,
    answers,
    known: known.filter((item) => answered.has(item)).map((item) => ({ item, label: truth.get(item) })),
  };
}

/** An item that got no answer counts as wrong. */
function outcomeOf({ items, truth }, found, hires) {
  const hits = new Map(found.items.map((verdict) => [verdict.item, hitOf(verdict, truth)]));
  return { right: mean(items.map((item) => hits.get(item) ?? 0)), bill: billOf(hires) / JOB.budget };
}
