import { type BidsFileOptions, readBidsTable } from '../../src/cli/price-list/bids-file.js';
import { bytesInMemory } from '../../src/formats/bytes.js';
import { readItemsTable } from '../../src/formats/lists/items-file.js';
import type { TableOptions } from '../../src/formats/tables/table-options.js';

export const ID = '00000000-0000-4000-8000-000000000001';
export const OTHER_ID = '00000000-0000-4000-8000-000000000002';

export function bidsIn(file: string | Buffer, options: Partial<BidsFileOptions> = {}) {
  return readBidsTable(Buffer.from(file), { currency: 'USD', ...options });
}

export function itemsIn(file: string | Buffer, options?: TableOptions) {
  const items: { input: unknown; externalId?: string }[] = [];
  const report = readItemsTable(bytesInMemory(Buffer.from(file)), 1000, (item) => items.push(item), options);
  return { items, report };
}
