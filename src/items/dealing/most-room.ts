import { type Random, swap } from '../random.js';

/** How many answers each item is to get, in the order in which the items are dealt. */
export interface Wanted {
  numbers: Int32Array;
  counts: Uint8Array;
}

export interface Deal {
  /** The numbers of each hire's items. */
  hands: Int32Array[];
  /** The items that nobody had room for. */
  leftOver: Int32Array;
}

/**
 * Each item in turn goes to as many hires as it wants: those with the most room left, with ties drawn at random. Nobody
 * gets an item twice. This is Ryser's construction, so it fills every item whenever any dealing could.
 *
 * Costs O(1) an answer.
 */
export function dealToMostRoom({ numbers, counts }: Wanted, rooms: number[], random: Random): Deal {
  // Room for more than all the items could never be used.
  const left = Int32Array.from(rooms, (room) => Math.min(room, numbers.length));
  const hands = Array.from(left, (room) => new Int32Array(room));
  const byRoom = Int32Array.from(left.keys()).sort((a, b) => left[b] - left[a]);
  /**
   * For each room, how many hires have at least that much. So it is where those with just that much end in `byRoom`.
   */
  const ends = new Int32Array(numbers.length + 2);
  for (const room of left) ends[room]++;
  for (let room = numbers.length; room >= 0; room--) ends[room] += ends[room + 1];

  let item = 0;
  for (; item < numbers.length && ends[1] > 0; item++) {
    for (let start = 0, wanted = counts[item], withRoom = ends[1]; wanted > 0 && start < withRoom;) {
      const room = left[byRoom[start]];
      const end = ends[room];
      for (; wanted > 0 && ends[room] > start; wanted--) {
        // Moved to the end of their equals, a hire becomes the first of those with one less.
        swap(byRoom, start + random(ends[room] - start), --ends[room]);
        const hire = byRoom[ends[room]];
        hands[hire][hands[hire].length - left[hire]--] = numbers[item];
      }
      start = end;
    }
  }
  return {
    hands: hands.map((hand, hire) => hand.subarray(0, hand.length - left[hire])),
    leftOver: numbers.subarray(item),
  };
}
