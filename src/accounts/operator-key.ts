import { Injectable } from '@nestjs/common';
import { timingSafeEqual } from 'node:crypto';
import { join } from 'node:path';
import { keepSecret } from '../platform/secret-file.js';
import { Settings } from '../platform/settings.js';
import { hashKey, newKey } from './keys.js';

@Injectable()
export class OperatorKey {
  /** Where the operator finds the key. */
  readonly source: string;
  private readonly hash: Buffer;

  constructor({ operatorKey, dataDir }: Settings) {
    const file = join(dataDir, 'operator-key');
    this.source = operatorKey ? 'OPERATOR_KEY' : file;
    this.hash = Buffer.from(hashKey(operatorKey ?? keepSecret(file, () => newKey('operator'))));
  }

  matches(keyHash: string): boolean {
    return timingSafeEqual(Buffer.from(keyHash), this.hash);
  }
}
