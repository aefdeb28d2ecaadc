import { normalizeName } from 'crewbid';
import { ceilingOf, costOf, groupOf, skillsOf } from './terms.mjs';

/** Offers budget / cap to each worker in turn, and hires those who accept while the terms allow. */
export function postPrice(round, bidsInTurn) {
  const price = Math.floor(round.budget / round.hiringCap);
  const seated = new Map(Object.keys(round.skillSlots ?? {}).map((skill) => [skill, []]));
  const crew = [];
  let [totalValue, totalPayment] = [0, 0];
  for (const bid of bidsInTurn) {
    if (crew.length === round.hiringCap) break;
    const payment = Math.min(price, ceilingOf(round, bid));
    if (costOf(round, bid) > payment || !fitsBeside(round, crew, bid)) continue;
    if (round.skillSlots && !seat(round, seated, bid, new Set())) continue;
    crew.push(bid);
    totalValue += bid.value;
    totalPayment += payment;
  }
  return { totalValue, totalPayment };
}

function fitsBeside({ quotas = {}, conflicts = [] }, crew, bid) {
  const isInConflict = (pair) =>
    pair.includes(bid.worker) && crew.some(({ worker }) => pair.includes(worker));
  const isFull = ([attribute, limits]) => {
    const group = groupOf(bid, attribute);
    const limit = Object.entries(limits).find(([name]) => normalizeName(name) === group)?.[1] ?? Infinity;
    return crew.filter((hire) => groupOf(hire, attribute) === group).length >= limit;
  };
  return !conflicts.some(isInConflict) && !Object.entries(quotas).some(isFull);
}

/** Finds the bid a slot, moving earlier hires to their other skills if need be. */
function seat(round, seated, bid, tried) {
  for (const skill of skillsOf(round, bid)) {
    if (tried.has(skill)) continue;
    tried.add(skill);
    const hires = seated.get(skill);
    const hasRoom = hires.length < round.skillSlots[skill];
    const place = hasRoom ? hires.length : hires.findIndex((hire) => seat(round, seated, hire, tried));
    if (place < 0) continue;
    hires[place] = bid;
    return true;
  }
  return false;
}
