import { Injectable } from '@nestjs/common';
import { timingSafeEqual } from 'node:crypto';
import { join } from 'node:path';
import { type Caller, OPERATOR, PLATFORM } from '../infrastructure/http/caller.js';
import { keepSecret } from '../infrastructure/secret-file.js';
import { Settings } from '../infrastructure/settings.js';
import { hashKey, newKey } from './keys.js';

/** The two keys that come from the settings: the operator's, and any platform's. */
@Injectable()
export class OperatorKey {
  /** Where the operator finds the key. */
  readonly source: string;
  private readonly holders: [keyHash: Buffer, Caller][];

  constructor({ operatorKey, platformKey, dataDir }: Settings) {
    const file = join(dataDir, 'operator-key');
    this.source = operatorKey ? 'OPERATOR_KEY' : file;
    this.holders = [
      [Buffer.from(hashKey(operatorKey ?? keepSecret(file, () => newKey('operator')))), OPERATOR],
    ];
    if (platformKey) this.holders.push([Buffer.from(hashKey(platformKey)), PLATFORM]);
  }

  holderOf(keyHash: string): Caller | undefined {
    return this.holders.find(([own]) => timingSafeEqual(Buffer.from(keyHash), own))?.[1];
  }
}
