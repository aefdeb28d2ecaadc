import { seededRandom } from '../../bench/random.mjs';
import { dealToMostRoom } from '../../src/items/dealing/most-room.js';
import { drawEvenly } from '../../src/items/known/draw.js';
import { answersWanted, planFollowUp } from '../../src/items/overlap/follow-up.js';
import { accuracyValueOf } from '../../src/tasks/accuracy.js';
import { range } from '../support/wait.mjs';

const SEEDS = range(400);
const sum = (numbers) => [...numbers].reduce((total, number) => total + number, 0);

function chance(seed) {
  const between = seededRandom(seed);
  return { between, random: (bound) => between(0, bound - 1) };
}

/** Any crew that takes all the lots, and nobody more than `most`. */
function roomsOf({ between }, lots, most, itemsPerLot) {
  const rooms = [];
  for (let left = lots; left > 0; left -= rooms.at(-1) / itemsPerLot)
    rooms.push(itemsPerLot * Math.min(left, between(0, 1) ? most : between(1, most)));
  return rooms;
}

/** How many answers each wanted item got. */
function dealt(wanted, rooms, random) {
  const { hands, leftOver } = dealToMostRoom(wanted, rooms, random);
  expect(hands.filter((hand, hire) => new Set(hand).size < hand.length || hand.length > rooms[hire])).toEqual(
    [],
  );
  const counts = [...wanted.numbers].map((number) => hands.filter((hand) => hand.includes(number)).length);
  expect([...leftOver]).toEqual([...wanted.numbers].filter((_, item) => counts[item] === 0));
  return { counts, hands };
}

test('nobody gets an item twice, and every item is filled when all lots are sold', () => {
  for (const seed of SEEDS) {
    const dice = chance(seed);
    const [overlap, itemsPerLot, items] = [dice.between(1, 10), dice.between(1, 7), dice.between(1, 40)];
    const wanted = {
      numbers: Int32Array.from(range(items), (n) => 3 * n + 1),
      counts: new Uint8Array(items).fill(overlap),
    };
    const each = Math.ceil(items / itemsPerLot);
    const rooms = roomsOf(dice, overlap * each, each, itemsPerLot);
    const { counts, hands } = dealt(wanted, rooms, dice.random);
    expect([counts, hands.every((hand) => hand.length > 0)]).toEqual([[...wanted.counts], true]);

    const some = rooms.slice(0, dice.between(0, rooms.length));
    const short = dealt(wanted, some, dice.random).counts;
    expect([Math.max(...short) <= overlap, sum(short)]).toEqual([
      true,
      Math.min(overlap * items, sum(some.map((room) => Math.min(room, items)))),
    ]);
  }
});

test('ties are drawn, so that workers do not always meet the same others', () => {
  const wanted = { numbers: Int32Array.from(range(600)), counts: new Uint8Array(600).fill(2) };
  const { hands } = dealToMostRoom(wanted, Array(6).fill(200), chance(1).random);
  for (const other of hands.slice(1))
    expect(hands[0].filter((item) => other.includes(item)).length).toBeGreaterThan(20);
});

test('a follow-up buys the most urgent answers that its money covers, and any crew that takes it fills them', () => {
  for (const seed of SEEDS) {
    const dice = chance(seed);
    const { between, random } = dice;
    const overlap = between(1, 4);
    const rules = {
      itemsPerLot: between(1, 6),
      overlap,
      maxOverlap: seed % 4 ? overlap + between(0, 3) : null,
      confidence: 0.8,
    };
    const liveHires = Uint8Array.from(range(between(1, 40)), () => between(0, overlap + 2));
    const confidences = Float64Array.from(liveHires, (live) =>
      live > 0 && between(0, 5) ? between(30, 100) / 100 : NaN,
    );
    const items = { numbers: Int32Array.from(liveHires.keys()), liveHires, confidences };
    const wants = range(liveHires.length).map((item) => answersWanted(items, item, rules));
    const needed = sum(
      range(10).map((j) => Math.ceil(wants.filter((count) => count > j).length / rules.itemsPerLot)),
    );
    if (needed === 0) continue;
    const mostLots = seed % 2 ? 1000 : between(1, needed);

    const plan = planFollowUp(items, rules, mostLots, random);
    expect(plan.lots).toBe(Math.min(needed, mostLots));
    const rooms = roomsOf(dice, plan.lots, plan.maxLotsEach, rules.itemsPerLot);
    const { counts, hands } = dealt(plan, rooms, random);
    expect([counts, hands.every((hand) => hand.length > 0)]).toEqual([[...plan.counts], true]);

    const got = wants.map((_, item) => counts[plan.numbers.indexOf(item)] ?? 0);
    expect(
      got.filter((count, item) => count > 0 && count + liveHires[item] > (rules.maxOverlap ?? overlap)),
    ).toEqual([]);
    if (mostLots >= needed) expect(got.filter((count, item) => count < wants[item])).toEqual([]);
    const couldTakeOne = (item) =>
      liveHires[item] < overlap || (liveHires[item] < rules.maxOverlap && confidences[item] >= 0);
    const urgency = (item) => Math.min(liveHires[item], overlap) + (confidences[item] || 0) / 2;
    const left = range(got.length).filter((item) => got[item] === 0 && couldTakeOne(item));
    expect(Math.min(...left.map(urgency))).toBeGreaterThanOrEqual(
      Math.max(...[...plan.numbers].map(urgency)),
    );
    if (left.length > 0) expect(sum(got)).toBe(plan.lots * rules.itemsPerLot);
  }
});

test('known items are drawn evenly across the labels as far as they last, and never twice', () => {
  for (const seed of SEEDS) {
    const { between, random } = chance(seed);
    const pools = range(between(1, 5)).map((label) => range(between(0, 12)).map((n) => 100 * label + n));
    const met = new Set<number>(pools.flat().filter(() => between(0, 3) === 0));
    const available = pools.map((pool) => pool.filter((item) => !met.has(item)).length);
    const count = between(0, 30);
    const drawn = drawEvenly(pools, count, random, met);
    expect(new Set(drawn.filter((item) => !met.has(item))).size).toBe(Math.min(count, sum(available)));
    const byLabel = pools.map((pool) => drawn.filter((item) => pool.includes(item)).length);
    expect(byLabel.filter((got, label) => got < available[label] && got < Math.max(...byLabel) - 1)).toEqual(
      [],
    );
    expect(sum(byLabel)).toBe(drawn.length);
  }
});

test.each([
  [0, 0, 2, 25],
  [0, 0, 100, 25],
  [20, 20, 2, 84],
  [20, 20, 7, 84],
  [20, 16, 2, 34],
  [20, 10, 2, 1],
  [20, 0, 2, 1],
  [10 ** 6, 10 ** 6, 100, 100],
])('%d asked and %d right of %d labels is worth %d', (asked, right, labels, value) => {
  expect(accuracyValueOf({ asked, right }, labels)).toBe(value);
});
