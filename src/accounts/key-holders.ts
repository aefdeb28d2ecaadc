import { Injectable } from '@nestjs/common';
import { Batcher } from '../infrastructure/batcher.js';
import { Database } from '../infrastructure/database/database.js';
import { Prisma } from '../infrastructure/database/generated/client.js';
import type { Caller } from '../infrastructure/http/caller.js';
import { EXTERNAL, isId } from '../infrastructure/http/fields.js';
import { Settings } from '../infrastructure/settings.js';
import { suspensionOf } from './exclusions.js';

export type KeyHolder = Caller & { suspended?: boolean | null };

const OVERTAKE_MS = 200;
/** The columns of a `KeyHolder`, from `accounts a`. */
export const HOLDER = Prisma.sql`id, role::text, (${suspensionOf('a.id')}) AS suspended`;

/** Finds whose key a hash is. Never cached, so that a rotation or a suspension holds at once in every process. */
@Injectable()
export class KeyHolders {
  private readonly lookups: Batcher<string, KeyHolder | undefined>;

  constructor(
    private readonly db: Database,
    settings: Settings,
  ) {
    const limits = { waitMs: settings.databaseTimeoutMs, overtakeMs: OVERTAKE_MS };
    this.lookups = new Batcher(limits, (hashes) => this.findAll(hashes));
  }

  find(keyHash: string): Promise<KeyHolder | undefined> {
    return this.lookups.submit(keyHash);
  }

  /**
   * For the platform: the accounts that an id or `ext:VALUE` names. A requester and a worker can share an external
   * id.
   */
  findNamed(name: string): Promise<KeyHolder[]> {
    const isExternal = name.startsWith(EXTERNAL);
    if (!isExternal && !isId(name)) return Promise.resolve([]);
    const named = isExternal
      ? Prisma.sql`external_id = ${name.slice(EXTERNAL.length)}`
      : Prisma.sql`id = ${name}::uuid`;
    return this.db.$queryRaw`SELECT ${HOLDER} FROM accounts a WHERE ${named} AND erased_at IS NULL`;
  }

  private async findAll(hashes: string[]): Promise<(KeyHolder | undefined)[]> {
    const rows = await this.db.direct.$queryRaw<(KeyHolder & { hash: string })[]>`
      SELECT ${HOLDER}, key_hash AS hash FROM accounts a WHERE key_hash = ANY (${hashes}::text[])`;
    const holders = new Map(rows.map(({ hash, ...holder }) => [hash, holder]));
    return hashes.map((hash) => holders.get(hash));
  }
}
