export interface Axis {
  /** Whole numbers, rising. */
  ticks: number[];
  logarithmic: boolean;
  /** Where a quantity lies, from 0 at the first tick to 1 at the last. For drawing only. */
  position(quantity: number): number;
  /** The inverse of `position`. */
  quantityAt(position: number): number;
}

const MOST_STEPS = 5;
const SAMPLE_SIZE = 1001;
/** Past this ratio of the largest quantity to the median, a linear axis would press most points flat. */
const MOST_LINEAR_SPREAD = 20;

export function linearAxis(largest: number): Axis {
  const magnitude = 10 ** Math.max(0, Math.floor(Math.log10(largest / MOST_STEPS)));
  const step = magnitude * ([1, 2, 5].find((factor) => factor * magnitude * MOST_STEPS >= largest) ?? 10);
  const steps = Math.max(1, Math.ceil(largest / step));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => index * step),
    logarithmic: false,
    position: (quantity) => quantity / (steps * step),
    quantityAt: (position) => position * steps * step,
  };
}

/** An axis that covers every quantity, and is logarithmic if a few of them dwarf the rest. */
export function axisFor(quantities: Float64Array): Axis {
  const largest = quantities.reduce((most, quantity) => Math.max(most, quantity), 1);
  const sample = evenSample(quantities, SAMPLE_SIZE).sort((a, b) => a - b);
  const median = sample[(sample.length - 1) >> 1] ?? largest;
  if (largest <= Math.max(1, median) * MOST_LINEAR_SPREAD) return linearAxis(largest);
  const smallest = quantities.reduce((least, quantity) => Math.min(least, quantity), largest);
  return logarithmicAxis(Math.max(1, smallest), largest);
}

/** At most `size` items, evenly spaced, with the first and the last. */
export function evenSample<T>(items: ArrayLike<T>, size: number): T[] {
  if (items.length <= size) return Array.from(items);
  return Array.from(
    { length: size },
    (_, index) => items[Math.round((index * (items.length - 1)) / (size - 1))],
  );
}

function logarithmicAxis(smallest: number, largest: number): Axis {
  const first = Math.floor(Math.log10(smallest));
  const decades = Math.max(1, Math.ceil(Math.log10(largest)) - first);
  const step = Math.ceil(decades / MOST_STEPS);
  const steps = Math.ceil(decades / step);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => Number(`1e${first + index * step}`)),
    logarithmic: true,
    // Zero has no logarithm, so it lies on the first tick.
    position: (quantity) => (quantity === 0 ? 0 : (Math.log10(quantity) - first) / (steps * step)),
    quantityAt: (position) => 10 ** (first + position * steps * step),
  };
}
