// All that any page says of how an offer stands.
import type { OfferStatus } from '../infrastructure/database/generated/client.js';
import type { State } from './state.js';

export interface OfferWording extends State {
  /** These two are for its worker. */
  heading: string;
  sentence?: string;
}

export const OFFER_STAGES: Record<OfferStatus, OfferWording> = {
  open: { state: 'Open', tone: 'warn', heading: 'Will you take it?' },
  accepted: { state: 'Accepted', tone: 'good', heading: 'You accepted this offer' },
  declined: { state: 'Declined', heading: 'You declined this offer', sentence: 'It gives you no rating.' },
  missed: {
    state: 'Missed',
    heading: 'This offer ran out',
    sentence:
      'It gives you no rating. A missed offer shuts your rate to its requester, until you open it again.',
  },
  withdrawn: {
    state: 'Withdrawn',
    heading: 'This offer was withdrawn',
    sentence: 'It does not count against you.',
  },
};
