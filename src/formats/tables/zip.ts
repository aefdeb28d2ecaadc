import { inflateRawSync } from 'node:zlib';

const [DIRECTORY_END, DIRECTORY_END_64, DIRECTORY_ENTRY] = [0x06054b50, 0x06064b50, 0x02014b50];
const LONGEST_COMMENT = 0xffff;
/** In a field of four bytes, this says that the number stands in the ZIP64 record instead. */
const SEE_ZIP64 = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export interface ZipEntry {
  name: string;
  /** Undefined past `mostBytes`, which is counted as the bytes come out: the sizes that an archive declares can lie. */
  unpack(mostBytes: number): Buffer | undefined;
}

/**
 * Lists an archive from its central directory. A streamed archive has its sizes nowhere else.
 * @throws if the archive is damaged.
 */
export function* entriesOf(archive: Buffer): Iterable<ZipEntry> {
  for (let at = directoryStart(archive); archive.readUInt32LE(at) === DIRECTORY_ENTRY;) {
    const [method, nameLength, extraLength, commentLength] = [10, 28, 30, 32].map((field) =>
      archive.readUInt16LE(at + field),
    );
    const extraStart = at + 46 + nameLength;
    const wide = zip64Numbers(archive.subarray(extraStart, extraStart + extraLength));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => archive.readUInt32LE(at + field))
      .map((number) => (number === SEE_ZIP64 ? wide.shift()! : number));
    yield {
      name: archive.toString('utf8', at + 46, extraStart).replaceAll('\\', '/'),
      unpack(mostBytes) {
        if (method !== STORED && method !== DEFLATED)
          throw new Error('The archive has an unknown compression');
        const start = offset + 30 + archive.readUInt16LE(offset + 26) + archive.readUInt16LE(offset + 28);
        const packed = archive.subarray(start, start + packedSize);
        const bytes = method === STORED ? packed : inflate(packed, mostBytes);
        if (!bytes || bytes.length > mostBytes) return undefined;
        if (bytes.length !== size) throw new Error('A part has another size than the archive declares');
        return bytes;
      },
    };
    at = extraStart + extraLength + commentLength;
  }
}

function inflate(packed: Buffer, mostBytes: number): Buffer | undefined {
  try {
    return inflateRawSync(packed, { maxOutputLength: mostBytes + 1 });
  } catch (error) {
    if ((error as { code?: string }).code === 'ERR_BUFFER_TOO_LARGE') return undefined;
    throw error;
  }
}

function directoryStart(archive: Buffer): number {
  for (let end = archive.length - 22; end >= Math.max(0, archive.length - 22 - LONGEST_COMMENT); end--) {
    if (archive.readUInt32LE(end) !== DIRECTORY_END) continue;
    const start = archive.readUInt32LE(end + 16);
    if (start !== SEE_ZIP64) return start;
    const end64 = Number(archive.readBigUInt64LE(end - 12));
    if (archive.readUInt32LE(end64) === DIRECTORY_END_64) return Number(archive.readBigUInt64LE(end64 + 48));
  }
  throw new Error('The archive has no directory');
}

function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = Math.min(3, extra.readUInt16LE(at + 2) >> 3);
    return Array.from({ length }, (_, n) => Number(extra.readBigUInt64LE(at + 4 + 8 * n)));
  }
  return [];
}
