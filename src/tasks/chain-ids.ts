import type { Round } from '../infrastructure/database/generated/client.js';

/** A chain has the id of its first round. Returns that id for a follow-up, and null for the first round itself. */
export function refillOf({ id, chainId }: Pick<Round, 'id' | 'chainId'>): string | null {
  return id === chainId ? null : chainId;
}
