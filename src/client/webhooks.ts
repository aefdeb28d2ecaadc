import { Webhook } from 'standardwebhooks';
import type { CrewbidEvent } from './types.js';

/**
 * The event in a delivery. Give the body as it came, before any parsing.
 *
 * @throws if the signature is not that of this secret, or the delivery is over five minutes old.
 */
export function verifyWebhook(
  secret: string,
  body: string | Uint8Array,
  headers: Headers | Record<string, string | string[] | undefined>,
): CrewbidEvent {
  const named =
    headers instanceof Headers ? Object.fromEntries(headers) : (headers as Record<string, string>);
  return new Webhook(secret).verify(
    typeof body === 'string' ? body : new TextDecoder().decode(body),
    named,
  ) as CrewbidEvent;
}
