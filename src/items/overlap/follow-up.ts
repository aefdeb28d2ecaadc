// Decides which answers a chain with overlap buys next.
import type { Wanted } from '../dealing/most-room.js';
import { type Random, shuffle } from '../random.js';

export interface OverlapRules {
  itemsPerLot: number;
  overlap: number;
  /** These two are set together. */
  maxOverlap: number | null;
  confidence: number | null;
}

/** A chain's items, those that are free again included. */
export interface ChainItems {
  numbers: Int32Array;
  liveHires: Uint8Array;
  /** NaN unless all of an item's live hires count in the consensus. */
  confidences: Float64Array;
}

export interface FollowUp extends Wanted {
  lots: number;
  /** Any crew within this can be dealt all the answers. */
  maxLotsEach: number;
}

/** Room for an item's index in a sorting key. A task has fewer items than this. */
const INDEXES = 2 ** 20;

/** A round that may buy more answers keeps money for one more to each item. */
export function lotsWithReserve(lots: number, overlap: number): number {
  return lots + lots / overlap;
}

/** Returns how many answers an item lacks, or else 1 if its label is in doubt. */
export function answersWanted(
  { liveHires, confidences }: ChainItems,
  item: number,
  rules: OverlapRules,
): number {
  const isDoubtful = liveHires[item] < (rules.maxOverlap ?? 0) && confidences[item] < rules.confidence!;
  return Math.max(rules.overlap - liveHires[item], Number(isDoubtful));
}

/**
 * Buys the answers that the items want, the most urgent first, as far as `mostLots` go. If n(j) items get at least j
 * more, that takes Σ ⌈n(j) ÷ itemsPerLot⌉ lots. Room that is left is paid for, and so goes to the next items in line.
 */
export function planFollowUp(
  items: ChainItems,
  rules: OverlapRules,
  mostLots: number,
  random: Random,
): FollowUp {
  const line = inOrderOfUrgency(items, rules, random);
  const [numbers, counts] = [new Int32Array(line.length), new Uint8Array(line.length)];
  const passedOver: number[] = [];
  /** n(j + 1) */
  const layers: number[] = [];
  let [taken, lots, room] = [0, 0, 0];
  for (const item of line) {
    let count = 0;
    for (const wanted = answersWanted(items, item, rules); count < wanted; count++) {
      if ((layers[count] ?? 0) % rules.itemsPerLot === 0) {
        if (lots === mostLots) break;
        lots++;
        room += rules.itemsPerLot;
      }
      layers[count] = (layers[count] ?? 0) + 1;
      room--;
    }
    if (count > 0) [numbers[taken], counts[taken++]] = [items.numbers[item], count];
    else passedOver.push(item);
  }
  for (const item of passedOver.slice(0, room)) [numbers[taken], counts[taken++]] = [items.numbers[item], 1];
  return {
    numbers: numbers.subarray(0, taken),
    counts: counts.subarray(0, taken),
    lots,
    maxLotsEach: Math.floor(lots / Math.max(1, layers.length)),
  };
}

/** The items that could take another answer: those that lack the most, and then the least confident. Ties are drawn. */
function inOrderOfUrgency(
  items: ChainItems,
  { overlap, maxOverlap }: OverlapRules,
  random: Random,
): Int32Array {
  const { liveHires, confidences } = items;
  const hasRoom = (item: number): boolean =>
    liveHires[item] < overlap || (liveHires[item] < (maxOverlap ?? 0) && confidences[item] >= 0);
  const open = shuffle(items.numbers.map((_, item) => item).filter(hasRoom), random);
  // Plain numbers sort far faster than a comparison does, so each key holds its index.
  const keys = new Float64Array(open.length).map((_, place) => {
    const rank = Math.min(liveHires[open[place]], overlap) + (confidences[open[place]] || 0) / 2;
    return Math.floor(rank * 2 ** 28) * INDEXES + place;
  });
  keys.sort();
  return open.map((_, place) => open[keys[place] % INDEXES]);
}
