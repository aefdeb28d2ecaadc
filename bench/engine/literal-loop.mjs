/**
 * Mechanism 1 as the paper prints it, for a cap and one skill a worker: one departure and one fresh greedy solution
 * at a time. It sorts only once, and neither validates nor is exact, which all count in its favour.
 */
export function literalValue({ budget, hiringCap, skillSlots, bids }) {
  const [top, ...others] = bids.filter(({ amount }) => amount <= budget).sort((a, b) => b.value - a.value);
  const ask = ({ amount, value }) => amount / value;
  const gone = new Set();

  function bestValue() {
    const room = new Map(Object.entries(skillSlots));
    let [size, total] = [0, 0];
    for (const bid of others) {
      if (size === hiringCap) break;
      const [skill] = bid.skills;
      if (gone.has(bid) || room.get(skill) === 0) continue;
      room.set(skill, room.get(skill) - 1);
      size += 1;
      total += bid.value;
    }
    return total;
  }

  for (const bid of others.toSorted((a, b) => ask(b) - ask(a))) {
    if (bestValue() * ask(bid) <= budget) break;
    gone.add(bid);
  }
  return Math.max(bestValue(), top.value);
}
