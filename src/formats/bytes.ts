import { closeSync, openSync, readSync } from 'node:fs';

/** A file's bytes from the start, in pieces. Each call starts again, as a reader may need more than one pass. */
export type ByteSource = () => Iterable<Buffer>;

const PIECE_BYTES = 256 * 1024;

export function bytesInMemory(bytes: Buffer): ByteSource {
  return function* () {
    for (let start = 0; start < bytes.length; start += PIECE_BYTES)
      yield bytes.subarray(start, start + PIECE_BYTES);
  };
}

export function bytesOnDisk(path: string): ByteSource {
  return function* () {
    const file = openSync(path, 'r');
    try {
      for (;;) {
        const piece = Buffer.allocUnsafe(PIECE_BYTES);
        const length = readSync(file, piece);
        if (length === 0) return;
        yield piece.subarray(0, length);
      }
    } finally {
      closeSync(file);
    }
  };
}

export function firstPiece(source: ByteSource): Buffer {
  const [piece = Buffer.alloc(0)] = source();
  return piece;
}
