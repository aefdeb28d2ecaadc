// The large arrays of one clearing, kept for the next. Tens of megabytes of fresh ones set off a full collection of the
// caller's heap, and with a million bids in that heap, the collection costs as much as the auction.

/** Below this, an array is cheaper to make than to keep. */
const LEAST_BYTES = 256 * 1024;
/** Enough for most rounds. A clock that takes many more steps leaves their arrays to the collector. */
const MOST_ARRAYS = 32;

interface Maker<Numbers> {
  new (length: number): Numbers;
  new (buffer: ArrayBuffer, offset: number, length: number): Numbers;
  BYTES_PER_ELEMENT: number;
}

/** Held weakly, so that a process which has stopped clearing gets the memory back. */
let kept: WeakRef<ArrayBuffer[]> | undefined;
let current: { buffers: ArrayBuffer[]; taken: number } | undefined;

/**
 * No array from `zeros` may outlive `work`. A clearing inside another, as from an oracle, takes the arrays after its.
 */
export function inWorkspace<T>(work: () => T): T {
  const outer = current;
  const buffers = outer?.buffers ?? kept?.deref() ?? [];
  current = { buffers, taken: outer?.taken ?? 0 };
  try {
    return work();
  } finally {
    current = outer;
    if (buffers.length > 0 && kept?.deref() !== buffers) kept = new WeakRef(buffers);
  }
}

/**
 * As `new Type(length)`. Clearings of one size ask for much the same arrays in the same order, so each takes the
 * next.
 */
export function zeros<Numbers>(Type: Maker<Numbers>, length: number): Numbers {
  const bytes = length * Type.BYTES_PER_ELEMENT;
  if (!current || bytes < LEAST_BYTES || current.taken >= MOST_ARRAYS) return new Type(length);
  const { buffers } = current;
  const turn = current.taken++;
  if (turn < buffers.length && buffers[turn].byteLength >= bytes)
    new Uint8Array(buffers[turn], 0, bytes).fill(0);
  else buffers[turn] = new ArrayBuffer(bytes);
  return new Type(buffers[turn], 0, length);
}
